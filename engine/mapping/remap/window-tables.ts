import { variableWord, wordCountOf } from '../../boolean/truth-table';
import type { Library } from '../../library/library';
import type { Aig } from '../../netlist/aig';
import { factored, structureOf } from '../matching/cell-functions';
import type { NetGraph } from './net-graph';
import { DEPENDENT, Window, type WindowLimits } from './window';

/** The truth table of each net of a window, and where the root's value matters. */
export class WindowTables {
  /** A row of `stride` words for each place of the window, of which `wordCount` are in use. */
  rows: Int32Array;
  readonly stride: number;
  wordCount = 1;
  /** Where the root must be 1, and where it must be 0. */
  readonly onset: Int32Array;
  readonly offset: Int32Array;
  /** Words computed. */
  work = 0;
  /** After the places come as many rows for the root flipped, and then those of one cell's gates. */
  private readonly flippedRows: number;
  private readonly structures: (Aig | undefined)[] = [];
  private nodeRows = new Int32Array(0);

  constructor(
    private readonly library: Library,
    limits: WindowLimits,
  ) {
    this.stride = wordCountOf(limits.leaves);
    this.flippedRows = Window.mostNets(limits) * this.stride;
    this.rows = new Int32Array(2 * this.flippedRows);
    this.onset = new Int32Array(this.stride);
    this.offset = new Int32Array(this.stride);
  }

  compute(graph: NetGraph, window: Window, root: number): void {
    const { stride } = this;
    const wordCount = (this.wordCount = wordCountOf(window.leafCount));
    for (let place = 0; place < window.leafCount; place++) {
      const net = window.nets[place];
      for (let word = 0; word < wordCount; word++) {
        this.rows[place * stride + word] = net < 2 ? -net : variableWord(place, word);
      }
    }
    for (let place = window.leafCount; place < window.netCount; place++) {
      this.simulate(graph, window, place, 0);
    }
    const care = this.findCare(graph, window, root);
    const row = window.places[root] * stride;
    for (let word = 0; word < wordCount; word++) {
      this.offset[word] = care[word] & ~this.rows[row + word];
      this.onset[word] = care[word] & this.rows[row + word];
    }
  }

  /** The minterms in which flipping the root flips a net that is read outside the window. */
  private findCare(graph: NetGraph, window: Window, root: number): Int32Array {
    const { onset: care, stride, wordCount, flippedRows } = this;
    if (window.isExit(root)) return care.fill(-1, 0, wordCount);
    for (let word = 0, row = window.places[root] * stride; word < wordCount; word++) {
      care[word] = 0;
      this.rows[flippedRows + row + word] = ~this.rows[row + word];
    }
    for (let place = window.places[root] + 1; place < window.netCount; place++) {
      if ((window.flags[window.nets[place]] & DEPENDENT) === 0) continue;
      this.simulate(graph, window, place, flippedRows);
      if (!window.isExit(window.nets[place])) continue;
      for (let word = 0, row = place * stride; word < wordCount; word++) {
        care[word] |= this.rows[row + word] ^ this.rows[flippedRows + row + word];
      }
    }
    return care;
  }

  /** `shift` is added to the rows of the nets that depend on the root. */
  private simulate(graph: NetGraph, window: Window, place: number, shift: number): void {
    const cell = graph.drivers[window.nets[place]];
    const type = graph.types[cell];
    const { inputCount, nodeCount, fanins, outputs } = this.structures[type] ?? this.learn(type);
    const { stride, nodeRows } = this;
    const scratch = 2 * this.flippedRows;
    // The first scratch row is never written, and stands for the constant.
    nodeRows[0] = scratch;
    for (let input = 0; input < inputCount; input++) {
      const net = graph.pins[graph.pinStart[cell] + input];
      nodeRows[input + 1] =
        window.places[net] * stride + (window.flags[net] & DEPENDENT ? shift : 0);
    }
    const target = place * stride + shift;
    const output = outputs[0];
    if (output >> 1 <= inputCount) return this.conjoin(target, output, output, 0);
    const last = nodeCount - 1;
    for (let node = inputCount + 1; node < last; node++) {
      nodeRows[node] = scratch + node * stride;
      this.conjoin(nodeRows[node], fanins[2 * node], fanins[2 * node + 1], 0);
    }
    this.conjoin(target, fanins[2 * last], fanins[2 * last + 1], -(output & 1));
  }

  private conjoin(target: number, left: number, right: number, complement: number): void {
    const { rows, wordCount } = this;
    const leftRow = this.nodeRows[left >> 1];
    const rightRow = this.nodeRows[right >> 1];
    const leftMask = -(left & 1);
    const rightMask = -(right & 1);
    for (let word = 0; word < wordCount; word++) {
      rows[target + word] =
        ((rows[leftRow + word] ^ leftMask) & (rows[rightRow + word] ^ rightMask)) ^ complement;
    }
    this.work += wordCount + 8;
  }

  private learn(type: number): Aig {
    const { inputs, outputs } = this.library.cells[type];
    const structure = structureOf(factored(outputs[0].formula), inputs.length);
    if (structure.nodeCount > this.nodeRows.length) {
      this.nodeRows = new Int32Array(structure.nodeCount);
      const rows = new Int32Array(2 * this.flippedRows + structure.nodeCount * this.stride);
      rows.set(this.rows);
      this.rows = rows;
    }
    return (this.structures[type] = structure);
  }
}

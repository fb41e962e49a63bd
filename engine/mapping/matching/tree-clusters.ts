import { and, type Formula, not, variable } from '../../boolean/formula';
import type { Aig, Literal } from '../../netlist/aig';
import { NONE } from '../../netlist/circuit';
import { enlarged } from '../../verify/sat/enlarged';
import { LEAF_TERM, termOf, type WideCells } from './wide-cells';

/** The fields of a cluster. */
const OUTLINE = 0;
const SIZE = 1;
/** A literal of its top AND that equals the node: the node's own, or an alternative. */
const TOP = 2;
/** For each fanin of the top, one of its clusters, or `NONE` if it is a leaf. */
const SIDES = 3;
const STRIDE = 5;

const CLUSTERS_PER_NODE = 16;

/**
 * For each node, the fanout-free clusters that could be part of a wide cell, largest first. A
 * signal that enters a cluster twice counts as two leaves, so it may go to two pins.
 */
export class TreeClusters {
  /** The clusters of node `n` run from `start[n]` to `start[n + 1]`. */
  readonly start: Int32Array;
  private fields: Int32Array;
  private count = 0;

  constructor(
    private readonly aig: Aig,
    private readonly fanouts: Int32Array,
    private readonly cells: WideCells,
    private readonly alternatives?: Int32Array,
  ) {
    this.start = new Int32Array(aig.nodeCount + 1);
    this.fields = new Int32Array(STRIDE * (2 * aig.nodeCount + CLUSTERS_PER_NODE));
    for (let node = aig.inputCount + 1; node < aig.nodeCount; node++) this.grow(node);
  }

  /** Whether a cluster has the outline of a whole cell. */
  isWhole(cluster: number): boolean {
    return this.cells.outlines.has(this.fields[STRIDE * cluster + OUTLINE]);
  }

  /** 1 if the node is the complement of the cluster's top AND. */
  phaseOf(cluster: number): number {
    return this.fields[STRIDE * cluster + TOP] & 1;
  }

  /** Lists a cluster's leaves, and appends its walk to `key` as digits in base 3. */
  walk(cluster: number, leaves: Literal[], key: number): number {
    for (let side = 0; side < 2; side++) {
      const fanin = this.faninOf(cluster, side);
      const inner = this.fields[STRIDE * cluster + SIDES + side];
      key *= 3;
      if (inner === NONE) leaves.push(fanin);
      else key = this.walk(inner, leaves, key + 1 + ((fanin & 1) ^ this.phaseOf(inner)));
    }
    return key;
  }

  /** Of the top AND, over the leaves in the order of `walk`, the first being variable `first`. */
  formulaOf(cluster: number, first: number = 0): Formula {
    const operands = [];
    for (let side = 0; side < 2; side++) {
      const inner = this.fields[STRIDE * cluster + SIDES + side];
      const operand = inner === NONE ? variable(first) : this.formulaOf(inner, first);
      const inverted = inner !== NONE && (this.faninOf(cluster, side) & 1) !== this.phaseOf(inner);
      operands.push(inverted ? not(operand) : operand);
      first += this.sizeOf(inner);
    }
    return and(operands);
  }

  private faninOf(cluster: number, side: number): Literal {
    return this.aig.fanins[(this.fields[STRIDE * cluster + TOP] & ~1) + side];
  }

  private grow(node: number): void {
    const { start, aig, cells } = this;
    const first = this.count;
    if (STRIDE * (first + CLUSTERS_PER_NODE + 1) > this.fields.length) {
      this.fields = enlarged(this.fields, 2 * this.fields.length);
    }
    const left = aig.fanins[2 * node];
    const right = aig.fanins[2 * node + 1];
    const leftCount = this.choiceCount(left);
    const rightCount = this.choiceCount(right);
    for (let leftIndex = 0; leftIndex <= leftCount; leftIndex++) {
      const leftSide = leftIndex < leftCount ? start[left >> 1] + leftIndex : NONE;
      const leftTerm = this.termAt(left, leftSide);
      if (!cells.partOutlines.has(leftTerm)) continue;
      for (let rightIndex = 0; rightIndex <= rightCount; rightIndex++) {
        const rightSide = rightIndex < rightCount ? start[right >> 1] + rightIndex : NONE;
        const outline = leftTerm + this.termAt(right, rightSide);
        if (!cells.partOutlines.has(outline)) continue;
        this.insert(first, outline, 2 * node, leftSide, rightSide);
      }
    }
    this.inherit(first, this.alternatives?.[node] ?? NONE);
    start[node + 1] = this.count;
  }

  private inherit(first: number, alternative: Literal): void {
    if (alternative === NONE) return;
    const { fields, start } = this;
    const end = STRIDE * start[(alternative >> 1) + 1];
    for (let at = STRIDE * start[alternative >> 1]; at < end; at += STRIDE) {
      const top = fields[at + TOP] ^ (alternative & 1);
      this.insert(first, fields[at + OUTLINE], top, fields[at + SIDES], fields[at + SIDES + 1]);
    }
  }

  private choiceCount(literal: Literal): number {
    const node = literal >> 1;
    return this.fanouts[node] > 1 ? 0 : this.start[node + 1] - this.start[node];
  }

  private sizeOf(cluster: number): number {
    return cluster === NONE ? 1 : this.fields[STRIDE * cluster + SIZE];
  }

  private termAt(literal: Literal, cluster: number): number {
    if (cluster === NONE) return LEAF_TERM;
    const outline = this.fields[STRIDE * cluster + OUTLINE];
    return (literal & 1) === this.phaseOf(cluster) ? outline : termOf(outline);
  }

  /** A full list loses its second smallest, as every larger cluster grows from the smallest. */
  private insert(first: number, outline: number, top: Literal, left: number, right: number): void {
    const { fields } = this;
    const size = this.sizeOf(left) + this.sizeOf(right);
    if (size > this.cells.mostInputs) return;
    let place = this.count++;
    while (place > first && this.sizeOf(place - 1) < size) place--;
    if (place < this.count - 1) {
      fields.copyWithin(STRIDE * (place + 1), STRIDE * place, STRIDE * (this.count - 1));
    }
    fields[STRIDE * place + OUTLINE] = outline;
    fields[STRIDE * place + SIZE] = size;
    fields[STRIDE * place + TOP] = top;
    fields[STRIDE * place + SIDES] = left;
    fields[STRIDE * place + SIDES + 1] = right;
    if (this.count - first <= CLUSTERS_PER_NODE) return;
    const last = --this.count;
    fields.copyWithin(STRIDE * (last - 1), STRIDE * last, STRIDE * (last + 1));
  }
}

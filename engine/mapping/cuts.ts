import { countOnes } from '../boolean/bits';
import type { Budget } from '../budget';
import type { Aig } from '../netlist/aig';
import { NONE } from '../netlist/circuit';
import { primaryFanouts } from '../optimize/choices';
import { dependsOn, MOST_LEAVES, swapVariables, VARIABLE_LOW } from './cut-function';
import { mergeLeaves } from './merge-leaves';

/** The fields of a cut. Its leaves are nodes in rising order, and the function needs them all. */
export const SIZE = 0;
export const LOW = 1;
export const HIGH = 2;
/** A bit for each leaf, modulo 32, which rules out most merges and repeats at once. */
const SIGNATURE = 3;
export const LEAVES = 4;

/**
 * A cut is an offset into `fields`. Those of node `n` run from `start[n]` to `start[n + 1]` in
 * steps of `stride`: the node itself, then for an AND node its fanins, then the best of the others.
 */
export interface Cuts {
  readonly stride: number;
  readonly start: Int32Array;
  readonly fields: Int32Array;
}

export interface CutOptions {
  /** From 2 to `MOST_LEAVES`. */
  readonly leafLimit: number;
  /** How many cuts a node keeps, apart from itself. */
  readonly cutLimit: number;
  /** About what it costs to build a function from its leaves. */
  readonly price: (size: number, low: number, high: number) => number;
  /** What it costs that a cut is later by the delay of a two-input gate. */
  readonly levelPrice?: number;
  /** Those of a `ChoiceGraph`. */
  readonly alternatives?: Int32Array;
}

/** About how late a cell of each size is, in the delays of a two-input gate. */
const LEVELS_BY_SIZE = [0, 0, 1, 1.25, 1.5, 1.9, 2.2];

/**
 * Priority cuts, ranked by area flow (Mishchenko, Cho, Chatterjee and Brayton, "Combinational and
 * sequential mapping with priority cuts").
 */
export function enumerateCuts(aig: Aig, options: CutOptions, budget: Budget): Cuts {
  return new CutEnumerator(aig, options).run(budget);
}

class CutEnumerator {
  private readonly stride: number;
  private readonly start: Int32Array;
  private fields: Int32Array;
  /** Each node's share of the price of its cone. */
  private readonly flows: Float64Array;
  /** When each node's best cut settles, by `LEVELS_BY_SIZE`. */
  private readonly levels: Float64Array;
  private bestCost = 0;
  /** The node at hand has `count` cuts from `first` on, and `merged` is the room after them. */
  private first = 0;
  private count = 0;
  private merged = 0;
  private readonly costs: Float64Array;
  private readonly table = new Int32Array(2);

  constructor(
    private readonly aig: Aig,
    private readonly options: CutOptions,
  ) {
    this.stride = LEAVES + Math.min(options.leafLimit, MOST_LEAVES);
    this.start = new Int32Array(aig.nodeCount + 1);
    this.fields = new Int32Array(this.stride * (8 * aig.nodeCount + options.cutLimit + 2));
    this.flows = new Float64Array(aig.nodeCount);
    this.levels = new Float64Array(aig.nodeCount);
    this.costs = new Float64Array(options.cutLimit + 1);
  }

  run(budget: Budget): Cuts {
    const { aig, start, stride } = this;
    const { alternatives } = this.options;
    const fanouts = primaryFanouts(aig);
    for (let node = 0; node < aig.nodeCount; node++) {
      this.open(node);
      if (node > aig.inputCount) {
        this.mergeFanins(node, aig.fanins[2 * node], aig.fanins[2 * node + 1]);
        if (alternatives && alternatives[node] !== NONE) this.adopt(node, alternatives[node]);
        this.flows[node] /= Math.max(1, fanouts[node]);
        budget.spend(this.count);
      }
      start[node + 1] = this.first + this.count * stride;
    }
    return { stride, start, fields: this.fields };
  }

  /** Makes room for a node's cuts, and writes the one that is the node itself. */
  private open(node: number): void {
    const cut = this.start[node];
    this.first = cut + this.stride;
    this.count = 0;
    this.bestCost = Infinity;
    this.merged = this.first + this.options.cutLimit * this.stride;
    if (this.merged + this.stride > this.fields.length) {
      const grown = new Int32Array(this.merged + this.stride + (this.fields.length >> 1));
      grown.set(this.fields);
      this.fields = grown;
    }
    const { fields } = this;
    fields[cut + SIZE] = node === 0 ? 0 : 1;
    fields[cut + LOW] = fields[cut + HIGH] = node === 0 ? 0 : VARIABLE_LOW[0];
    fields[cut + SIGNATURE] = node === 0 ? 0 : 1 << node;
    fields[cut + LEAVES] = node;
  }

  private mergeFanins(node: number, leftLiteral: number, rightLiteral: number): void {
    const { fields, start, stride, merged } = this;
    const { leafLimit } = this.options;
    const leftEnd = start[(leftLiteral >> 1) + 1];
    const rightEnd = start[(rightLiteral >> 1) + 1];
    for (let left = start[leftLiteral >> 1]; left < leftEnd; left += stride) {
      for (let right = start[rightLiteral >> 1]; right < rightEnd; right += stride) {
        const signature = fields[left + SIGNATURE] | fields[right + SIGNATURE];
        if (countOnes(signature) > leafLimit || !this.merge(left, right)) continue;
        fields[merged + LOW] = fields[merged + HIGH] = -1;
        this.conjoin(left, -(leftLiteral & 1));
        this.conjoin(right, -(rightLiteral & 1));
        this.dropUnusedLeaves();
        this.offer(node);
      }
    }
  }

  /** Offers the cuts of an alternative, but for the one that is that node itself. */
  private adopt(node: number, alternative: number): void {
    const { fields, start, stride, merged } = this;
    const end = start[(alternative >> 1) + 1];
    for (let cut = start[alternative >> 1] + stride; cut < end; cut += stride) {
      this.copy(cut, merged);
      fields[merged + LOW] ^= -(alternative & 1);
      fields[merged + HIGH] ^= -(alternative & 1);
      this.offer(node);
    }
  }

  private merge(left: number, right: number): boolean {
    const { fields, merged, stride } = this;
    const size = mergeLeaves(
      fields,
      left + LEAVES,
      fields[left + SIZE],
      right + LEAVES,
      fields[right + SIZE],
      fields,
      merged + LEAVES,
      stride - LEAVES,
    );
    fields[merged + SIZE] = size;
    return size >= 0;
  }

  /** ANDs a fanin's cut, moved onto the merged leaves, into the merged function. */
  private conjoin(cut: number, complement: number): void {
    const { fields, merged, table } = this;
    table[0] = fields[cut + LOW];
    table[1] = fields[cut + HIGH];
    let place = fields[merged + SIZE] - 1;
    for (let leaf = fields[cut + SIZE] - 1; leaf >= 0; leaf--) {
      while (fields[merged + LEAVES + place] !== fields[cut + LEAVES + leaf]) place--;
      if (place === leaf) break;
      swapVariables(table, leaf, place);
    }
    fields[merged + LOW] &= table[0] ^ complement;
    fields[merged + HIGH] &= table[1] ^ complement;
  }

  private dropUnusedLeaves(): void {
    const { fields, merged, table } = this;
    const size = fields[merged + SIZE];
    table[0] = fields[merged + LOW];
    table[1] = fields[merged + HIGH];
    let kept = 0;
    let signature = 0;
    for (let leaf = 0; leaf < size; leaf++) {
      if (!dependsOn(table[0], table[1], leaf)) continue;
      if (kept < leaf) swapVariables(table, kept, leaf);
      const node = fields[merged + LEAVES + leaf];
      fields[merged + LEAVES + kept++] = node;
      signature |= 1 << node;
    }
    fields[merged + SIZE] = kept;
    fields[merged + LOW] = table[0];
    fields[merged + HIGH] = table[1];
    fields[merged + SIGNATURE] = signature;
  }

  /** The first cut offered, that of the fanins, stays first: any library can build it. */
  private offer(node: number): void {
    const { merged, first, stride, costs } = this;
    if (this.isKnown()) return;
    const cost = this.weigh(node);
    let rank = this.count;
    while (rank > 1 && cost < costs[rank - 1]) rank--;
    if (rank === this.options.cutLimit) return;
    if (this.count < this.options.cutLimit) this.count++;
    for (let moved = this.count - 1; moved > rank; moved--) {
      costs[moved] = costs[moved - 1];
      this.copy(first + (moved - 1) * stride, first + moved * stride);
    }
    costs[rank] = cost;
    this.copy(merged, first + rank * stride);
  }

  /** The cost of the merged cut. A node has the flow and the level of its cheapest. */
  private weigh(node: number): number {
    const { fields, merged, flows, levels } = this;
    const size = fields[merged + SIZE];
    let flow = this.options.price(size, fields[merged + LOW], fields[merged + HIGH]);
    let level = 0;
    for (let leaf = merged + LEAVES; leaf < merged + LEAVES + size; leaf++) {
      flow += flows[fields[leaf]];
      level = Math.max(level, levels[fields[leaf]]);
    }
    level += LEVELS_BY_SIZE[size];
    const cost = flow + (this.options.levelPrice ?? 0) * level;
    if (cost < this.bestCost) {
      this.bestCost = cost;
      flows[node] = flow;
      levels[node] = level;
    }
    return cost;
  }

  /** A cut with more leaves than another still counts, as a cell may fit it and not the other. */
  private isKnown(): boolean {
    const { fields, merged, stride } = this;
    const length = LEAVES + fields[merged + SIZE];
    for (let cut = this.first; cut < this.first + this.count * stride; cut += stride) {
      if (fields[cut + SIGNATURE] !== fields[merged + SIGNATURE]) continue;
      let field = 0;
      while (field < length && fields[cut + field] === fields[merged + field]) field++;
      if (field === length) return true;
    }
    return false;
  }

  private copy(from: number, to: number): void {
    const { fields, stride } = this;
    for (let field = 0; field < stride; field++) fields[to + field] = fields[from + field];
  }
}

import { countOnes } from '../../boolean/bits';
import type { Budget } from '../../budget';
import { NONE } from '../../netlist/circuit';
import { STEPS_PER_LEVEL } from './costs';
import type { LutCover } from './cover';
import { type CutSets, isSubset, LEAVES, mergeCuts, SIGNATURE, SIZE } from './cut-sets';
import { shrinkSupport, swapInTable } from './tables';

/** By level and then leaves, by level and then area flow, or by area flow and then level. */
export type Ranking = 'narrow' | 'shallow' | 'small';

const NODES_PER_POLL = 1024;
/** Area flows that differ by less are equal. */
const FLOW_TOLERANCE = 1e-4;

/**
 * Finds the best few cuts of each node from those of its fanins and its alternative, and chooses
 * the first (Mishchenko, Cho, Chatterjee and Brayton, "Combinational and Sequential Mapping with
 * Priority Cuts"). The last choice always competes, so no node misses its required time.
 */
export class PriorityCuts {
  private readonly cuts: CutSets;
  private ranking: Ranking = 'narrow';
  /** The candidates of one node, laid out as cuts, each in a slot. */
  private readonly candidates: Int32Array;
  /** The slots, best first. The one after the last candidate is free. */
  private readonly order: Int32Array;
  private count = 0;
  /** By slot: the keys of its rank, and the cuts that it merges, unless it has its table. */
  private readonly majors: Float64Array;
  private readonly minors: Float64Array;
  private readonly firstParts: Int32Array;
  private readonly secondParts: Int32Array;
  private readonly spareTable: Int32Array;

  constructor(private readonly cover: LutCover) {
    const { capacity, stride, words } = (this.cuts = cover.cuts);
    this.candidates = new Int32Array((capacity + 1) * stride);
    this.order = Int32Array.from({ length: capacity + 1 }, (_, slot) => slot);
    this.majors = new Float64Array(capacity + 1);
    this.minors = new Float64Array(capacity + 1);
    this.firstParts = new Int32Array(capacity + 1);
    this.secondParts = new Int32Array(capacity + 1);
    this.spareTable = new Int32Array(words);
  }

  run(ranking: Ranking, budget: Budget): void {
    const { cover, cuts } = this;
    this.ranking = ranking;
    for (let node = cover.aig.inputCount + 1; node < cover.aig.nodeCount; node++) {
      if (node % NODES_PER_POLL === 0) budget.spend(NODES_PER_POLL);
      this.count = 0;
      // An alternative takes over a required time that it may be unable to meet.
      const last = cover.chosen[node];
      const required = Math.max(
        cover.requiredTimes[node],
        last === NONE ? 0 : cover.arrivalOf(cuts.data, last),
      );
      if (last !== NONE) this.offerCopy(last, 0, required);
      this.offerAlternative(cover.graph.alternatives[node], required);
      this.offerMerges(node, required);
      this.keep(node);
      cover.choose(node, cuts.unitCut(node) + cuts.stride);
    }
  }

  private offerAlternative(literal: number, required: number): void {
    if (literal === NONE) return;
    const { cuts } = this;
    const last = cuts.lastCut(literal >> 1);
    for (let cut = cuts.unitCut(literal >> 1) + cuts.stride; cut <= last; cut += cuts.stride) {
      this.offerCopy(cut, literal & 1, required);
    }
  }

  private offerCopy(cut: number, complement: number, required: number): void {
    const { data, stride, table } = this.cuts;
    const slot = this.order[this.count];
    for (let field = 0; field < stride; field++) {
      this.candidates[slot * stride + field] =
        data[cut + field] ^ (field < table ? 0 : -complement);
    }
    this.firstParts[slot] = NONE;
    this.offer(slot, required);
  }

  private offerMerges(node: number, required: number): void {
    const { cuts, candidates, order } = this;
    const { data, stride, k } = cuts;
    const { fanins } = this.cover.aig;
    const firstLast = cuts.lastCut(fanins[2 * node] >> 1);
    const secondUnit = cuts.unitCut(fanins[2 * node + 1] >> 1);
    const secondLast = cuts.lastCut(fanins[2 * node + 1] >> 1);
    for (let first = cuts.unitCut(fanins[2 * node] >> 1); first <= firstLast; first += stride) {
      for (let second = secondUnit; second <= secondLast; second += stride) {
        if (countOnes(data[first + SIGNATURE] | data[second + SIGNATURE]) > k) continue;
        const slot = order[this.count];
        if (!mergeCuts(data, first, second, k, candidates, slot * stride)) continue;
        this.firstParts[slot] = first;
        this.secondParts[slot] = second;
        this.offer(slot, required);
      }
    }
  }

  private offer(slot: number, required: number): void {
    const { cover, candidates, order, ranking } = this;
    const { stride, capacity, k } = this.cuts;
    const cut = slot * stride;
    const arrival = cover.arrivalOf(candidates, cut);
    if (arrival > required) return;
    const flow = cover.flowOf(candidates, cut);
    const lateness =
      arrival * STEPS_PER_LEVEL * (k + 1) + (ranking === 'shallow' ? 0 : candidates[cut + SIZE]);
    this.majors[slot] = ranking === 'small' ? flow : lateness;
    this.minors[slot] = ranking === 'small' ? lateness : flow;
    if (this.count === capacity && !this.precedes(slot, order[capacity - 1])) return;
    for (let rank = 0; rank < this.count; rank++) {
      if (isSubset(candidates, order[rank] * stride, cut)) return;
    }
    this.dropSupersets(slot);
    let rank = this.count;
    for (; rank > 0 && this.precedes(slot, order[rank - 1]); rank--) order[rank] = order[rank - 1];
    order[rank] = slot;
    this.count = Math.min(capacity, this.count + 1);
  }

  private precedes(slot: number, other: number): boolean {
    const difference = this.majors[slot] - this.majors[other];
    return Math.abs(difference) > FLOW_TOLERANCE
      ? difference < 0
      : this.minors[slot] < this.minors[other];
  }

  /** Leaves the slot just after the candidates that stay. */
  private dropSupersets(slot: number): void {
    const { order, candidates } = this;
    const { stride } = this.cuts;
    let kept = 0;
    for (let rank = 0; rank <= this.count; rank++) {
      const other = order[rank];
      if (other !== slot && isSubset(candidates, slot * stride, other * stride)) continue;
      order[rank] = order[kept];
      order[kept++] = other;
    }
    this.count = kept - 1;
  }

  private keep(node: number): void {
    const { cuts, candidates } = this;
    const { data, stride } = cuts;
    cuts.counts[node] = this.count;
    for (let rank = 0; rank < this.count; rank++) {
      const slot = this.order[rank];
      const cut = cuts.unitCut(node) + (rank + 1) * stride;
      for (let field = 0; field < stride; field++)
        data[cut + field] = candidates[slot * stride + field];
      if (this.firstParts[slot] !== NONE) this.findFunction(node, cut, slot);
    }
  }

  private findFunction(node: number, cut: number, slot: number): void {
    const { data, table, words } = this.cuts;
    const { fanins } = this.cover.aig;
    for (let word = 0; word < words; word++) data[cut + table + word] = -1;
    this.conjoin(cut, this.firstParts[slot], fanins[2 * node] & 1);
    this.conjoin(cut, this.secondParts[slot], fanins[2 * node + 1] & 1);
    const size = shrinkSupport(data, cut + table, words, data, cut + LEAVES, data[cut + SIZE]);
    if (size === data[cut + SIZE]) return;
    data[cut + SIZE] = size;
    data[cut + SIGNATURE] = 0;
    for (let leaf = 0; leaf < size; leaf++) data[cut + SIGNATURE] |= 1 << data[cut + LEAVES + leaf];
  }

  private conjoin(cut: number, part: number, complement: number): void {
    const { data, table, words } = this.cuts;
    const { spareTable } = this;
    for (let word = 0; word < words; word++) spareTable[word] = data[part + table + word];
    let place = data[cut + SIZE] - 1;
    for (let leaf = data[part + SIZE] - 1; leaf >= 0; leaf--) {
      while (data[cut + LEAVES + place] !== data[part + LEAVES + leaf]) place--;
      if (place === leaf) break;
      swapInTable(spareTable, 0, words, leaf, place);
    }
    for (let word = 0; word < words; word++)
      data[cut + table + word] &= spareTable[word] ^ -complement;
  }
}

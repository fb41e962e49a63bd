import { levelsOver } from '../fabric/hierarchy';
import type { Hypergraph } from '../partition/hypergraph';
import { BlockNets, NO_BLOCK, type WireCost } from './wire-cost';

const MOST_SMALL_SIZE = 24;

/**
 * The wires that each net takes in a binary tree of channels: one in every channel between its leaves.
 * A block adds those up to the nearest other, so that is all there is to look for.
 */
export class TreeCost implements WireCost {
  private readonly nets: BlockNets;
  private readonly leaves: Int32Array;
  /** For each large net, the leaves of its blocks, rising: the nearest to a leaf is next to it. */
  private readonly sorted: Int32Array[];

  /** `climbs[levels]` is the cost of the wires from a leaf up so many levels. */
  constructor(
    graph: Hypergraph,
    private readonly siteLeaves: Int32Array,
    private readonly climbs: Float64Array,
    sites: Int32Array,
  ) {
    const { netStart, netCells } = graph;
    this.nets = new BlockNets(graph, MOST_SMALL_SIZE);
    this.leaves = sites.map((site) => siteLeaves[site]);
    this.sorted = Array.from(this.nets.largeNets, (net) =>
      netCells
        .subarray(netStart[net], netStart[net + 1])
        .map((block) => this.leaves[block])
        .sort(),
    );
  }

  riseOf(block: number, other: number, from: number, to: number): number {
    const start = this.siteLeaves[from];
    const end = this.siteLeaves[to];
    let rise = this.smallRiseOf(block, start, end) + this.largeRiseOf(block, other, start, end);
    if (other === NO_BLOCK) return rise;
    this.leaves[block] = end;
    rise += this.smallRiseOf(other, end, start) + this.largeRiseOf(other, block, end, start);
    this.leaves[block] = start;
    return rise;
  }

  swap(block: number, other: number, from: number, to: number): void {
    this.move(block, this.siteLeaves[from], this.siteLeaves[to]);
    if (other !== NO_BLOCK) this.move(other, this.siteLeaves[to], this.siteLeaves[from]);
  }

  /**
   * The cost of joining a leaf to a net that spans `spanned` levels, where the nearest of its leaves
   * differs by the bits `apart`. Beyond its span, the net must climb too.
   */
  private joiningOf(apart: number, spanned: number): number {
    const levels = levelsOver(0, apart);
    const { climbs } = this;
    return 2 * climbs[levels] - climbs[lesserOf(levels, spanned)];
  }

  private smallRiseOf(block: number, start: number, end: number): number {
    const { leaves } = this;
    const { small, smallStart } = this.nets;
    let rise = 0;
    for (let at = smallStart[block], last = smallStart[block + 1]; at < last;) {
      const weight = small[at];
      const next = at + 2 + small[at + 1];
      const first = leaves[small[at + 2]];
      let before = first ^ start;
      let after = first ^ end;
      let spread = 0;
      for (at += 3; at < next; at++) {
        const leaf = leaves[small[at]];
        before = lesserOf(before, leaf ^ start);
        after = lesserOf(after, leaf ^ end);
        spread |= leaf ^ first;
      }
      const spanned = levelsOver(0, spread);
      rise += weight * (this.joiningOf(after, spanned) - this.joiningOf(before, spanned));
    }
    return rise;
  }

  private largeRiseOf(block: number, partner: number, start: number, end: number): number {
    const { nets } = this;
    const { large, largeStart, largeWeights } = nets;
    let rise = 0;
    for (let at = largeStart[block], last = largeStart[block + 1]; at < last; at++) {
      const net = large[at];
      if (nets.isOnLargeNet(partner, net)) continue;
      const leaves = this.sorted[net];
      const own = rankOf(leaves, start);
      const top = leaves.length - 1;
      const spanned = levelsOver(leaves[own === 0 ? 1 : 0], leaves[own === top ? top - 1 : top]);
      const before = nearestOf(leaves, own, own, start);
      const after = nearestOf(leaves, own, rankOf(leaves, end), end);
      rise +=
        largeWeights[net] * (this.joiningOf(after, spanned) - this.joiningOf(before, spanned));
    }
    return rise;
  }

  private move(block: number, start: number, end: number): void {
    const { large, largeStart } = this.nets;
    this.leaves[block] = end;
    for (let at = largeStart[block], last = largeStart[block + 1]; at < last; at++) {
      const leaves = this.sorted[large[at]];
      let hole = rankOf(leaves, start);
      for (; hole > 0 && leaves[hole - 1] > end; hole--) leaves[hole] = leaves[hole - 1];
      for (; hole + 1 < leaves.length && leaves[hole + 1] < end; hole++)
        leaves[hole] = leaves[hole + 1];
      leaves[hole] = end;
    }
  }
}

/** Without a branch, which would be a toss-up. */
const lesserOf = (one: number, other: number): number =>
  other + ((one - other) & ((one - other) >> 31));

/** How many of the rising `leaves` are below `leaf`. */
function rankOf(leaves: Int32Array, leaf: number): number {
  let rank = 0;
  for (let count = leaves.length; count > 1; count -= count >> 1) {
    rank += (count >> 1) & ((leaves[rank + (count >> 1) - 1] - leaf) >> 31);
  }
  return rank + ((leaves[rank] - leaf) >>> 31);
}

/** The bits by which `leaf`, of that `rank`, differs from the nearest of the leaves but the one at `own`. */
function nearestOf(leaves: Int32Array, own: number, rank: number, leaf: number): number {
  const below = rank - 1 === own ? rank - 2 : rank - 1;
  const above = rank === own ? rank + 1 : rank;
  if (below < 0) return leaves[above] ^ leaf;
  if (above >= leaves.length) return leaves[below] ^ leaf;
  return lesserOf(leaves[below] ^ leaf, leaves[above] ^ leaf);
}

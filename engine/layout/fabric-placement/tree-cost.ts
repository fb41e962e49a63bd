import { levelsOver } from '../fabric/hierarchy';
import type { Hypergraph } from '../partition/hypergraph';
import { ChannelLoads } from './channel-loads';
import { BlockNets, NO_BLOCK, type WireCost } from './wire-cost';

const MOST_SMALL_SIZE = 24;

/**
 * The wires that each net takes in a binary tree of channels: one in every channel between its leaves,
 * dearer where that is full. A swap changes only the channels above its two leaves, below where they meet.
 */
export class TreeCost implements WireCost {
  private readonly nets: BlockNets;
  private readonly leaves: Int32Array;
  /** For each large net, the leaves of its blocks, rising: the nearest to a leaf is next to it. */
  private readonly sorted: Int32Array[];
  private readonly loads: ChannelLoads;
  /** By level: how a swap changes the loads above its first leaf, and above its second. */
  private readonly aboveStart: Int32Array;
  private readonly aboveEnd: Int32Array;

  /** `tracks` has each level's share of the channel width. */
  constructor(
    graph: Hypergraph,
    private readonly siteLeaves: Int32Array,
    tracks: readonly number[],
    sites: Int32Array,
  ) {
    const { netCount, netStart, netCells } = graph;
    this.nets = new BlockNets(graph, MOST_SMALL_SIZE);
    this.leaves = sites.map((site) => siteLeaves[site]);
    const netLeaves = Array.from({ length: netCount }, (_, net) =>
      netCells
        .subarray(netStart[net], netStart[net + 1])
        .map((block) => this.leaves[block])
        .sort(),
    );
    this.sorted = Array.from(this.nets.largeNets, (net) => netLeaves[net]);
    this.loads = new ChannelLoads(tracks, netLeaves);
    this.aboveStart = new Int32Array(tracks.length + 1);
    this.aboveEnd = new Int32Array(tracks.length + 1);
  }

  reprice(): void {
    this.loads.reprice();
  }

  riseOf(block: number, other: number, from: number, to: number): number {
    const { loads, aboveStart, aboveEnd } = this;
    const start = this.siteLeaves[from];
    const end = this.siteLeaves[to];
    const levels = this.findChanges(block, other, start, end);
    return loads.riseAbove(start, levels, aboveStart) + loads.riseAbove(end, levels, aboveEnd);
  }

  swap(block: number, other: number, from: number, to: number): void {
    const start = this.siteLeaves[from];
    const end = this.siteLeaves[to];
    const levels = this.findChanges(block, other, start, end);
    this.loads.changeAbove(start, levels, this.aboveStart);
    this.loads.changeAbove(end, levels, this.aboveEnd);
    this.move(block, start, end);
    if (other !== NO_BLOCK) this.move(other, end, start);
  }

  /** Fills `aboveStart` and `aboveEnd`, and tells for how many levels. */
  private findChanges(block: number, other: number, start: number, end: number): number {
    const { aboveStart, aboveEnd } = this;
    const levels = levelsOver(start, end);
    for (let level = 0; level < levels; level++) aboveStart[level] = aboveEnd[level] = 0;
    this.noteSmallNets(block, end, aboveStart, aboveEnd);
    this.noteLargeNets(block, other, end, aboveStart, aboveEnd);
    if (other !== NO_BLOCK) {
      this.leaves[block] = end;
      this.noteSmallNets(other, start, aboveEnd, aboveStart);
      this.noteLargeNets(other, block, start, aboveEnd, aboveStart);
      this.leaves[block] = start;
    }
    for (let level = 1; level < levels; level++) {
      aboveStart[level] += aboveStart[level - 1];
      aboveEnd[level] += aboveEnd[level - 1];
    }
    return levels;
  }

  private noteSmallNets(block: number, end: number, left: Int32Array, entered: Int32Array): void {
    const { leaves } = this;
    const { small, smallStart } = this.nets;
    const start = leaves[block];
    for (let at = smallStart[block], last = smallStart[block + 1]; at < last;) {
      const next = at + 1 + small[at];
      const first = leaves[small[at + 1]];
      let before = first ^ start;
      let after = first ^ end;
      let spread = 0;
      for (at += 2; at < next; at++) {
        const leaf = leaves[small[at]];
        before = lesserOf(before, leaf ^ start);
        after = lesserOf(after, leaf ^ end);
        spread |= leaf ^ first;
      }
      noteJoining(left, before, spread, -1);
      noteJoining(entered, after, spread, 1);
    }
  }

  private noteLargeNets(
    block: number,
    partner: number,
    end: number,
    left: Int32Array,
    entered: Int32Array,
  ): void {
    const { nets } = this;
    const { large, largeStart } = nets;
    const start = this.leaves[block];
    for (let at = largeStart[block], last = largeStart[block + 1]; at < last; at++) {
      if (nets.isOnLargeNet(partner, large[at])) continue;
      const leaves = this.sorted[large[at]];
      const own = rankOf(leaves, start);
      const top = leaves.length - 1;
      const spread = leaves[own === 0 ? 1 : 0] ^ leaves[own === top ? top - 1 : top];
      noteJoining(left, nearestOf(leaves, own, own, start), spread, -1);
      noteJoining(entered, nearestOf(leaves, own, rankOf(leaves, end), end), spread, 1);
    }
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

/**
 * A block that joins a subtree takes its channel if the net had no leaf there, and frees it if the net
 * now has all there. The nearest other leaf differs by the bits `apart`, and the others among
 * themselves by `spread`. `steps` has each level's change less that of the level below.
 */
function noteJoining(steps: Int32Array, apart: number, spread: number, sign: number): void {
  steps[0] += sign;
  steps[levelsOver(0, apart)] -= sign;
  steps[levelsOver(0, apart | spread)] -= sign;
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

import type { Hypergraph } from '../partition/hypergraph';
import { type PadMethod, spreadEvenly } from './pad-method';
import { bestRing } from './ring-selection';
import { costsByObject, type PathTable, ShortestPaths } from './shortest-paths';

/** Growing and judging a ring takes about a step for each two pads. */
const MOST_STEPS = 2_000_000;
/** The objects of a larger net are counted as neighbours without a look for repeats. */
const LARGE_NET = 64;
/** A pad has two sides, so it may have one closer partner than its host, but not two. */
const SIDES = 2;

/**
 * Her, "Improved I/O pad positions assignment algorithm for sea-of-gates placement": rings are grown
 * in both directions from different first pads, and the best starts at the middle of the top.
 */
export const padsByRing: PadMethod = ({ problem: { graph }, pads, slots, random }, budget) => {
  const count = pads.length;
  const paths = new ShortestPaths(graph, costsByObject(graph, degreesOf(graph)), budget);
  const table = madeFinite(paths.between(pads));
  const grower = new RingGrower(table, count);
  const firstPads = random.permutation(count).subarray(0, Math.ceil(MOST_STEPS / count ** 2));
  const rings = Array.from(firstPads, (first) => {
    budget.spend(count ** 2);
    return grower.grow(first);
  });
  const top = (slots.sideStart[1] + slots.sideStart[2]) / 2;
  return spreadEvenly(bestRing(rings, table), slots, top);
};

/** How many others each object shares a net with: the forces that compete for it. */
export function degreesOf(graph: Hypergraph): Float64Array {
  const { cellCount, cellStart, cellNets, netStart, netCells } = graph;
  const degrees = new Float64Array(cellCount);
  const lastSeenBy = new Int32Array(cellCount).fill(cellCount);
  for (let object = 0; object < cellCount; object++) {
    lastSeenBy[object] = object;
    for (let pin = cellStart[object]; pin < cellStart[object + 1]; pin++) {
      const [first, end] = [netStart[cellNets[pin]], netStart[cellNets[pin] + 1]];
      if (end - first > LARGE_NET) degrees[object] += end - first - 1;
      else {
        for (let other = first; other < end; other++) {
          if (lastSeenBy[netCells[other]] !== object) degrees[object]++;
          lastSeenBy[netCells[other]] = object;
        }
      }
    }
  }
  return degrees;
}

/** Pads with no path between them count as a little further apart than any others. */
function madeFinite({ costs, depths }: PathTable): PathTable {
  const capped = (values: Float64Array): Float64Array => {
    const most = values.reduce(
      (most, value) => (value < Infinity && value > most ? value : most),
      0,
    );
    return values.map((value) => Math.min(value, most + 1));
  };
  return { costs: capped(costs), depths: capped(depths) };
}

export class RingGrower {
  /** For each pad, all pads by rising cost and then depth. */
  private readonly nearest: Int32Array[] = [];
  private readonly isPlaced: Uint8Array;
  /** For each pad, how many at the start of `nearest` are known to be placed. */
  private readonly skipped: Int32Array;

  constructor(
    private readonly table: PathTable,
    private readonly count: number,
  ) {
    this.isPlaced = new Uint8Array(count);
    this.skipped = new Int32Array(count);
    for (let pad = 0; pad < count; pad++) {
      const costs = table.costs.subarray(pad * count);
      const depths = table.depths.subarray(pad * count);
      const others = Int32Array.from(this.isPlaced.keys());
      others.sort((one, other) => costs[one] - costs[other] || depths[one] - depths[other]);
      this.nearest.push(others);
    }
  }

  /** The pads in clockwise order from the first. */
  grow(first: number): number[] {
    this.isPlaced.fill(0)[first] = 1;
    this.skipped.fill(0);
    const arms = [[first], [first]];
    while (arms[0].length + arms[1].length <= this.count) {
      for (const [arm, pad] of this.neighboursOf(arms.map((arm) => arm[arm.length - 1]))) {
        arms[arm].push(pad);
        this.isPlaced[pad] = 1;
      }
    }
    return [...arms[0], ...arms[1].slice(1).reverse()];
  }

  /** One or two pads, each with the index of the host that it joins. */
  private neighboursOf(hosts: readonly number[]): [number, number][] {
    const ranks = hosts.map((host) => this.firstRank(host));
    let firstRefused: [number, number] | undefined;
    while (ranks[0] < this.count) {
      const pads = hosts.map((host, arm) => this.nearest[host][ranks[arm]]);
      const closer = this.costOf(hosts[1], pads[1]) < this.costOf(hosts[0], pads[0]) ? 1 : 0;
      const arms = pads[0] === pads[1] ? [closer] : [0, 1];
      const joined = arms.filter((arm) => this.accepts(pads[arm], hosts[arm]));
      if (joined.length > 0) return joined.map((arm) => [arm, pads[arm]]);
      firstRefused ??= [closer, pads[closer]];
      hosts.forEach((host, arm) => (ranks[arm] = this.rankFrom(host, ranks[arm] + 1)));
    }
    return firstRefused === undefined ? [] : [firstRefused];
  }

  private accepts(pad: number, host: number): boolean {
    const cost = this.costOf(pad, host);
    let closer = 0;
    for (let rank = this.firstRank(pad); rank < this.count; rank = this.rankFrom(pad, rank + 1)) {
      const other = this.nearest[pad][rank];
      if (this.costOf(pad, other) >= cost) break;
      if (other !== pad && ++closer === SIDES) return false;
    }
    return true;
  }

  private firstRank(pad: number): number {
    return (this.skipped[pad] = this.rankFrom(pad, this.skipped[pad]));
  }

  /** The next rank that holds an unplaced pad. */
  private rankFrom(pad: number, rank: number): number {
    const nearest = this.nearest[pad];
    while (rank < this.count && this.isPlaced[nearest[rank]] === 1) rank++;
    return rank;
  }

  private costOf(pad: number, other: number): number {
    return this.table.costs[pad * this.count + other];
  }
}

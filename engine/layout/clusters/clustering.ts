import type { Budget } from '../../budget';
import { NONE } from '../../netlist/circuit';
import type { Random } from '../../random';
import { MinimumQueue } from '../minimum-queue';
import { movableCellsOf, type PlacementProblem, sitesFor } from '../problem';

/** A net with more cells says little about which of them belong together. */
const LARGEST_RATED_NET = 32;
/** A cluster takes no more once it has this many times the mean size. */
const MOST_SIZE = 1.3;

export interface Clustering {
  /** For each cell, or `NONE` if it is fixed. */
  readonly clusters: Int32Array;
  /** For each cluster, the sites that its cells take. */
  readonly sizes: Float64Array;
}

/**
 * Grows `count` clusters from random cells. The smallest cluster grows next, by the free cell that
 * lets it absorb the most of the nets' `worth`. Each cell is one row high.
 */
export function clusterCells(
  problem: PlacementProblem,
  count: number,
  worth: Float64Array,
  random: Random,
  budget: Budget,
): Clustering {
  const cells = movableCellsOf(problem);
  const growth = new Growth(problem, count, worth);
  const order = random.permutation(cells.length).map((index) => cells[index]);
  const mean = cells.reduce((sum, cell) => sum + growth.sizeOf(cell), 0) / count;
  const { clusters, sizes } = growth;
  const bySize = new MinimumQueue();
  for (let cluster = 0; cluster < count; cluster++) bySize.push(cluster, 0);
  let next = 0;
  const growWhileBelow = (most: number, restarts: boolean): void => {
    const waiting: number[] = [];
    while (bySize.leastKey < most) {
      budget.spend();
      const cluster = bySize.pop();
      while (next < order.length && clusters[order[next]] !== NONE) next++;
      let cell = growth.bestCellFor(cluster);
      if (cell === NONE && (restarts || sizes[cluster] === 0)) cell = order[next] ?? NONE;
      if (cell === NONE) waiting.push(cluster);
      else bySize.push(cluster, growth.add(cluster, cell));
    }
    for (const cluster of waiting) bySize.push(cluster, sizes[cluster]);
  };
  growWhileBelow(MOST_SIZE * mean, false);
  // What is left touches only full clusters, or none. The small ones start again there.
  growWhileBelow(Infinity, true);
  return { clusters, sizes };
}

class Growth {
  readonly clusters: Int32Array;
  readonly sizes: Float64Array;
  /** For each cluster, what it would absorb with each cell that it touches. */
  private readonly gains: Map<number, number>[];
  private readonly queues: MinimumQueue[];
  private readonly touchedNets: Set<number>[];

  constructor(
    private readonly problem: PlacementProblem,
    count: number,
    private readonly worth: Float64Array,
  ) {
    this.clusters = new Int32Array(problem.cellCount).fill(NONE);
    this.sizes = new Float64Array(count);
    this.gains = Array.from(this.sizes, () => new Map());
    this.queues = Array.from(this.sizes, () => new MinimumQueue());
    this.touchedNets = Array.from(this.sizes, () => new Set());
  }

  sizeOf(cell: number): number {
    return sitesFor(this.problem.widths[cell], this.problem.core);
  }

  bestCellFor(cluster: number): number {
    const queue = this.queues[cluster];
    while (queue.leastKey < Infinity) {
      const cell = queue.pop();
      if (this.clusters[cell] === NONE) return cell;
    }
    return NONE;
  }

  /** Returns the cluster's new size. */
  add(cluster: number, cell: number): number {
    const { cellStart, cellNets } = this.problem.graph;
    this.clusters[cell] = cluster;
    for (let pin = cellStart[cell]; pin < cellStart[cell + 1]; pin++) {
      this.touch(cluster, cellNets[pin]);
    }
    return (this.sizes[cluster] += this.sizeOf(cell));
  }

  /** Each pin of a net of `n` pins, after the cluster's first, absorbs `1 / (n - 1)` of it. */
  private touch(cluster: number, net: number): void {
    const { netStart, netCells } = this.problem.graph;
    const size = netStart[net + 1] - netStart[net];
    if (size > LARGEST_RATED_NET || this.touchedNets[cluster].has(net)) return;
    this.touchedNets[cluster].add(net);
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      const cell = netCells[pin];
      if (this.clusters[cell] !== NONE || this.problem.isFixed[cell] === 1) continue;
      const gain = (this.gains[cluster].get(cell) ?? 0) + this.worth[net] / (size - 1);
      this.gains[cluster].set(cell, gain);
      this.queues[cluster].push(cell, -gain);
    }
  }
}

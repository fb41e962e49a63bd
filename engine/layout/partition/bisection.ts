import type { Random } from '../../random';
import { coarsen } from './coarsen';
import { FiducciaMattheyses } from './fiduccia-mattheyses';
import type { Hypergraph } from './hypergraph';

/** A graph with no more cells than this is bisected as it is. */
const COARSEST = 48;
/** Coarsening stops when it keeps a greater share of the cells than this. */
const LEAST_SHRINKING = 0.85;
const MOST_STARTS = 4;
/** A graph gets one more start for each so many cells that it stands for. */
const CELLS_PER_START = 100;

export interface BisectionOptions {
  /** A side may be heavier than half of the whole by this share of that half. */
  readonly imbalance: number;
  readonly random: Random;
}

export interface Bisection {
  /** 0 or 1 for each cell. */
  readonly sides: Uint8Array;
  /** The weight of the nets with cells on both sides. */
  readonly cut: number;
}

/**
 * Multilevel min-cut bisection (Karypis, Aggarwal, Kumar and Shekhar, "Multilevel hypergraph
 * partitioning: applications in VLSI domain"): clusters the graph until it is small, bisects that,
 * and refines the cut at each finer level. One instance serves a graph and any part of it.
 */
export class Bisector {
  private readonly refiner: FiducciaMattheyses;

  constructor(
    largest: Hypergraph,
    private readonly options: BisectionOptions,
  ) {
    this.refiner = new FiducciaMattheyses(largest.cellCount, largest.netCount);
  }

  bisect(graph: Hypergraph): Bisection {
    let total = 0;
    for (let cell = 0; cell < graph.cellCount; cell++) total += graph.cellWeights[cell];
    const loose = Math.floor((total * (1 + this.options.imbalance)) / 2);
    const capacity = Math.max(Math.ceil(total / 2), loose);
    const starts = Math.min(MOST_STARTS, Math.ceil(graph.cellCount / CELLS_PER_START));
    return this.bisectLevel(graph, capacity, Math.ceil((3 * total) / COARSEST), starts);
  }

  private bisectLevel(
    graph: Hypergraph,
    capacity: number,
    heaviestCluster: number,
    starts: number,
  ): Bisection {
    if (graph.cellCount <= COARSEST) return this.bisectFlat(graph, capacity, starts);
    const { graph: coarse, clusters } = coarsen(graph, heaviestCluster, this.options.random);
    if (coarse.cellCount > LEAST_SHRINKING * graph.cellCount) {
      return this.bisectFlat(graph, capacity, starts);
    }
    const rough = this.bisectLevel(coarse, capacity, heaviestCluster, starts);
    const sides = new Uint8Array(graph.cellCount);
    for (let cell = 0; cell < sides.length; cell++) sides[cell] = rough.sides[clusters[cell]];
    this.refiner.refine(graph, sides, capacity);
    return { sides, cut: this.refiner.cut };
  }

  /** Grows one side from a cell on the rim, or from any, several times, and keeps the best. */
  private bisectFlat(graph: Hypergraph, capacity: number, starts: number): Bisection {
    const { refiner } = this;
    let best: Bisection = { sides: new Uint8Array(0), cut: 0 };
    let bestExcess = Infinity;
    for (let start = 0; start < starts; start++) {
      const sides = new Uint8Array(graph.cellCount);
      const cell = this.options.random.below(graph.cellCount);
      sides[start % 2 === 0 ? farthestFrom(graph, cell) : cell] = 1;
      refiner.refine(graph, sides, capacity);
      if (
        refiner.excess < bestExcess ||
        (refiner.excess === bestExcess && refiner.cut < best.cut)
      ) {
        best = { sides, cut: refiner.cut };
        bestExcess = refiner.excess;
      }
    }
    return best;
  }
}

/** The last cell that a breadth-first search reaches. */
function farthestFrom(graph: Hypergraph, first: number): number {
  const { cellCount, netCount, cellStart, cellNets, netStart, netCells } = graph;
  const seen = new Uint8Array(cellCount + netCount);
  const queue = [first];
  seen[first] = 1;
  for (let head = 0; head < queue.length; head++) {
    for (let own = cellStart[queue[head]]; own < cellStart[queue[head] + 1]; own++) {
      const net = cellNets[own];
      if (seen[cellCount + net] === 1) continue;
      seen[cellCount + net] = 1;
      for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
        if (seen[netCells[pin]] === 0) queue.push(netCells[pin]);
        seen[netCells[pin]] = 1;
      }
    }
  }
  return queue[queue.length - 1];
}

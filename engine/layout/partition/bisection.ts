import type { Random } from '../../random';
import { type Coarsening, coarsen } from './coarsen';
import { FiducciaMattheyses } from './fiduccia-mattheyses';
import type { Hypergraph } from './hypergraph';
import { KernighanLin } from './kernighan-lin';
import type { Constraints, Refiner } from './refiner';

/** A graph with no more cells than this is bisected as it is. */
const COARSEST = 48;
/** Coarsening stops when it keeps a greater share of the cells than this. */
const LEAST_SHRINKING = 0.85;
const MOST_STARTS = 4;
/** A graph gets one more start for each so many cells that it stands for. */
const CELLS_PER_START = 100;

const REFINERS = { fm: FiducciaMattheyses, kl: KernighanLin };

export interface BisectionOptions {
  readonly random: Random;
  /** What improves the cut at each level. The default is `fm`. */
  readonly refiner?: keyof typeof REFINERS;
  /** How often even a small graph is bisected. The default is once. */
  readonly fewestStarts?: number;
}

export interface Bisection {
  /** 0 or 1 for each cell. */
  readonly sides: Uint8Array;
  /** The weight of the nets with cells on both sides. */
  readonly cut: number;
  /** By how much a side is heavier than its capacity. */
  readonly excess: number;
}

export const isBetter = (first: Bisection, second: Bisection): boolean =>
  first.excess < second.excess || (first.excess === second.excess && first.cut < second.cut);

/** Each side may be heavier than half of the whole by `imbalance`, a share of that half. */
export function evenHalves(graph: Hypergraph, imbalance: number): Constraints {
  const total = weightOf(graph);
  const capacity = Math.max(Math.ceil(total / 2), Math.floor((total * (1 + imbalance)) / 2));
  return { capacities: [capacity, capacity], terminalCount: 0 };
}

/**
 * Multilevel min-cut bisection (Karypis, Aggarwal, Kumar and Shekhar, "Multilevel hypergraph
 * partitioning: applications in VLSI domain"): clusters the graph until it is small, bisects that,
 * and refines the cut at each finer level. One instance serves any graphs up to its size.
 */
export class Bisector {
  private readonly refiner: Refiner;

  constructor(
    largest: Pick<Hypergraph, 'cellCount' | 'netCount'>,
    private readonly options: BisectionOptions,
  ) {
    this.refiner = new REFINERS[options.refiner ?? 'fm'](largest.cellCount, largest.netCount);
  }

  bisect(graph: Hypergraph, constraints: Constraints): Bisection {
    const wanted = Math.min(MOST_STARTS, Math.ceil(graph.cellCount / CELLS_PER_START));
    const starts = Math.max(this.options.fewestStarts ?? 1, wanted);
    const heaviestCluster = Math.ceil((3 * weightOf(graph)) / COARSEST);
    return this.bisectLevel(graph, constraints, heaviestCluster, starts);
  }

  /** Improves `sides` in place. */
  refine(graph: Hypergraph, sides: Uint8Array, constraints: Constraints): Bisection {
    this.refiner.refine(graph, sides, constraints);
    return { sides, cut: this.refiner.cut, excess: this.refiner.excess };
  }

  private bisectLevel(
    graph: Hypergraph,
    constraints: Constraints,
    heaviestCluster: number,
    starts: number,
  ): Bisection {
    if (graph.cellCount <= COARSEST) return this.bisectFlat(graph, constraints, starts);
    const { random } = this.options;
    const coarsening = coarsen(graph, heaviestCluster, random, constraints.terminalCount);
    if (coarsening.graph.cellCount > LEAST_SHRINKING * graph.cellCount) {
      return this.bisectFlat(graph, constraints, starts);
    }
    const rough = this.bisectLevel(coarsening.graph, constraints, heaviestCluster, starts);
    return this.refine(graph, project(rough, coarsening), constraints);
  }

  /** Grows one side from a cell on the rim, or from any, several times, and keeps the best. */
  private bisectFlat(graph: Hypergraph, constraints: Constraints, starts: number): Bisection {
    let best: Bisection = { sides: new Uint8Array(0), cut: 0, excess: Infinity };
    for (let start = 0; start < starts; start++) {
      // Terminals tell the sides apart, so each side takes its turn to grow.
      const grown = constraints.terminalCount === 0 ? 1 : 1 - (start % 2);
      const sides = new Uint8Array(graph.cellCount).fill(1 - grown);
      const cell = this.options.random.below(graph.cellCount);
      sides[start % 2 === 0 ? farthestFrom(graph, cell) : cell] = grown;
      const found = this.refine(graph, sides, constraints);
      if (isBetter(found, best)) best = found;
    }
    return best;
  }
}

function weightOf({ cellCount, cellWeights }: Hypergraph): number {
  let total = 0;
  for (let cell = 0; cell < cellCount; cell++) total += cellWeights[cell];
  return total;
}

function project(rough: Bisection, { clusters }: Coarsening): Uint8Array {
  const sides = new Uint8Array(clusters.length);
  for (let cell = 0; cell < sides.length; cell++) sides[cell] = rough.sides[clusters[cell]];
  return sides;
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

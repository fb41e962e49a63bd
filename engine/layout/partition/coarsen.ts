import { NONE } from '../../netlist/circuit';
import type { Random } from '../../random';
import { type Hypergraph, HypergraphBuilder, pinCountOf } from './hypergraph';

/** A net with more cells says little about which of them belong together. */
const LARGEST_RATED_NET = 16;

export interface Coarsening {
  readonly graph: Hypergraph;
  /** For each cell of the finer graph, the cell that holds it now. */
  readonly clusters: Int32Array;
}

/**
 * Joins each cell to the neighbour or cluster that it is most tightly bound to: the first-choice
 * scheme of Karypis and Kumar, "Multilevel k-way hypergraph partitioning". The first
 * `terminalCount` cells join none, and keep their numbers.
 */
export function coarsen(
  graph: Hypergraph,
  heaviestCluster: number,
  random: Random,
  terminalCount: number = 0,
): Coarsening {
  const clustering = new Clustering(graph, heaviestCluster, terminalCount);
  const order = random.permutation(graph.cellCount);
  for (let index = 0; index < order.length; index++) clustering.place(order[index]);
  return contract(graph, clustering.leaders);
}

class Clustering {
  /** The cell that stands for each cell's cluster. */
  readonly leaders: Int32Array;
  private readonly weights: Int32Array;
  private readonly ratings: Float32Array;
  private readonly rated: Int32Array;
  /** The last cell that had no neighbour to join. The next such cell joins that one. */
  private loner = NONE;

  constructor(
    private readonly graph: Hypergraph,
    private readonly heaviestCluster: number,
    private readonly terminalCount: number,
  ) {
    this.leaders = new Int32Array(graph.cellCount);
    for (let cell = 0; cell < graph.cellCount; cell++) this.leaders[cell] = cell;
    this.weights = graph.cellWeights.slice();
    this.ratings = new Float32Array(graph.cellCount);
    this.rated = new Int32Array(graph.cellCount);
  }

  place(cell: number): void {
    const { weights, ratings, rated } = this;
    if (cell < this.terminalCount || weights[cell] !== this.graph.cellWeights[cell]) return;
    const room = this.heaviestCluster - weights[cell];
    const ratedCount = this.rateNeighbours(cell);
    let best = NONE;
    let bestRating = 0;
    for (let index = 0; index < ratedCount; index++) {
      const leader = rated[index];
      const rating = ratings[leader] / weights[leader];
      ratings[leader] = 0;
      if (rating > bestRating && weights[leader] <= room) {
        best = leader;
        bestRating = rating;
      }
    }
    if (ratedCount === 0) {
      best = this.loner !== NONE && weights[this.loner] <= room ? this.loner : NONE;
      this.loner = best === NONE ? cell : NONE;
    }
    if (best === NONE) return;
    this.leaders[cell] = best;
    weights[best] += weights[cell];
  }

  private rateNeighbours(cell: number): number {
    const { cellStart, cellNets, netStart, netCells, netWeights } = this.graph;
    const { leaders, ratings, rated, terminalCount } = this;
    let ratedCount = 0;
    for (let own = cellStart[cell]; own < cellStart[cell + 1]; own++) {
      const net = cellNets[own];
      const end = netStart[net + 1];
      const size = end - netStart[net];
      if (size > LARGEST_RATED_NET) continue;
      const share = netWeights[net] / (size - 1);
      for (let pin = netStart[net]; pin < end; pin++) {
        const leader = leaders[netCells[pin]];
        if (leader === cell || leader < terminalCount) continue;
        if (ratings[leader] === 0) rated[ratedCount++] = leader;
        ratings[leader] += share;
      }
    }
    return ratedCount;
  }
}

/** Nets that fall within one cluster are left out, as no cut can cross them. */
function contract(graph: Hypergraph, leaders: Int32Array): Coarsening {
  const { cellCount, netCount, netStart, netCells, netWeights, cellWeights } = graph;
  const clusters = new Int32Array(cellCount);
  let clusterCount = 0;
  for (let cell = 0; cell < cellCount; cell++) {
    if (leaders[cell] === cell) clusters[cell] = clusterCount++;
  }
  const builder = new HypergraphBuilder(clusterCount, netCount, pinCountOf(graph));
  builder.cellWeights.fill(0);
  for (let cell = 0; cell < cellCount; cell++) {
    clusters[cell] = clusters[leaders[cell]];
    builder.cellWeights[clusters[cell]] += cellWeights[cell];
  }
  for (let net = 0; net < netCount; net++) {
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      builder.addPin(clusters[netCells[pin]]);
    }
    if (builder.netSize > 1) builder.endNet(netWeights[net]);
    else builder.dropNet();
  }
  return { graph: builder.finish(), clusters };
}

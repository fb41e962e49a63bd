import { MinimumQueue } from '../minimum-queue';
import type { Shaper } from './moves';
import { type Pulls, pullsOn } from './pulls';
import type { Territories } from './territories';

/** In overlaps, what a bin pays for each side of a bin that it lies from the first. It stands for the wires within. */
const COMPACTNESS = 0.5;
/** A squared distance over this many sides of a bin is a length, like the price of an overlap. */
const SQUARE_SCALE = 20;

/**
 * Grows a free shape by its cheapest neighbouring bin. A bin costs its overlap and its distance from
 * the first, and earns what it takes off the squares of the nets' distances to their nearest other groups.
 */
export class Amoebas implements Shaper {
  private readonly frontier = new MinimumQueue();
  /** For each bin, the last shape that met it, and its row of `distances` then. */
  private readonly metBy: Int32Array;
  private readonly rowOfBin: Int32Array;
  private shapeCount = 0;
  private rowCount = 0;
  private readonly pulls: Pulls[];
  /** From the bins that were measured to each pull, and the least of those from the shape so far. */
  private readonly distances: Float64Array;
  private readonly reach: Float64Array;
  private readonly toGroup: Float64Array;

  constructor(
    private readonly territories: Territories,
    weights: Float64Array,
  ) {
    const { bins, clusterCount, graph } = territories;
    this.metBy = new Int32Array(bins.count);
    this.rowOfBin = new Int32Array(bins.count);
    this.pulls = Array.from({ length: clusterCount }, (_, cluster) =>
      pullsOn(territories, cluster, weights),
    );
    const most = (sizeOf: (pulls: Pulls, cluster: number) => number): number =>
      Math.max(0, ...this.pulls.map(sizeOf));
    const metBins = (cluster: number): number => 9 * territories.binsOf(cluster).length;
    this.distances = new Float64Array(
      most(({ weights }, cluster) => weights.length * metBins(cluster)),
    );
    this.reach = new Float64Array(most(({ weights }) => weights.length));
    this.toGroup = new Float64Array(graph.cellCount);
  }

  shape(cluster: number, first: number, overlapPrice: number): void {
    const own = this.territories.binsOf(cluster);
    const pulls = this.pulls[cluster];
    this.frontier.clear();
    this.reach.fill(Infinity);
    this.rowCount = 0;
    this.metBy[first] = ++this.shapeCount;
    this.measure(pulls, first);
    own[0] = first;
    for (let index = 1; index < own.length; index++) {
      this.take(pulls, own[index - 1]);
      this.meetNeighbours(pulls, own[index - 1], first, overlapPrice);
      own[index] = this.cheapest(pulls, first, overlapPrice);
    }
  }

  private take({ weights }: Pulls, bin: number): void {
    const { reach, distances } = this;
    const row = this.rowOfBin[bin] * weights.length;
    for (let pull = 0; pull < weights.length; pull++) {
      reach[pull] = Math.min(reach[pull], distances[row + pull]);
    }
  }

  private meetNeighbours(pulls: Pulls, bin: number, first: number, overlapPrice: number): void {
    const { bins } = this.territories;
    const column = bins.columnOf(bin);
    const row = bins.rowOf(bin);
    for (let rise = -1; rise <= 1; rise++) {
      for (let step = -1; step <= 1; step++) {
        const neighbour = bin + rise * bins.columns + step;
        if (!bins.has(column + step, row + rise) || this.metBy[neighbour] === this.shapeCount)
          continue;
        this.metBy[neighbour] = this.shapeCount;
        this.measure(pulls, neighbour);
        this.frontier.push(neighbour, this.costOf(pulls, neighbour, first, overlapPrice));
      }
    }
  }

  /** A bin only grows dearer as the shape grows, so only the queue's head is priced again. */
  private cheapest(pulls: Pulls, first: number, overlapPrice: number): number {
    for (;;) {
      const bin = this.frontier.pop();
      const cost = this.costOf(pulls, bin, first, overlapPrice);
      if (cost <= this.frontier.leastKey) return bin;
      this.frontier.push(bin, cost);
    }
  }

  private costOf(pulls: Pulls, bin: number, first: number, overlapPrice: number): number {
    const { reach, distances } = this;
    const { bins, crowds } = this.territories;
    const { weights } = pulls;
    const row = this.rowOfBin[bin] * weights.length;
    let gain = 0;
    for (let pull = 0; pull < weights.length; pull++) {
      const distance = distances[row + pull];
      if (distance < reach[pull]) gain += weights[pull] * (reach[pull] ** 2 - distance ** 2);
    }
    const across = bins.x[bin] - bins.x[first];
    const up = bins.y[bin] - bins.y[first];
    const spread = Math.sqrt(across * across + up * up) / bins.side;
    return overlapPrice * (crowds[bin] + COMPACTNESS * spread) - gain / (SQUARE_SCALE * bins.side);
  }

  private measure({ neighbours, start, members, weights }: Pulls, bin: number): void {
    const { toGroup, distances } = this;
    for (let index = 0; index < neighbours.length; index++) {
      toGroup[neighbours[index]] = this.distanceOf(bin, neighbours[index]);
    }
    const row = (this.rowOfBin[bin] = this.rowCount++) * weights.length;
    for (let pull = 0; pull < weights.length; pull++) {
      let least = Infinity;
      for (let member = start[pull]; member < start[pull + 1]; member++) {
        least = Math.min(least, toGroup[members[member]]);
      }
      distances[row + pull] = least;
    }
  }

  private distanceOf(bin: number, group: number): number {
    const { bins, start, x, y } = this.territories;
    const fromX = bins.x[bin];
    const fromY = bins.y[bin];
    let least = Infinity;
    for (let point = start[group], end = start[group + 1]; point < end; point++) {
      const distance = Math.abs(x[point] - fromX) + Math.abs(y[point] - fromY);
      if (distance < least) least = distance;
    }
    return least;
  }
}

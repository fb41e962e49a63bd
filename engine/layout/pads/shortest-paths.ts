import type { Budget } from '../../budget';
import { NONE } from '../../netlist/circuit';
import { MinimumQueue } from '../minimum-queue';
import { type Hypergraph, pinCountOf } from '../partition/hypergraph';

/** A path costs the sum over its objects, both ends included, and over its nets. */
export interface PathCosts {
  readonly objects: Float64Array;
  readonly nets: Float64Array;
}

/** For each two of some objects, row by row. Both are infinite where there is no path. */
export interface PathTable {
  readonly costs: Float64Array;
  /** The number of objects on the cheapest path. */
  readonly depths: Float64Array;
}

/** Dijkstra's algorithm on a netlist, whatever the direction of its signals. */
export class ShortestPaths {
  /** For each object, after a search. */
  readonly costs: Float64Array;
  readonly depths: Float64Array;
  /** The index of the nearest source, or `NONE`. */
  readonly origins: Int32Array;
  private readonly isCrossed: Uint8Array;
  private readonly queue = new MinimumQueue();

  constructor(
    private readonly graph: Hypergraph,
    private readonly pathCosts: PathCosts,
    private readonly budget: Budget,
  ) {
    this.costs = new Float64Array(graph.cellCount);
    this.depths = new Float64Array(graph.cellCount);
    this.origins = new Int32Array(graph.cellCount);
    this.isCrossed = new Uint8Array(graph.netCount);
  }

  search(sources: ArrayLike<number>): void {
    const { costs, depths, origins, isCrossed, queue } = this;
    const { cellStart, cellNets } = this.graph;
    this.budget.spend(pinCountOf(this.graph));
    costs.fill(Infinity);
    depths.fill(Infinity);
    origins.fill(NONE);
    isCrossed.fill(0);
    for (let index = 0; index < sources.length; index++) {
      const source = sources[index];
      depths[source] = 1;
      origins[source] = index;
      queue.push(source, (costs[source] = this.pathCosts.objects[source]));
    }
    while (queue.leastKey < Infinity) {
      const object = queue.pop();
      for (let pin = cellStart[object]; pin < cellStart[object + 1]; pin++) {
        if (isCrossed[cellNets[pin]] === 0) this.cross(cellNets[pin], object);
      }
    }
  }

  between(objects: Int32Array): PathTable {
    const count = objects.length;
    const costs = new Float64Array(count * count);
    const depths = new Float64Array(count * count);
    for (let row = 0; row < count; row++) {
      this.search([objects[row]]);
      // Paths of equal cost may differ in depth, so one search decides for both directions.
      for (let column = row; column < count; column++) {
        costs[row * count + column] = costs[column * count + row] = this.costs[objects[column]];
        depths[row * count + column] = depths[column * count + row] = this.depths[objects[column]];
      }
    }
    return { costs, depths };
  }

  /** The first object to reach a net is the nearest, so each net is crossed once. */
  private cross(net: number, from: number): void {
    const { costs, depths, origins, pathCosts } = this;
    const { netStart, netCells } = this.graph;
    this.isCrossed[net] = 1;
    const base = costs[from] + pathCosts.nets[net];
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      const object = netCells[pin];
      const cost = base + pathCosts.objects[object];
      if (cost >= costs[object]) continue;
      depths[object] = depths[from] + 1;
      origins[object] = origins[from];
      this.queue.push(object, (costs[object] = cost));
    }
  }
}

export function costsByObject(graph: Hypergraph, objects: Float64Array): PathCosts {
  return { objects, nets: new Float64Array(graph.netCount) };
}

export function costsByNet(graph: Hypergraph, nets: Float64Array): PathCosts {
  return { objects: new Float64Array(graph.cellCount), nets };
}

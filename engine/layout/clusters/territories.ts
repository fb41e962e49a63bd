import { NONE } from '../../netlist/circuit';
import { type Hypergraph, HypergraphBuilder, pinCountOf } from '../partition/hypergraph';
import type { Placement, PlacementProblem } from '../problem';
import type { Bins } from './bins';

/**
 * The bins that each cluster lies on. A *group* is a cluster, or after those a pad or a fixed cell,
 * and has *points*: the centres of a cluster's bins, or the place of the object.
 */
export class Territories {
  readonly clusterCount: number;
  /** Of groups, with the driver's first. A net within one cluster is left out. */
  readonly graph: Hypergraph;
  /** For each of those nets, the problem's. */
  readonly nets: Int32Array;
  readonly groupOfObject: Int32Array;
  /** The first point of each group. */
  readonly start: Int32Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The mean of each group's points. */
  readonly centres: Placement;
  /** For each point of a cluster. */
  readonly binOfPoint: Int32Array;
  /** The clusters on each bin, and one more if it is not open. */
  readonly crowds: Int32Array;
  /** For each bin, the cluster that came last, or `NONE` if that has left. */
  readonly owners: Int32Array;
  /** The pairs in all crowds. */
  overlap = 0;

  /** No cluster lies anywhere yet. */
  constructor(
    problem: PlacementProblem,
    readonly bins: Bins,
    clusters: Int32Array,
    binCounts: Int32Array,
  ) {
    let groupCount = (this.clusterCount = binCounts.length);
    this.groupOfObject = new Int32Array(problem.graph.cellCount).map((_, object) =>
      (clusters[object] ?? NONE) === NONE ? groupCount++ : clusters[object],
    );
    ({ graph: this.graph, nets: this.nets } = contract(problem, this.groupOfObject, groupCount));
    this.start = new Int32Array(groupCount + 1);
    for (let group = 0; group < groupCount; group++) {
      this.start[group + 1] = this.start[group] + (binCounts[group] ?? 1);
    }
    this.x = new Float64Array(this.start[groupCount]);
    this.y = this.x.slice();
    this.centres = { x: new Float64Array(groupCount), y: new Float64Array(groupCount) };
    this.binOfPoint = new Int32Array(this.start[this.clusterCount]);
    this.crowds = Int32Array.from(bins.isOpen, (isOpen) => 1 - isOpen);
    this.owners = new Int32Array(bins.count).fill(NONE);
  }

  /** A view, which a shape is written to between `lift` and `lay`. */
  binsOf(cluster: number): Int32Array {
    return this.binOfPoint.subarray(this.start[cluster], this.start[cluster + 1]);
  }

  centralBinOf(cluster: number): number {
    return this.bins.nearestTo(this.centres.x[cluster], this.centres.y[cluster]);
  }

  /** Frees a cluster's bins. Its points stay until it is laid again. */
  lift(cluster: number): void {
    for (let point = this.start[cluster]; point < this.start[cluster + 1]; point++) {
      const bin = this.binOfPoint[point];
      this.overlap -= --this.crowds[bin];
      if (this.owners[bin] === cluster) this.owners[bin] = NONE;
    }
  }

  lay(cluster: number): void {
    const { bins, start, centres } = this;
    let sumX = 0;
    let sumY = 0;
    for (let point = start[cluster]; point < start[cluster + 1]; point++) {
      const bin = this.binOfPoint[point];
      this.overlap += this.crowds[bin]++;
      this.owners[bin] = cluster;
      sumX += this.x[point] = bins.x[bin];
      sumY += this.y[point] = bins.y[bin];
    }
    centres.x[cluster] = sumX / (start[cluster + 1] - start[cluster]);
    centres.y[cluster] = sumY / (start[cluster + 1] - start[cluster]);
  }

  /** Takes the pads and fixed cells from a placement, and puts its other cells at their clusters' centres. */
  exchangeWith({ x, y }: Placement): void {
    const { start, centres } = this;
    this.groupOfObject.forEach((group, object) => {
      if (group < this.clusterCount) [x[object], y[object]] = [centres.x[group], centres.y[group]];
      else {
        this.x[start[group]] = centres.x[group] = x[object];
        this.y[start[group]] = centres.y[group] = y[object];
      }
    });
  }
}

function contract(
  { graph }: PlacementProblem,
  groups: Int32Array,
  groupCount: number,
): { graph: Hypergraph; nets: Int32Array } {
  const builder = new HypergraphBuilder(groupCount, graph.netCount, pinCountOf(graph));
  const nets: number[] = [];
  for (let net = 0; net < graph.netCount; net++) {
    for (let pin = graph.netStart[net]; pin < graph.netStart[net + 1]; pin++) {
      builder.addPin(groups[graph.netCells[pin]]);
    }
    if (builder.netSize < 2) builder.dropNet();
    else {
      builder.endNet(1);
      nets.push(net);
    }
  }
  return { graph: builder.finish(), nets: Int32Array.from(nets) };
}

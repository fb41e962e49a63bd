import { halfPerimeterOf } from '../half-perimeter';
import type { NetTiming } from './net-timing';
import type { Territories } from './territories';

/** A net of more groups is one line, as long as the half-perimeter of their centres. */
export const LARGEST_TREE = 8;

/**
 * Prices the nets between clusters. A net's tree and its pins are found together: the source is the
 * driver's point nearest the net's centre, and each step joins the nearest point of a group yet to be reached.
 */
export class NetCosts {
  /** The nodes of the tree under way in the order that they joined it, then the groups that wait. */
  private readonly groups = new Int32Array(LARGEST_TREE);
  private readonly points = new Int32Array(LARGEST_TREE);
  private readonly parents = new Int32Array(LARGEST_TREE);
  private readonly lengths = new Float64Array(LARGEST_TREE);
  private readonly downstream = new Float64Array(LARGEST_TREE);
  private readonly delays = new Float64Array(LARGEST_TREE);

  constructor(
    private readonly territories: Territories,
    private readonly weights: Float64Array,
    private readonly timing?: NetTiming,
  ) {}

  /** The weighted length of a net of the territories, and the price of its lateness. */
  costOf(net: number): number {
    const { timing, weights } = this;
    const { graph, nets, centres } = this.territories;
    const size = graph.netStart[net + 1] - graph.netStart[net];
    const own = nets[net];
    if (size > LARGEST_TREE) {
      const length = halfPerimeterOf(graph, centres, net);
      return weights[own] * length + (timing?.costOfLine(own, length) ?? 0);
    }
    this.plantSource(net, size);
    let length = 0;
    for (let node = 1; node < size; node++) length += this.join(node, size);
    const lateness = timing?.costOf(own, length, this.elmoreDelay(timing, own, size)) ?? 0;
    return weights[own] * length + lateness;
  }

  private plantSource(net: number, size: number): void {
    const { graph, centres } = this.territories;
    let x = 0;
    let y = 0;
    for (let node = 0; node < size; node++) {
      const group = (this.groups[node] = graph.netCells[graph.netStart[net] + node]);
      x += centres.x[group];
      y += centres.y[group];
      this.lengths[node] = Infinity;
    }
    this.approach(0, x / size, y / size, 0);
  }

  /** Moves a node to the point of its group nearest a place, if that shortens its edge. */
  private approach(node: number, fromX: number, fromY: number, parent: number): void {
    const { start, x, y } = this.territories;
    const group = this.groups[node];
    let least = this.lengths[node];
    for (let point = start[group], end = start[group + 1]; point < end; point++) {
      const distance = Math.abs(x[point] - fromX) + Math.abs(y[point] - fromY);
      if (distance >= least) continue;
      least = distance;
      this.points[node] = point;
      this.parents[node] = parent;
    }
    this.lengths[node] = least;
  }

  /** Makes the nearest waiting group this node. Returns the length of its edge. */
  private join(node: number, size: number): number {
    const { x, y } = this.territories;
    const { groups, points, parents, lengths } = this;
    const last = points[node - 1];
    let nearest = node;
    for (let waiting = node; waiting < size; waiting++) {
      this.approach(waiting, x[last], y[last], node - 1);
      if (lengths[waiting] < lengths[nearest]) nearest = waiting;
    }
    const length = lengths[nearest];
    if (nearest === node) return length;
    exchange(groups, node, nearest);
    exchange(points, node, nearest);
    exchange(parents, node, nearest);
    lengths[nearest] = lengths[node];
    return (lengths[node] = length);
  }

  /** To the last sink. The sinks share the net's load equally. */
  private elmoreDelay(timing: NetTiming, net: number, size: number): number {
    const { resistance, capacitance, loads } = timing.delays;
    const { parents, lengths, downstream, delays } = this;
    for (let node = 0; node < size; node++) downstream[node] = loads[net] / (size - 1);
    for (let node = size - 1; node > 0; node--) {
      downstream[parents[node]] += downstream[node] + capacitance * lengths[node];
    }
    let most = 0;
    for (let node = 1; node < size; node++) {
      const load = (capacitance * lengths[node]) / 2 + downstream[node];
      delays[node] = delays[parents[node]] + resistance * lengths[node] * load;
      most = Math.max(most, delays[node]);
    }
    return most;
  }
}

function exchange(values: Int32Array, one: number, other: number): void {
  const kept = values[one];
  values[one] = values[other];
  values[other] = kept;
}

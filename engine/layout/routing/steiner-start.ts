import type { Budget } from '../../budget';
import type { Placement } from '../problem';
import { steinerTreeOf } from '../steiner/steiner-tree';
import type { Routes, RoutingNets } from './graph';
import { RoutesBuilder, RouteTree } from './route-tree';
import { nodeOfEdge, tileAt, type TileGrid } from './tile-grid';

/**
 * Each net's Steiner tree laid on the tiles, with each bend on the side that the nets before it left
 * emptier. `pins` has a point for each terminal.
 */
export function steinerRoutesOf(
  grid: TileGrid,
  nets: RoutingNets,
  pins: Placement,
  budget: Budget,
): Routes {
  const { netCount, netStart, terminals } = nets;
  const walker = new Walker(grid);
  const { tree } = walker;
  const routes = new RoutesBuilder(netCount);
  for (let net = 0; net < netCount; net++) {
    const points = { x: [] as number[], y: [] as number[] };
    let leavesTile = false;
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      points.x.push(pins.x[pin]);
      points.y.push(pins.y[pin]);
      leavesTile ||= terminals[pin] !== terminals[netStart[net]];
    }
    budget.spend(points.x.length);
    tree.startAt(terminals[netStart[net]]);
    if (leavesTile) {
      const { x, y, parents } = steinerTreeOf(points);
      for (let node = 1; node < parents.length; node++) {
        const parent = parents[node];
        walker.join(tileAt(grid, x[parent], y[parent]), tileAt(grid, x[node], y[node]));
      }
      tree.prune(nets, net);
      walker.occupy();
    }
    routes.add(tree, 0, tree.size);
  }
  return routes.finish();
}

class Walker {
  readonly tree: RouteTree;
  /** For each node of the grid's graph. */
  private readonly uses: Int32Array;

  constructor(private readonly grid: TileGrid) {
    this.uses = new Int32Array(nodeOfEdge(grid, grid.capacities.length));
    this.tree = new RouteTree(this.uses.length);
  }

  join(from: number, to: number): void {
    const across = (to % this.grid.columns) - (from % this.grid.columns);
    const [acrossFirst, upFirst] = [from + across, to - across];
    const corner =
      this.costOf(from, acrossFirst) + this.costOf(acrossFirst, to) <=
      this.costOf(from, upFirst) + this.costOf(upFirst, to)
        ? acrossFirst
        : upFirst;
    this.walk(from, corner);
    this.walk(corner, to);
  }

  occupy(): void {
    for (let step = 0; step < this.tree.size; step++) this.uses[this.tree.nodes[step]]++;
  }

  /** Of a straight way. A full edge costs as much as four that are half full, and the net's own nothing. */
  private costOf(from: number, to: number): number {
    const stride = this.strideOf(from, to);
    let cost = 0;
    for (let tile = from; tile !== to; tile += stride) {
      const edge = this.edgeFrom(tile, stride);
      const node = nodeOfEdge(this.grid, edge);
      const share = (this.uses[node] + 1) / (this.grid.capacities[edge] + 1);
      if (!this.tree.has(node)) cost += share * share;
    }
    return cost;
  }

  private walk(from: number, to: number): void {
    const stride = this.strideOf(from, to);
    for (let tile = from; tile !== to; tile += stride) {
      const node = nodeOfEdge(this.grid, this.edgeFrom(tile, stride));
      this.tree.extend(tile, node);
      this.tree.extend(node, tile + stride);
    }
  }

  private strideOf(from: number, to: number): number {
    const { columns } = this.grid;
    return Math.sign(to - from) * (Math.abs(to - from) < columns ? 1 : columns);
  }

  private edgeFrom(tile: number, stride: number): number {
    return 2 * Math.min(tile, tile + stride) + Number(Math.abs(stride) === this.grid.columns);
  }
}

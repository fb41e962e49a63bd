import type { Budget } from '../../budget';
import { NONE } from '../../netlist/circuit';
import type { Tiling } from './tile-grid';
import type { SteinerForest } from '../estimates/steiner-forest';
import type { Hypergraph } from '../partition/hypergraph';
import { clamp } from '../positions';
import type { Placement } from '../problem';
import { steinerTreeOf } from '../steiner/steiner-tree';
import type { Routes } from './graph';

export interface RoutedNets {
  readonly tiling: Tiling;
  readonly graph: Hypergraph;
  readonly placement: Placement;
  /** For each pin, the tile where it joins its route. */
  readonly terminals: Int32Array;
  /** On the grid's graph. */
  readonly routes: Routes;
}

/**
 * The wires that follow routes. Each crosses an edge of its route at one point, and within a tile a
 * Steiner tree joins those points and the pins.
 */
export function wiresOf(routed: RoutedNets, budget: Budget): SteinerForest {
  const { netCount, netStart } = routed.graph;
  const drawing = new Drawing(routed);
  const nodeStart = new Int32Array(netCount + 1);
  const lengths = new Float64Array(netCount);
  for (let net = 0; net < netCount; net++) {
    budget.spend(netStart[net + 1] - netStart[net]);
    lengths[net] = drawing.draw(net);
    nodeStart[net + 1] = drawing.parents.length;
  }
  return {
    nodeStart,
    x: Float64Array.from(drawing.x),
    y: Float64Array.from(drawing.y),
    parents: Int32Array.from(drawing.parents),
    pinNodes: drawing.pinNodes,
    lengths,
  };
}

/** Along one axis and for each step of a route, the stretch in which the wires below it are met at no cost. */
class Spans {
  private readonly lows: Float64Array;
  private readonly highs: Float64Array;

  constructor(
    stepCount: number,
    private readonly origin: number,
    private readonly side: number,
  ) {
    this.lows = new Float64Array(stepCount);
    this.highs = new Float64Array(stepCount);
  }

  clear(size: number): void {
    this.lows.fill(-Infinity, 0, size);
    this.highs.fill(Infinity, 0, size);
  }

  /** The step's wire must touch a stretch, or come as near as its tile, the `place`-th, allows. */
  touch(step: number, place: number, low: number, high: number): void {
    const start = this.origin + place * this.side;
    this.lows[step] = Math.max(this.lows[step], clamp(low, start, start + this.side));
    this.highs[step] = Math.min(this.highs[step], clamp(high, start, start + this.side));
  }

  touchBelow(step: number, place: number, below: number): void {
    const { lows, highs } = this;
    this.touch(
      step,
      place,
      Math.min(lows[below], highs[below]),
      Math.max(lows[below], highs[below]),
    );
  }

  /** Where a wire from a point in the `place`-th tile leaves it for a step of the next. */
  crossing(from: number, step: number, place: number, below: number): number {
    const start = this.origin + place * this.side;
    return clamp(this.nearest(this.nearest(from, step), below), start, start + this.side);
  }

  private nearest(value: number, step: number): number {
    const { lows, highs } = this;
    return clamp(value, Math.min(lows[step], highs[step]), Math.max(lows[step], highs[step]));
  }
}

class Drawing {
  readonly x: number[] = [];
  readonly y: number[] = [];
  readonly parents: number[] = [];
  readonly pinNodes: Int32Array;
  private readonly across: Spans;
  private readonly up: Spans;
  /** For each tile, its step in the present route. */
  private readonly steps: Int32Array;
  /** For each step that is a tile: the wire's node where it is entered, and lists of its pins and of the tiles after it. */
  private readonly entries: Int32Array;
  private readonly firstPins: Int32Array;
  private readonly nextPins: Int32Array;
  private readonly firstChildren: Int32Array;
  private readonly nextChildren: Int32Array;

  constructor(private readonly routed: RoutedNets) {
    const { columns, rows, outline, tileWidth, tileHeight } = routed.tiling;
    const mostSteps = 2 * columns * rows;
    this.across = new Spans(mostSteps, outline.left, tileWidth);
    this.up = new Spans(mostSteps, outline.bottom, tileHeight);
    this.steps = new Int32Array(columns * rows);
    this.entries = new Int32Array(mostSteps);
    this.firstPins = new Int32Array(mostSteps);
    this.firstChildren = new Int32Array(mostSteps);
    this.nextChildren = new Int32Array(mostSteps);
    this.nextPins = new Int32Array(routed.terminals.length);
    this.pinNodes = new Int32Array(routed.terminals.length);
  }

  /** Returns the net's length. */
  draw(net: number): number {
    const { graph, placement, routes } = this.routed;
    const [first, end] = [routes.stepStart[net], routes.stepStart[net + 1]];
    this.gatherPins(net, first, end);
    this.gatherTiles(first, end);
    const source = graph.netStart[net];
    const driver = graph.netCells[source];
    this.entries[0] = this.addNode(placement.x[driver], placement.y[driver], NONE);
    this.pinNodes[source] = this.entries[0];
    let length = 0;
    for (let step = first; step < end; step++) {
      if (this.isTile(routes.nodes[step]))
        length += this.drawTile(step - first, routes.nodes[step]);
    }
    return length;
  }

  private isTile(node: number): boolean {
    return node < this.steps.length;
  }

  /** All but the driver, where the first tile is entered. */
  private gatherPins(net: number, first: number, end: number): void {
    const { graph, placement, routes, terminals, tiling } = this.routed;
    for (let step = first; step < end; step++) {
      if (this.isTile(routes.nodes[step])) this.steps[routes.nodes[step]] = step - first;
    }
    this.firstPins.fill(NONE, 0, end - first);
    this.across.clear(end - first);
    this.up.clear(end - first);
    for (let pin = graph.netStart[net] + 1; pin < graph.netStart[net + 1]; pin++) {
      const tile = terminals[pin];
      const step = this.steps[tile];
      const [x, y] = [placement.x[graph.netCells[pin]], placement.y[graph.netCells[pin]]];
      this.across.touch(step, tile % tiling.columns, x, x);
      this.up.touch(step, Math.floor(tile / tiling.columns), y, y);
      this.nextPins[pin] = this.firstPins[step];
      this.firstPins[step] = pin;
    }
  }

  private gatherTiles(first: number, end: number): void {
    const { nodes, parents } = this.routed.routes;
    const { columns } = this.routed.tiling;
    this.firstChildren.fill(NONE, 0, end - first);
    for (let step = end - first - 1; step > 0; step--) {
      if (!this.isTile(nodes[first + step])) continue;
      const before = parents[first + parents[first + step]];
      const tile = nodes[first + before];
      this.across.touchBelow(before, tile % columns, step);
      this.up.touchBelow(before, Math.floor(tile / columns), step);
      this.nextChildren[step] = this.firstChildren[before];
      this.firstChildren[before] = step;
    }
  }

  private drawTile(step: number, tile: number): number {
    const { firstPins, nextPins, firstChildren, nextChildren, entries } = this;
    const { graph, placement, tiling } = this.routed;
    const [x, y] = [[this.x[entries[step]]], [this.y[entries[step]]]];
    for (let pin = firstPins[step]; pin !== NONE; pin = nextPins[pin]) {
      x.push(placement.x[graph.netCells[pin]]);
      y.push(placement.y[graph.netCells[pin]]);
    }
    for (let child = firstChildren[step]; child !== NONE; child = nextChildren[child]) {
      x.push(this.across.crossing(x[0], step, tile % tiling.columns, child));
      y.push(this.up.crossing(y[0], step, Math.floor(tile / tiling.columns), child));
    }
    const tree = steinerTreeOf({ x, y });
    const nodes = [entries[step]];
    for (let node = 1; node < tree.parents.length; node++)
      nodes.push(this.addNode(tree.x[node], tree.y[node], nodes[tree.parents[node]]));
    let point = 1;
    for (let pin = firstPins[step]; pin !== NONE; pin = nextPins[pin])
      this.pinNodes[pin] = nodes[tree.pinNodes[point++]];
    for (let child = firstChildren[step]; child !== NONE; child = nextChildren[child])
      entries[child] = nodes[tree.pinNodes[point++]];
    return tree.length;
  }

  private addNode(x: number, y: number, parent: number): number {
    this.x.push(x);
    this.y.push(y);
    return this.parents.push(parent) - 1;
  }
}

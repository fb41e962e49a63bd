import { NONE } from '../../netlist/circuit';
import type { NetGraph } from './net-graph';

export interface WindowLimits {
  /** The window's truth tables have this many variables at most. */
  readonly leaves: number;
  /** How many cells it takes before the root, after it, and beside it. */
  readonly before: number;
  readonly after: number;
  readonly beside: number;
  /** Cells beside it are looked for among the readers of nets that have at most this many. */
  readonly readers: number;
}

/** A net's part in the window. */
export const LEAF = 1;
export const INNER = 2;
export const ORDERED = 4;
/** Known not to depend on the root, not even by a path outside the window. */
export const SAFE = 8;
export const DEPENDENT = 16;

const MOST_READERS_FOLLOWED = 5;

/** The cells around a root, as functions of a few leaves. */
export class Window {
  /** The leaves, then the other nets, each after those that it reads. */
  readonly nets: Int32Array;
  netCount = 0;
  leafCount = 0;
  /** By net: its flags, which are 0 outside the window, and its place in `nets`. */
  readonly flags: Uint8Array;
  readonly places: Int32Array;
  /** Pins looked at. */
  work = 0;
  private readonly inner: Int32Array;
  private innerCount = 0;

  constructor(
    private readonly graph: NetGraph,
    private readonly limits: WindowLimits,
  ) {
    this.nets = new Int32Array(Window.mostNets(limits));
    this.inner = this.nets.slice();
    this.flags = new Uint8Array(graph.drivers.length);
    this.places = new Int32Array(graph.drivers.length);
  }

  static mostNets({ leaves, before, after, beside }: WindowLimits): number {
    // While a cell is taken in, its inputs are leaves before its own net stops being one.
    return leaves + before + after + beside + 2;
  }

  /**
   * Builds the window of a net's cell, of whose leaves `leavesAfter` are kept for the cells after
   * it. Fails if the cell alone has too many inputs.
   */
  open(root: number, leavesAfter: number): boolean {
    const { flags, nets, limits } = this;
    for (let place = 0; place < this.netCount; place++) flags[nets[place]] = 0;
    this.netCount = this.leafCount = this.innerCount = 0;
    if (this.newLeavesOf(this.graph.drivers[root]) > limits.leaves) return false;
    this.include(root);
    this.expandLeaves(limits.leaves - leavesAfter, limits.before - limits.after);
    this.includeReaders(root);
    this.expandLeaves(limits.leaves, limits.before + limits.after);
    this.netCount = this.leafCount;
    for (let place = 0; place < this.leafCount; place++) {
      this.places[nets[place]] = place;
      flags[nets[place]] |= ORDERED | (this.graph.isSource(nets[place]) ? SAFE : 0);
    }
    this.order(root, SAFE);
    flags[root] = INNER | ORDERED | DEPENDENT;
    for (let index = 1; index < this.innerCount; index++) this.order(this.inner[index], 0);
    this.includeNeighbours();
    return true;
  }

  /** Whether a sink, or a cell outside the window, reads a net. */
  isExit(net: number): boolean {
    const { graph } = this;
    if (graph.isAtSink[net]) return true;
    for (let pin = graph.firstReader[net]; pin !== NONE; pin = graph.nextReader[pin]) {
      if ((this.flags[graph.outputOf(graph.owners[pin])] & INNER) === 0) return true;
    }
    return false;
  }

  private newLeavesOf(cell: number): number {
    const { pins, pinStart, outputPin } = this.graph;
    let count = 0;
    for (let pin = pinStart[cell]; pin < outputPin[cell]; pin++) {
      if (this.flags[pins[pin]] === 0) count++;
    }
    this.work += outputPin[cell] - pinStart[cell];
    return count;
  }

  private include(net: number): void {
    const { flags, nets, graph } = this;
    if (flags[net] === LEAF) nets[nets.indexOf(net)] = nets[--this.leafCount];
    flags[net] = INNER;
    this.inner[this.innerCount++] = net;
    const cell = graph.drivers[net];
    for (let pin = graph.pinStart[cell]; pin < graph.outputPin[cell]; pin++) {
      if (flags[graph.pins[pin]] === 0) flags[(nets[this.leafCount++] = graph.pins[pin])] = LEAF;
    }
  }

  /** Takes in the leaf that adds the fewest others, which follows reconvergence; else the least read. */
  private expandLeaves(mostLeaves: number, mostCells: number): void {
    const { graph, nets } = this;
    while (this.innerCount < mostCells) {
      let best = NONE;
      let bestCost = Infinity;
      for (let place = 0; place < this.leafCount && bestCost > 0; place++) {
        const cell = graph.functionAt(nets[place]);
        if (cell === NONE) continue;
        const added = this.newLeavesOf(cell) - 1;
        if (added > 0 && this.leafCount + added > mostLeaves) continue;
        const cost = added * (graph.references[nets[place]] > 1 ? 4 : 1);
        if (cost >= bestCost) continue;
        best = nets[place];
        bestCost = cost;
      }
      if (best === NONE) return;
      this.include(best);
    }
  }

  /** Breadth first. Only with all its readers inside can a net's changes go unseen. */
  private includeReaders(root: number): void {
    const { graph, inner, limits } = this;
    const first = this.innerCount;
    for (let index = first - 1; index < this.innerCount; index++) {
      const net = index < first ? root : inner[index];
      if (graph.isAtSink[net] || graph.references[net] > MOST_READERS_FOLLOWED) continue;
      if (this.innerCount + graph.references[net] > first + limits.after) continue;
      for (let pin = graph.firstReader[net]; pin !== NONE; pin = graph.nextReader[pin]) {
        const output = graph.outputOf(graph.owners[pin]);
        if (graph.functionAt(output) === NONE) break;
        if (this.flags[output] === INNER) continue;
        if (this.leafCount + this.newLeavesOf(graph.owners[pin]) > limits.leaves) break;
        this.include(output);
      }
    }
  }

  /** Lists a net after those that it reads, and gives `mark` to all that it newly meets. */
  private order(net: number, mark: number): number {
    const { flags, graph } = this;
    if (flags[net] & ORDERED) return (flags[net] |= mark);
    const cell = graph.drivers[net];
    let ofAll = SAFE;
    let ofAny = 0;
    for (let pin = graph.pinStart[cell]; pin < graph.outputPin[cell]; pin++) {
      const inputFlags = this.order(graph.pins[pin], mark);
      ofAll &= inputFlags;
      ofAny |= inputFlags;
    }
    this.nets[(this.places[net] = this.netCount++)] = net;
    return (flags[net] = INNER | ORDERED | ofAll | (ofAny & DEPENDENT));
  }

  /** Adds the cells that read safe nets alone. */
  private includeNeighbours(): void {
    const { graph, nets, flags } = this;
    const end = this.netCount + this.limits.beside;
    for (let place = 0; place < this.netCount; place++) {
      const net = nets[place];
      if ((flags[net] & SAFE) === 0) continue;
      // Of a much read net, the first readers are looked at, for the sake of its inverter.
      let left = graph.references[net] > this.limits.readers ? 2 : this.limits.readers;
      for (let pin = graph.firstReader[net]; pin !== NONE && left > 0; left--) {
        const output = graph.outputOf(graph.owners[pin]);
        if (flags[output] === 0 && this.readsOnlySafeNets(output)) {
          if (this.netCount === end) return;
          flags[output] = INNER | ORDERED | SAFE;
          nets[(this.places[output] = this.netCount++)] = output;
        }
        pin = graph.nextReader[pin];
        this.work += 2;
      }
    }
  }

  private readsOnlySafeNets(net: number): boolean {
    const { pins, pinStart, outputPin } = this.graph;
    const cell = this.graph.functionAt(net);
    if (cell === NONE) return false;
    for (let pin = pinStart[cell]; pin < outputPin[cell]; pin++) {
      if ((this.flags[pins[pin]] & SAFE) === 0) return false;
    }
    return true;
  }
}

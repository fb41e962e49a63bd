import { NONE } from '../../netlist/circuit';
import type { FabricGraph } from '../fabric/fabric';
import { MinimumQueue } from '../minimum-queue';
import type { Hypergraph } from '../partition/hypergraph';
import { type Assignment, FIXED } from './ownership';

/** What Price's trees pay for a wire or pin that its net does not own. One that it owns costs 1. */
export const FOREIGN_COST = 10;

/** Searches over the wires of an assignment, one net at a time and from its driver. */
export class NetSearch {
  /** The edges looked at so far. */
  work = 0;
  /** For each node of the last Steiner tree, the one that leads to it; `NONE` at the root. */
  readonly parents: Int32Array;
  private readonly distances: Int32Array;
  /** For each node, the last search that reached it, and the last that has yet to join it. */
  private readonly reached: Int32Array;
  private readonly wanted: Int32Array;
  /** For each node, whether it leads nowhere but to a sink, as an island's input pin does. */
  private readonly isEnd: Uint8Array;
  private readonly stack: Int32Array;
  private readonly queue = new MinimumQueue();
  private search = 0;

  constructor(
    private readonly graph: FabricGraph,
    private readonly nets: Hypergraph,
    private readonly assignment: Assignment,
  ) {
    const { nodeCount, edgeStart, edgeHeads } = graph;
    this.parents = new Int32Array(nodeCount);
    this.distances = new Int32Array(nodeCount);
    this.reached = new Int32Array(nodeCount);
    this.wanted = new Int32Array(nodeCount);
    this.stack = new Int32Array(nodeCount);
    const sinks = new Set(graph.sinks);
    this.isEnd = Uint8Array.from({ length: nodeCount }, (_, node) =>
      Number(edgeHeads.subarray(edgeStart[node], edgeStart[node + 1]).every((to) => sinks.has(to))),
    );
  }

  /** The groups of a net's pins that its own wires join. It is connected if there is one. */
  countParts(net: number): number {
    const { netStart } = this.nets;
    const { seats } = this.assignment;
    this.search++;
    let parts = 0;
    for (let terminal = netStart[net]; terminal < netStart[net + 1]; terminal++) {
      if (this.reached[seats[terminal]] === this.search) continue;
      this.flood(net, seats[terminal]);
      parts++;
    }
    return parts;
  }

  /**
   * The cost of joining the nearest pin again and again. A spanning tree goes on from the pins alone
   * (Prim), and may pay for a wire twice; a Steiner tree goes on from all its wires (Takahashi and
   * Matsuyama). A pin that cannot be reached costs more than any way.
   */
  treeCost(net: number, isSteiner: boolean, foreignCost: number = FOREIGN_COST): number {
    const { queue, distances, wanted } = this;
    let missing = this.begin(net);
    let cost = 0;
    while (missing > 0 && queue.leastKey < Infinity) {
      const distance = queue.leastKey;
      const node = queue.pop();
      if (distance > distances[node]) continue;
      if (wanted[node] === this.search) {
        cost += distance;
        missing--;
        this.join(node, isSteiner);
      } else this.expand(net, node, foreignCost);
    }
    return missing === 0 ? cost : cost + missing * foreignCost * this.graph.nodeCount;
  }

  /** Whether the last tree has this pin. */
  hasJoined(pin: number): boolean {
    return this.wanted[pin] !== this.search;
  }

  /** Tells how many pins are to be joined. */
  private begin(net: number): number {
    const { netStart } = this.nets;
    const { seats } = this.assignment;
    const search = ++this.search;
    for (let terminal = netStart[net] + 1; terminal < netStart[net + 1]; terminal++)
      this.wanted[seats[terminal]] = search;
    const root = seats[netStart[net]];
    this.reached[root] = search;
    this.parents[root] = NONE;
    this.queue.clear();
    this.startFrom(root);
    return netStart[net + 1] - netStart[net] - 1;
  }

  /** The distances found so far stay as bounds, so the search need not begin again. */
  private join(pin: number, isSteiner: boolean): void {
    const { parents, distances } = this;
    this.wanted[pin] = 0;
    if (isSteiner)
      for (let node = pin; distances[node] > 0; node = parents[node]) this.startFrom(node);
    else this.startFrom(this.isEnd[pin] === 1 ? parents[pin] : pin);
  }

  private startFrom(node: number): void {
    this.distances[node] = 0;
    this.queue.push(node, 0);
  }

  private expand(net: number, node: number, foreignCost: number): void {
    const { edgeStart, edgeHeads } = this.graph;
    const { owners, holds } = this.assignment;
    const { distances, reached, search } = this;
    const end = edgeStart[node + 1];
    this.work += end - edgeStart[node];
    for (let edge = edgeStart[node]; edge < end; edge++) {
      const head = edgeHeads[edge];
      const isOwn = owners[head] === net;
      const distance = distances[node] + (isOwn ? 1 : foreignCost);
      if (reached[head] === search && distances[head] <= distance) continue;
      if (!isOwn && (holds[head] === FIXED || this.isEnd[head] === 1 || distance === Infinity))
        continue;
      reached[head] = search;
      distances[head] = distance;
      this.parents[head] = node;
      this.queue.push(head, distance);
    }
  }

  private flood(net: number, pin: number): void {
    const { edgeStart, edgeHeads } = this.graph;
    const { owners } = this.assignment;
    const { stack, reached, search } = this;
    let size = 0;
    stack[size++] = pin;
    reached[pin] = search;
    while (size > 0) {
      const node = stack[--size];
      const end = edgeStart[node + 1];
      this.work += end - edgeStart[node];
      for (let edge = edgeStart[node]; edge < end; edge++) {
        const head = edgeHeads[edge];
        if (owners[head] !== net || reached[head] === search) continue;
        reached[head] = search;
        stack[size++] = head;
      }
    }
  }
}

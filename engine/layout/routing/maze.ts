import type { Budget } from '../../budget';
import { NONE } from '../../netlist/circuit';
import { MinimumQueue } from '../minimum-queue';
import { costBetween, gapBetween, type RoutingGraph } from './graph';
import type { RouteTree } from './route-tree';

/** Lee's maze routing, led to its target by A* (Hart, Nilsson and Raphael). */
export class Maze {
  private readonly queue = new MinimumQueue();
  /** For each node: the cost of the best way to it, the node before it, and the search that saw it last. */
  private readonly costs: Float64Array;
  private readonly previous: Int32Array;
  private readonly seen: Int32Array;
  private readonly path: Int32Array;
  /** For each node, the one dead end that it leads to, if it leads nowhere else. */
  private readonly exits: Int32Array;
  private search = 0;
  /** In a tree of channels the margin has no use: a way that leads off must come back. */
  private keepsToPath = false;
  /** The box that the search keeps to. */
  private readonly box = { left: 0.5, bottom: 0.5, right: 0.5, top: 0.5 };

  /** `prices` are the nodes' present costs. The gap that is left counts `eagerness` times. */
  constructor(
    private readonly graph: RoutingGraph,
    private readonly prices: Float32Array,
    private readonly eagerness: number,
    private readonly budget: Budget,
  ) {
    this.costs = new Float64Array(graph.nodeCount);
    this.previous = new Int32Array(graph.nodeCount);
    this.seen = new Int32Array(graph.nodeCount);
    this.path = new Int32Array(graph.nodeCount);
    this.exits = onlyExitsOf(graph);
  }

  /**
   * Extends a tree to a node, and tells whether there is a way. It leaves the box round the target
   * and the tree's nearest node by more than a margin only if it must.
   */
  connect(tree: RouteTree, target: number, margin: number): boolean {
    if (tree.has(target)) return true;
    const isFound = this.find(tree, target, margin) || this.find(tree, target, Infinity);
    if (isFound) this.traceBack(tree, target);
    return isFound;
  }

  private find(tree: RouteTree, target: number, margin: number): boolean {
    const { queue, costs, seen } = this;
    this.search++;
    this.keepsToPath = this.graph.treePlaces !== undefined && margin < Infinity;
    this.bound(this.nearestOf(tree, target), target, margin);
    queue.clear();
    for (let step = 0; step < tree.size; step++) this.reach(tree.nodes[step], NONE, 0, target);
    let work = 1;
    for (; queue.leastKey < Infinity; work++) {
      const node = queue.pop();
      if (node === target) break;
      if (costs[node] >= 0) this.expand(node, target);
    }
    this.budget.spend(work);
    return seen[target] === this.search;
  }

  private expand(node: number, target: number): void {
    const { costs, seen, prices, search, exits } = this;
    const { edgeStart, edgeHeads } = this.graph;
    const before = costs[node];
    // No way is cheaper than this, so the node is not opened again.
    costs[node] = -1;
    const farthest = this.keepsToPath ? costBetween(this.graph, node, target) : Infinity;
    for (let edge = edgeStart[node]; edge < edgeStart[node + 1]; edge++) {
      const head = edgeHeads[edge];
      const cost = before + prices[head];
      if (seen[head] === search && cost >= costs[head]) continue;
      if (exits[head] !== NONE && exits[head] !== target && head !== target) continue;
      if (farthest === Infinity || costBetween(this.graph, head, target) <= farthest)
        this.reach(head, node, cost, target);
    }
  }

  private reach(node: number, from: number, cost: number, target: number): void {
    const { graph, box } = this;
    if (graph.right[node] < box.left || graph.left[node] > box.right) return;
    if (graph.top[node] < box.bottom || graph.bottom[node] > box.top) return;
    if (node !== target && graph.edgeStart[node] === graph.edgeStart[node + 1]) return;
    this.seen[node] = this.search;
    this.costs[node] = cost;
    this.previous[node] = from;
    this.queue.push(node, cost + this.eagerness * costBetween(graph, node, target));
  }

  private nearestOf({ nodes, size }: RouteTree, target: number): number {
    const { graph } = this;
    let nearest = nodes[0];
    let least = Infinity;
    for (let step = 0; step < size; step++) {
      const node = nodes[step];
      const gap = gapBetween(graph, node, target);
      if (gap >= least || graph.edgeStart[node] === graph.edgeStart[node + 1]) continue;
      least = gap;
      nearest = node;
    }
    return nearest;
  }

  private bound(one: number, other: number, margin: number): void {
    const { graph, box } = this;
    box.left = Math.min(graph.left[one], graph.left[other]) - margin;
    box.bottom = Math.min(graph.bottom[one], graph.bottom[other]) - margin;
    box.right = Math.max(graph.right[one], graph.right[other]) + margin;
    box.top = Math.max(graph.top[one], graph.top[other]) + margin;
  }

  private traceBack(tree: RouteTree, target: number): void {
    const { path, previous } = this;
    let length = 0;
    for (let node = target; !tree.has(node); node = previous[node]) path[length++] = node;
    while (length-- > 0) tree.extend(previous[path[length]], path[length]);
  }
}

/** An input pin leads only to its sink, so a search for another need not enter it. */
function onlyExitsOf({ nodeCount, edgeStart, edgeHeads }: RoutingGraph): Int32Array {
  const exits = new Int32Array(nodeCount).fill(NONE);
  for (let node = 0; node < nodeCount; node++) {
    if (edgeStart[node + 1] - edgeStart[node] !== 1) continue;
    const head = edgeHeads[edgeStart[node]];
    if (edgeStart[head] === edgeStart[head + 1]) exits[node] = head;
  }
  return exits;
}

import { gapBetween, type Routes, type RoutingGraph, type RoutingNets } from './graph';
import type { Maze } from './maze';
import type { Prices } from './prices';
import { RouteTree } from './route-tree';

/** What becomes of a step of an old route. */
const ATTACHED = 0;
const RIPPED = 1;
/** It lies below a ripped step, in a branch that is kept. */
const LOOSE = 2;

/** Routes one net at a time, into `tree`. */
export class NetRouter {
  readonly tree: RouteTree;
  /** For each step of the old route. */
  private readonly fates: Uint8Array;
  private readonly branches: Int32Array;
  /** For each terminal, the gap to the nearest that is connected. */
  private readonly gaps: Float64Array;

  constructor(
    private readonly graph: RoutingGraph,
    private readonly nets: RoutingNets,
    private readonly prices: Prices,
    private readonly maze: Maze,
    private readonly keepsBranches: boolean,
  ) {
    this.tree = new RouteTree(graph.nodeCount);
    this.fates = new Uint8Array(graph.nodeCount);
    this.branches = new Int32Array(graph.nodeCount);
    this.gaps = new Float64Array(nets.terminals.length);
  }

  /** Tells whether all terminals were reached. */
  route(net: number, margin: number): boolean {
    const { netStart, terminals } = this.nets;
    this.tree.startAt(terminals[netStart[net]]);
    return this.connectTerminals(net, margin);
  }

  /**
   * Takes a net up, and keeps what is not congested. A ripped stretch reaches down to the next fork
   * and the stretches that leave it, so the fork can move; the branches below are joined again whole.
   */
  reroute(net: number, old: Routes, margin: number): boolean {
    const { tree, fates } = this;
    const { nodes, parents, stepStart } = old;
    const first = stepStart[net];
    const size = stepStart[net + 1] - first;
    this.decideFates(old, first, size);
    this.prices.occupy(old, first, first + size, -1);
    tree.startAt(nodes[first]);
    for (let step = 1; step < size; step++) {
      if (fates[step] === ATTACHED)
        tree.extend(nodes[first + parents[first + step]], nodes[first + step]);
    }
    tree.prune(this.nets, net);
    for (let step = 1; step < size; step++) {
      if (fates[step] !== LOOSE) continue;
      const parent = parents[first + step];
      if (fates[parent] === RIPPED) this.maze.connect(tree, nodes[first + step], margin);
      else if (tree.has(nodes[first + parent]))
        tree.extend(nodes[first + parent], nodes[first + step]);
    }
    const isConnected = this.connectTerminals(net, margin);
    tree.prune(this.nets, net);
    return isConnected;
  }

  private decideFates({ nodes, parents }: Routes, first: number, size: number): void {
    const { fates, branches, prices } = this;
    branches.fill(0, 0, size);
    for (let step = 1; step < size; step++) branches[parents[first + step]]++;
    fates[0] = ATTACHED;
    for (let step = 1; step < size; step++) {
      const parent = parents[first + step];
      if (prices.isOverfull(nodes[first + step])) fates[step] = RIPPED;
      else if (fates[parent] !== RIPPED) fates[step] = fates[parent];
      else {
        // Below a ripped step, `branches` counts the forks passed since, negated.
        const passed = Math.min(0, branches[parent]) - Number(branches[step] > 1);
        fates[step] = passed < -1 && this.keepsBranches ? LOOSE : RIPPED;
        branches[step] = passed;
      }
    }
  }

  /** Joins the terminals that the tree lacks, the nearest first, as Prim does. */
  private connectTerminals(net: number, margin: number): boolean {
    const { tree, gaps, graph } = this;
    const { netStart, terminals } = this.nets;
    const [first, end] = [netStart[net], netStart[net + 1]];
    for (let pin = first; pin < end; pin++) {
      gaps[pin] = tree.has(terminals[pin]) ? Infinity : this.gapToTree(terminals[pin]);
    }
    let isConnected = true;
    for (;;) {
      let next = first;
      for (let pin = first; pin < end; pin++) if (gaps[pin] < gaps[next]) next = pin;
      if (gaps[next] === Infinity) return isConnected;
      gaps[next] = Infinity;
      if (!this.maze.connect(tree, terminals[next], margin)) isConnected = false;
      for (let pin = first; pin < end; pin++) {
        if (gaps[pin] < Infinity)
          gaps[pin] = Math.min(gaps[pin], gapBetween(graph, terminals[pin], terminals[next]));
      }
    }
  }

  private gapToTree(node: number): number {
    const { graph, tree } = this;
    let least = Infinity;
    for (let step = 0; step < tree.size; step++)
      least = Math.min(least, gapBetween(graph, tree.nodes[step], node));
    return least;
  }
}

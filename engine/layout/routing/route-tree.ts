import { NONE } from '../../netlist/circuit';
import type { Routes, RoutingNets } from './graph';

/** The route of one net at a time, while it grows. */
export class RouteTree {
  size = 0;
  /** For each step, as in `Routes`. */
  readonly nodes: Int32Array;
  readonly parents: Int32Array;
  /** For each node of the graph, its step or `NONE`. */
  readonly steps: Int32Array;
  private readonly isNeeded: Uint8Array;

  constructor(nodeCount: number) {
    this.nodes = new Int32Array(nodeCount);
    this.parents = new Int32Array(nodeCount);
    this.steps = new Int32Array(nodeCount).fill(NONE);
    this.isNeeded = new Uint8Array(nodeCount);
  }

  startAt(source: number): void {
    for (let step = 0; step < this.size; step++) this.steps[this.nodes[step]] = NONE;
    this.steps[source] = 0;
    this.nodes[0] = source;
    this.parents[0] = NONE;
    this.size = 1;
  }

  has(node: number): boolean {
    return this.steps[node] !== NONE;
  }

  /** Goes on from a node of the tree. A node that the tree has already keeps its parent. */
  extend(from: number, node: number): void {
    if (this.has(node)) return;
    this.nodes[this.size] = node;
    this.parents[this.size] = this.steps[from];
    this.steps[node] = this.size++;
  }

  /** Drops the branches that lead to no terminal. */
  prune({ netStart, terminals }: RoutingNets, net: number): void {
    const { nodes, parents, steps, isNeeded, size } = this;
    isNeeded.fill(0, 0, size);
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      if (this.has(terminals[pin])) isNeeded[steps[terminals[pin]]] = 1;
    }
    for (let step = size - 1; step > 0; step--) {
      isNeeded[parents[step]] |= isNeeded[step];
      // Steps are about to move, so the parent is held as a node meanwhile.
      parents[step] = nodes[parents[step]];
    }
    this.size = 1;
    for (let step = 1; step < size; step++) {
      steps[nodes[step]] = NONE;
      if (isNeeded[step] === 1) this.extend(parents[step], nodes[step]);
    }
  }
}

/** Collects the routes of all nets, in their order. */
export class RoutesBuilder implements Routes {
  readonly stepStart: Int32Array;
  nodes: Int32Array;
  parents: Int32Array;
  private netCount = 0;

  constructor(netCount: number) {
    this.stepStart = new Int32Array(netCount + 1);
    this.nodes = new Int32Array(8 * netCount);
    this.parents = new Int32Array(8 * netCount);
  }

  clear(): void {
    this.netCount = 0;
  }

  /** Takes some steps of a tree or of other routes as the next net's. */
  add({ nodes, parents }: Omit<Routes, 'stepStart'>, first: number, end: number): void {
    let size = this.stepStart[this.netCount];
    if (size + end - first > this.nodes.length) this.grow(2 * (size + end - first));
    for (let step = first; step < end; step++, size++) {
      this.nodes[size] = nodes[step];
      this.parents[size] = parents[step];
    }
    this.stepStart[++this.netCount] = size;
  }

  /** A copy, as plain data. */
  finish(): Routes {
    const size = this.stepStart[this.netCount];
    return {
      stepStart: this.stepStart.slice(),
      nodes: this.nodes.slice(0, size),
      parents: this.parents.slice(0, size),
    };
  }

  private grow(size: number): void {
    const { nodes, parents } = this;
    (this.nodes = new Int32Array(size)).set(nodes);
    (this.parents = new Int32Array(size)).set(parents);
  }
}

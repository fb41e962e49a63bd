import { keyOf, mix } from '../hash';
import type { Aig, Literal } from '../netlist/aig';
import type { Lowering } from '../netlist/lowering';
import { type Grouping, groupNodes, MOST_REGION_NODES } from './grouping';

/** A piece of a graph, numbered by its own structure alone. */
export interface Region {
  readonly aig: Aig;
  /** Equal for equal graphs. */
  readonly key: string;
  /** For each of its nodes, the equal literal of the whole graph. */
  readonly literals: Int32Array;
}

/** Cuts a graph into regions. Every AND node lies in exactly one. */
export function cutIntoRegions(lowering: Lowering): Region[] {
  const { aig } = lowering.circuit;
  const grouping = groupNodes(lowering);
  const members = new Map<number, number[]>();
  for (let node = aig.inputCount + 1; node < aig.nodeCount; node++) {
    const known = members.get(grouping.groups[node]);
    if (known === undefined) members.set(grouping.groups[node], [node]);
    else known.push(node);
  }
  const cutter = new Cutter(aig, grouping);
  const orders = [...members.values()].flatMap((nodes) => cutter.slice(cutter.order(nodes)));
  return orders.map((nodes) => cutter.extract(nodes));
}

class Cutter {
  /** Marks the nodes of the region at hand, and those that have been met. */
  private readonly inside: Int32Array;
  private readonly met: Int32Array;
  private mark = 0;
  /** Hashes of what a node reads and of what reads it, as far as the region's borders. */
  private readonly below: Int32Array;
  private readonly above: Int32Array;
  /** By node: its number in the region at hand. */
  private readonly numbers: Int32Array;
  /** By node: which of its two edges comes first. */
  private readonly firstSides: Uint8Array;

  constructor(
    private readonly aig: Aig,
    private readonly grouping: Grouping,
  ) {
    this.inside = new Int32Array(aig.nodeCount);
    this.met = new Int32Array(aig.nodeCount);
    this.below = new Int32Array(aig.nodeCount);
    this.above = new Int32Array(aig.nodeCount);
    this.numbers = new Int32Array(aig.nodeCount);
    this.firstSides = new Uint8Array(aig.nodeCount);
  }

  /**
   * Depth first from the roots. The hashes say which fanin goes first, since the numbers of the
   * whole graph shift with every distant edit.
   */
  order(nodes: readonly number[]): number[] {
    const { isRoot, positions } = this.grouping;
    this.enter(nodes);
    const roots = nodes.filter((node) => isRoot[node]);
    this.hashBelow(nodes);
    roots.sort(
      (first, second) =>
        positions[first] - positions[second] || this.below[first] - this.below[second],
    );
    this.hashAbove(nodes, roots);
    const order: number[] = [];
    for (const root of roots) this.descend(root, order);
    return order;
  }

  /** Cuts a large region into slices. What one reads of another becomes a root. */
  slice(order: number[]): number[][] {
    if (order.length <= MOST_REGION_NODES) return [order];
    const { fanins } = this.aig;
    const size = Math.ceil(order.length / Math.ceil(order.length / MOST_REGION_NODES));
    const slices: number[][] = [];
    for (let start = 0; start < order.length; start += size) {
      const nodes = order.slice(start, start + size);
      this.enter(nodes);
      for (const node of nodes) {
        for (let edge = 2 * node; edge < 2 * node + 2; edge++) {
          if (!this.isInside(fanins[edge])) this.grouping.isRoot[fanins[edge] >> 1] = 1;
        }
      }
      slices.push(nodes);
    }
    return slices;
  }

  extract(order: readonly number[]): Region {
    const { numbers } = this;
    const { isRoot, polarities } = this.grouping;
    this.enter(order);
    const inputs = this.numberInputs(order);
    const nodeCount = inputs.length + order.length + 1;
    const fanins = new Int32Array(2 * nodeCount);
    const literals = new Int32Array(nodeCount);
    const outputs: Literal[] = [];
    literals.set(inputs, 1);
    order.forEach((node, index) => {
      const number = (numbers[node] = inputs.length + 1 + index);
      const first = this.localLiteral(this.aig.fanins[2 * node]);
      const second = this.localLiteral(this.aig.fanins[2 * node + 1]);
      fanins[2 * number] = Math.min(first, second);
      fanins[2 * number + 1] = Math.max(first, second);
      literals[number] = 2 * node;
      if (isRoot[node]) outputs.push(2 * number + polarities[node]);
    });
    const aig = { inputCount: inputs.length, nodeCount, fanins, outputs: Int32Array.from(outputs) };
    return { aig, key: keyOf(fanins, outputs), literals };
  }

  private enter(nodes: readonly number[]): void {
    this.mark++;
    for (const node of nodes) this.inside[node] = this.mark;
  }

  private isInside(literal: Literal): boolean {
    return this.inside[literal >> 1] === this.mark;
  }

  /** An input counts as it is passed on. */
  private complementOf(literal: Literal): number {
    return (literal & 1) ^ (this.isInside(literal) ? 0 : this.grouping.polarities[literal >> 1]);
  }

  private localLiteral(literal: Literal): Literal {
    return 2 * this.numbers[literal >> 1] + this.complementOf(literal);
  }

  private hashOfEdge(literal: Literal): number {
    return mix(
      this.isInside(literal) ? this.below[literal >> 1] : 0,
      1 + this.complementOf(literal),
    );
  }

  private hashBelow(nodes: readonly number[]): void {
    const { fanins } = this.aig;
    for (const node of nodes) {
      const sum = this.hashOfEdge(fanins[2 * node]) + this.hashOfEdge(fanins[2 * node + 1]);
      this.below[node] = mix(sum | 0, 3);
      this.above[node] =
        this.above[fanins[2 * node] >> 1] =
        this.above[fanins[2 * node + 1] >> 1] =
          0;
    }
  }

  private hashAbove(nodes: readonly number[], roots: readonly number[]): void {
    const { above } = this;
    const { fanins } = this.aig;
    roots.forEach((root, index) => (above[root] = mix(index, 5)));
    for (let index = nodes.length - 1; index >= 0; index--) {
      const node = nodes[index];
      const hash = mix(above[node], this.below[node]);
      for (let edge = 2 * node; edge < 2 * node + 2; edge++) {
        above[fanins[edge] >> 1] += mix(hash, this.hashOfEdge(fanins[edge]));
      }
    }
    const rankOf = (literal: Literal): number => mix(above[literal >> 1], this.hashOfEdge(literal));
    for (const node of nodes) {
      this.firstSides[node] = Number(rankOf(fanins[2 * node + 1]) < rankOf(fanins[2 * node]));
    }
  }

  private faninOf(node: number, side: number): Literal {
    return this.aig.fanins[2 * node + (side ^ this.firstSides[node])];
  }

  private descend(root: number, order: number[]): void {
    const { met, mark } = this;
    const isOpen = (literal: Literal): boolean =>
      this.isInside(literal) && met[literal >> 1] !== mark;
    const stack = met[root] === mark ? [] : [root];
    while (stack.length > 0) {
      const node = stack[stack.length - 1];
      if (isOpen(this.faninOf(node, 0))) stack.push(this.faninOf(node, 0) >> 1);
      else if (isOpen(this.faninOf(node, 1))) stack.push(this.faninOf(node, 1) >> 1);
      else {
        met[node] = mark;
        order.push(stack.pop()!);
      }
    }
  }

  /** In the order of first use. Returns their literals in the whole graph. */
  private numberInputs(order: readonly number[]): Literal[] {
    const inputs: Literal[] = [];
    for (const node of order) {
      for (let side = 0; side < 2; side++) {
        const fanin = this.faninOf(node, side) >> 1;
        if (this.isInside(2 * fanin) || this.met[fanin] === this.mark) continue;
        this.met[fanin] = this.mark;
        this.numbers[fanin] = inputs.push(2 * fanin + this.grouping.polarities[fanin]);
      }
    }
    return inputs;
  }
}

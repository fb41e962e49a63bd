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
  const cutter = new Cutter(aig, grouping);
  const members = membersOf(aig, grouping.groups, lowering.flat.module.nodes.length);
  const orders = members.flatMap((nodes) => cutter.slice(cutter.order(nodes)));
  return orders.map((nodes) => cutter.extract(nodes));
}

/** The nodes of each group in rising order, and the groups in the order of their first nodes. */
function membersOf(aig: Aig, groups: Int32Array, groupCount: number): Int32Array[] {
  const counts = new Int32Array(groupCount);
  const met: number[] = [];
  for (let node = aig.inputCount + 1; node < aig.nodeCount; node++)
    if (counts[groups[node]]++ === 0) met.push(groups[node]);
  const nodes = new Int32Array(aig.nodeCount);
  const places = new Int32Array(groupCount);
  let end = 0;
  const members = met.map((group) => {
    places[group] = end;
    return nodes.subarray(end, (end += counts[group]));
  });
  for (let node = aig.inputCount + 1; node < aig.nodeCount; node++)
    nodes[places[groups[node]]++] = node;
  return members;
}

class Cutter {
  /** Marks the nodes of the region at hand, and those that have been met. */
  private readonly inside: Int32Array;
  private readonly met: Int32Array;
  private mark = 0;
  /** Hashes of what a node reads and of what reads it, as far as the region's borders. */
  private readonly below: Int32Array;
  private readonly above: Int32Array;
  /** By edge: the hash of its fanin and its polarity. */
  private readonly edgeHashes: Int32Array;
  /** By node: its number in the region at hand. */
  private readonly numbers: Int32Array;
  /** By node: which of its two edges comes first. */
  private readonly firstSides: Uint8Array;
  /** The orders of all regions, one after another. */
  private readonly ordered: Int32Array;
  private orderedCount = 0;
  private readonly stack: Int32Array;

  constructor(
    private readonly aig: Aig,
    private readonly grouping: Grouping,
  ) {
    this.inside = new Int32Array(aig.nodeCount);
    this.met = new Int32Array(aig.nodeCount);
    this.below = new Int32Array(aig.nodeCount);
    this.above = new Int32Array(aig.nodeCount);
    this.edgeHashes = new Int32Array(2 * aig.nodeCount);
    this.numbers = new Int32Array(aig.nodeCount);
    this.firstSides = new Uint8Array(aig.nodeCount);
    this.ordered = new Int32Array(aig.nodeCount);
    this.stack = new Int32Array(aig.nodeCount);
  }

  /**
   * Depth first from the roots. The hashes say which fanin goes first, since the numbers of the
   * whole graph shift with every distant edit.
   */
  order(nodes: Int32Array): Int32Array {
    const { isRoot, positions } = this.grouping;
    this.enter(nodes);
    const roots: number[] = [];
    for (let index = 0; index < nodes.length; index++)
      if (isRoot[nodes[index]]) roots.push(nodes[index]);
    this.hashBelow(nodes);
    roots.sort(
      (first, second) =>
        positions[first] - positions[second] || this.below[first] - this.below[second],
    );
    this.hashAbove(nodes, roots);
    const start = this.orderedCount;
    for (const root of roots) this.descend(root);
    return this.ordered.subarray(start, this.orderedCount);
  }

  /** Cuts a large region into slices. What one reads of another becomes a root. */
  slice(order: Int32Array): Int32Array[] {
    if (order.length <= MOST_REGION_NODES) return [order];
    const { fanins } = this.aig;
    const size = Math.ceil(order.length / Math.ceil(order.length / MOST_REGION_NODES));
    const slices: Int32Array[] = [];
    for (let start = 0; start < order.length; start += size) {
      const nodes = order.subarray(start, start + size);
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

  extract(order: Int32Array): Region {
    const { numbers } = this;
    const { isRoot, polarities } = this.grouping;
    this.enter(order);
    const inputs = this.numberInputs(order);
    const nodeCount = inputs.length + order.length + 1;
    const fanins = new Int32Array(2 * nodeCount);
    const literals = new Int32Array(nodeCount);
    const outputs: Literal[] = [];
    literals.set(inputs, 1);
    for (let index = 0; index < order.length; index++) {
      const node = order[index];
      const number = (numbers[node] = inputs.length + 1 + index);
      const first = this.localLiteral(this.aig.fanins[2 * node]);
      const second = this.localLiteral(this.aig.fanins[2 * node + 1]);
      fanins[2 * number] = Math.min(first, second);
      fanins[2 * number + 1] = Math.max(first, second);
      literals[number] = 2 * node;
      if (isRoot[node]) outputs.push(2 * number + polarities[node]);
    }
    const aig = { inputCount: inputs.length, nodeCount, fanins, outputs: new Int32Array(outputs) };
    return { aig, key: keyOf(fanins, aig.outputs), literals };
  }

  private enter(nodes: Int32Array): void {
    this.mark++;
    for (let index = 0; index < nodes.length; index++) this.inside[nodes[index]] = this.mark;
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

  private hashBelow(nodes: Int32Array): void {
    const { fanins } = this.aig;
    const { above, below, edgeHashes } = this;
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      for (let edge = 2 * node; edge < 2 * node + 2; edge++) {
        edgeHashes[edge] = this.hashOfEdge(fanins[edge]);
        above[fanins[edge] >> 1] = 0;
      }
      below[node] = mix((edgeHashes[2 * node] + edgeHashes[2 * node + 1]) | 0, 3);
      above[node] = 0;
    }
  }

  private hashAbove(nodes: Int32Array, roots: readonly number[]): void {
    const { above, edgeHashes } = this;
    const { fanins } = this.aig;
    roots.forEach((root, index) => (above[root] = mix(index, 5)));
    for (let index = nodes.length - 1; index >= 0; index--) {
      const node = nodes[index];
      const hash = mix(above[node], this.below[node]);
      for (let edge = 2 * node; edge < 2 * node + 2; edge++) {
        above[fanins[edge] >> 1] += mix(hash, edgeHashes[edge]);
      }
    }
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      this.firstSides[node] = this.rankOf(2 * node + 1) < this.rankOf(2 * node) ? 1 : 0;
    }
  }

  private rankOf(edge: number): number {
    return mix(this.above[this.aig.fanins[edge] >> 1], this.edgeHashes[edge]);
  }

  private faninOf(node: number, side: number): Literal {
    return this.aig.fanins[2 * node + (side ^ this.firstSides[node])];
  }

  private descend(root: number): void {
    const { inside, met, mark, stack } = this;
    stack[0] = root;
    for (let height = met[root] === mark ? 0 : 1; height > 0;) {
      const node = stack[height - 1];
      const first = this.faninOf(node, 0) >> 1;
      const second = this.faninOf(node, 1) >> 1;
      if (inside[first] === mark && met[first] !== mark) stack[height++] = first;
      else if (inside[second] === mark && met[second] !== mark) stack[height++] = second;
      else {
        met[node] = mark;
        this.ordered[this.orderedCount++] = node;
        height--;
      }
    }
  }

  /** In the order of first use. Returns their literals in the whole graph. */
  private numberInputs(order: Int32Array): Literal[] {
    const inputs: Literal[] = [];
    for (let index = 0; index < order.length; index++) {
      for (let side = 0; side < 2; side++) {
        const fanin = this.faninOf(order[index], side) >> 1;
        if (this.isInside(2 * fanin) || this.met[fanin] === this.mark) continue;
        this.met[fanin] = this.mark;
        this.numbers[fanin] = inputs.push(2 * fanin + this.grouping.polarities[fanin]);
      }
    }
    return inputs;
  }
}

import { type Aig, type Descendant, type Literal, nodeLevels } from '../netlist/aig';
import { FanoutLists } from './fanout-lists';
import { type LevelBounds, requiredLevels } from './level-bounds';
import { ABSENT, NodeTable } from './node-table';

/** The first fanin of an input, and of a node that is gone. */
const NO_FANIN = -1;

/**
 * An and-inverter graph whose nodes can be replaced in place. It stays structurally hashed, and a
 * node goes as soon as nothing reads it. Numbers are never used twice, so new nodes are out of
 * topological order until `finish`.
 */
export class EditableAig {
  readonly inputCount: number;
  readonly capacity: number;
  nodeCount: number;
  andCount: number;
  readonly fanins: Int32Array;
  readonly references: Int32Array;
  /** The references that are not edges: those of outputs. */
  readonly holds: Int32Array;
  readonly fanouts: FanoutLists;
  readonly table: NodeTable;
  /** Not propagated by a replacement: a pass refreshes the level of each node that it looks at. */
  readonly levels: Int32Array;
  readonly required: Int32Array;
  readonly ancestors: Int32Array;
  /** For each node, the ancestor of the last of its readers that went. */
  readonly lostReaders: Int32Array;
  /** One more than the literal that took a node's place, or 0. */
  private readonly successors: Int32Array;
  private readonly replaced: number[] = [];
  private readonly stack: Int32Array;

  constructor(
    private readonly original: Aig,
    bounds: LevelBounds,
    spareNodes: number = 2 * original.nodeCount + 256,
  ) {
    const { inputCount, nodeCount } = original;
    const capacity = (this.capacity = nodeCount + spareNodes);
    this.inputCount = inputCount;
    this.nodeCount = nodeCount;
    this.andCount = nodeCount - inputCount - 1;
    this.fanins = new Int32Array(2 * capacity);
    this.references = new Int32Array(capacity);
    this.holds = new Int32Array(capacity);
    this.fanouts = new FanoutLists(capacity);
    this.table = new NodeTable(this.fanins, nodeCount);
    this.levels = new Int32Array(capacity);
    this.required = new Int32Array(capacity);
    this.ancestors = new Int32Array(capacity);
    this.lostReaders = new Int32Array(capacity);
    this.successors = new Int32Array(capacity);
    this.stack = new Int32Array(capacity);
    this.load(bounds);
  }

  private load(bounds: LevelBounds): void {
    const { original, inputCount, nodeCount } = this;
    const levels = nodeLevels(original, bounds.arrivals);
    this.levels.set(levels);
    this.required.set(requiredLevels(original, bounds, levels));
    this.fanins.fill(NO_FANIN, 0, 2 * inputCount + 2);
    for (let node = 0; node < nodeCount; node++) {
      this.ancestors[node] = node;
      if (node <= inputCount) continue;
      this.connect(2 * node, original.fanins[2 * node]);
      this.connect(2 * node + 1, original.fanins[2 * node + 1]);
      this.table.add(node);
    }
    for (let output = 0; output < original.outputs.length; output++) {
      this.hold(original.outputs[output] >> 1, 1);
    }
  }

  isAnd(node: number): boolean {
    return this.fanins[2 * node] !== NO_FANIN;
  }

  exists(node: number): boolean {
    return node <= this.inputCount || this.isAnd(node);
  }

  get outputCount(): number {
    return this.original.outputs.length;
  }

  output(index: number): Literal {
    return this.current(this.original.outputs[index]);
  }

  refreshLevel(node: number): number {
    const { levels, fanins } = this;
    const level = 1 + Math.max(levels[fanins[2 * node] >> 1], levels[fanins[2 * node + 1] >> 1]);
    return (levels[node] = level);
  }

  /** A new node has no reader yet: give it one, or `discard` it. */
  and(first: Literal, second: Literal): Literal {
    const found = this.table.find(first, second);
    if (found !== ABSENT) return found;
    const node = this.nodeCount++;
    this.andCount++;
    this.connect(2 * node, first);
    this.connect(2 * node + 1, second);
    this.table.add(node);
    this.required[node] = this.refreshLevel(node);
    return 2 * node;
  }

  /** Gives all readers of a node a literal instead, which must not depend on that node. */
  replace(node: number, literal: Literal): void {
    this.table.remove(node);
    this.scheduleReplacement(node, literal);
    while (this.replaced.length > 0) this.moveReaders(this.replaced.pop()!);
  }

  /** Removes a node if nothing reads it, and likewise its fanins. */
  discard(root: number): void {
    const { stack, fanins, references } = this;
    if (references[root] > 0 || !this.isAnd(root)) return;
    stack[0] = root;
    for (let top = 1; top > 0; this.andCount--) {
      const node = stack[--top];
      this.table.remove(node);
      for (let edge = 2 * node; edge < 2 * node + 2; edge++) {
        const fanin = fanins[edge] >> 1;
        this.disconnect(edge);
        this.lostReaders[fanin] = this.ancestors[node];
        if (references[fanin] === 0 && this.isAnd(fanin)) stack[top++] = fanin;
      }
      fanins[2 * node] = NO_FANIN;
    }
  }

  /** The AND nodes, depth first from the outputs, each after its fanins. */
  topologicalOrder(): Int32Array {
    const { stack, fanins } = this;
    const order = new Int32Array(this.andCount);
    const done = new Uint8Array(this.nodeCount).fill(1, 0, this.inputCount + 1);
    let count = 0;
    for (let output = 0; output < this.outputCount; output++) {
      stack[0] = this.output(output) >> 1;
      for (let top = done[stack[0]] ? 0 : 1; top > 0;) {
        const node = stack[top - 1];
        if (!done[fanins[2 * node] >> 1]) stack[top++] = fanins[2 * node] >> 1;
        else if (!done[fanins[2 * node + 1] >> 1]) stack[top++] = fanins[2 * node + 1] >> 1;
        else done[(order[count++] = stack[--top])] = 1;
      }
    }
    return order.subarray(0, count);
  }

  finish(): Descendant {
    const { inputCount } = this;
    const order = this.topologicalOrder();
    const nodeCount = inputCount + 1 + order.length;
    const fanins = new Int32Array(2 * nodeCount);
    const ancestors = new Int32Array(nodeCount);
    const positions = new Int32Array(this.nodeCount);
    const moved = (literal: Literal): Literal => 2 * positions[literal >> 1] + (literal & 1);
    for (let position = 0; position < nodeCount; position++) {
      const node = position <= inputCount ? position : order[position - inputCount - 1];
      positions[node] = position;
      ancestors[position] = this.ancestors[node];
      if (position <= inputCount) continue;
      const first = moved(this.fanins[2 * node]);
      const second = moved(this.fanins[2 * node + 1]);
      fanins[2 * position] = Math.min(first, second);
      fanins[2 * position + 1] = Math.max(first, second);
    }
    const outputs = this.original.outputs.map((output) => moved(this.current(output)));
    return { aig: { inputCount, nodeCount, fanins, outputs }, ancestors };
  }

  private current(literal: Literal): Literal {
    const { successors } = this;
    while (successors[literal >> 1] !== 0) literal = (successors[literal >> 1] - 1) ^ (literal & 1);
    return literal;
  }

  /** The successor is held meanwhile, so that it, or what replaces it in turn, cannot go. */
  private scheduleReplacement(node: number, literal: Literal): void {
    this.successors[node] = literal + 1;
    this.hold(literal >> 1, 1);
    this.replaced.push(node);
  }

  private moveReaders(node: number): void {
    const { fanouts, required } = this;
    const literal = this.current(2 * node);
    const successor = literal >> 1;
    required[successor] = Math.min(required[successor], required[node]);
    while (fanouts.first[node] !== 0) this.redirect(fanouts.first[node], literal);
    this.hold(successor, this.holds[node] - 1);
    this.hold(node, -this.holds[node]);
    this.discard(node);
    this.discard(successor);
  }

  /** A reader that becomes trivial, or the twin of another node, is replaced in its turn. */
  private redirect(edge: number, literal: Literal): void {
    const { fanins, table } = this;
    const reader = edge >> 1;
    table.remove(reader);
    this.disconnect(edge);
    this.connect(edge, literal ^ (fanins[edge] & 1));
    if (this.successors[reader] !== 0) return;
    const twin = table.find(fanins[edge], fanins[edge ^ 1]);
    if (twin === ABSENT) table.add(reader);
    else this.scheduleReplacement(reader, twin);
  }

  private hold(node: number, count: number): void {
    this.holds[node] += count;
    this.references[node] += count;
  }

  private connect(edge: number, literal: Literal): void {
    this.fanins[edge] = literal;
    this.references[literal >> 1]++;
    this.fanouts.add(literal >> 1, edge);
  }

  private disconnect(edge: number): void {
    const node = this.fanins[edge] >> 1;
    this.references[node]--;
    this.fanouts.remove(node, edge);
  }
}

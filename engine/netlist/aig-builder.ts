import type { Formula } from '../boolean/formula';
import { type Aig, type Descendant, FALSE, type Literal, negate, TRUE } from './aig';

const INPUT = -1;

const moved = (positions: Int32Array, literal: Literal): Literal =>
  2 * positions[literal >> 1] + (literal & 1);

/** Builds an and-inverter graph with structural hashing, noting each new node's ancestor. */
export class AigBuilder {
  /** Recorded for each node made from now on. A node that exists already keeps its own. */
  ancestor = 0;
  nodeCount = 1;
  inputCount = 0;
  private fanins: Int32Array;
  private ancestors: Int32Array;
  private table: Int32Array;

  /** The first `inputCount` inputs get the literals that they have in a finished graph. */
  constructor(inputCount: number = 0, expectedNodes: number = 0) {
    const capacity = 2 ** Math.ceil(Math.log2(Math.max(64, inputCount + 2, expectedNodes)));
    this.fanins = new Int32Array(2 * capacity);
    this.ancestors = new Int32Array(capacity);
    this.table = new Int32Array(2 * capacity);
    this.inputCount = inputCount;
    this.nodeCount = inputCount + 1;
    this.fanins.fill(INPUT, 2, 2 * this.nodeCount);
    for (let input = 1; input <= inputCount; input++) this.ancestors[input] = input;
  }

  addInput(): Literal {
    if (this.nodeCount === this.ancestors.length) this.grow();
    this.inputCount++;
    return 2 * this.append(INPUT, INPUT);
  }

  isAnd(node: number): boolean {
    return node > 0 && this.fanins[2 * node] !== INPUT;
  }

  fanin(node: number, side: 0 | 1): Literal {
    return this.fanins[2 * node + side];
  }

  /** The literal of `first & second` if that needs no new node, and otherwise -1. */
  find(first: Literal, second: Literal): Literal {
    if (first > second) return this.find(second, first);
    if (first === FALSE || first === negate(second)) return FALSE;
    if (first === TRUE || first === second) return second;
    const node = this.table[this.slotOf(first, second)];
    return node === 0 ? -1 : 2 * node;
  }

  and(first: Literal, second: Literal): Literal {
    if (first > second) return this.and(second, first);
    if (first === FALSE || first === negate(second)) return FALSE;
    if (first === TRUE || first === second) return second;
    if (this.nodeCount === this.ancestors.length) this.grow();
    const slot = this.slotOf(first, second);
    if (this.table[slot] === 0) this.table[slot] = this.append(first, second);
    return 2 * this.table[slot];
  }

  /** For a copy of a hashed graph, in which no two nodes can meet. Hashing never finds it. */
  distinctAnd(first: Literal, second: Literal): Literal {
    if (this.nodeCount === this.ancestors.length) this.grow();
    return 2 * this.append(Math.min(first, second), Math.max(first, second));
  }

  /** A node of its own that repeats a literal. Hashing never finds it, so it can stand for a wire. */
  buffer(literal: Literal): Literal {
    return this.distinctAnd(TRUE, literal);
  }

  or(first: Literal, second: Literal): Literal {
    return negate(this.and(negate(first), negate(second)));
  }

  /** Complements are moved to the result, so that XOR and XNOR of one pair share their nodes. */
  xor(first: Literal, second: Literal): Literal {
    const left = first & ~1;
    const right = second & ~1;
    const both = this.and(left, right);
    const neither = this.and(negate(left), negate(right));
    return this.and(negate(both), negate(neither)) ^ ((first ^ second) & 1);
  }

  mux(condition: Literal, whenTrue: Literal, whenFalse: Literal): Literal {
    if (whenTrue === whenFalse) return whenTrue;
    if (whenTrue === TRUE || whenTrue === condition) return this.or(condition, whenFalse);
    if (whenFalse === TRUE) return this.or(negate(condition), whenTrue);
    if (whenFalse === condition) return this.and(condition, whenTrue);
    if (whenTrue === negate(whenFalse)) return this.xor(condition, whenFalse);
    return this.or(this.and(condition, whenTrue), this.and(negate(condition), whenFalse));
  }

  /** Joins any number of literals in a balanced tree. */
  tree(kind: 'and' | 'or' | 'xor', literals: ArrayLike<Literal>): Literal {
    if (literals.length === 0) return kind === 'and' ? TRUE : FALSE;
    return this.join(kind, literals, 0, literals.length);
  }

  formula(formula: Formula, variables: ArrayLike<Literal>): Literal {
    const build = (operand: Formula): Literal => this.formula(operand, variables);
    switch (formula.kind) {
      case 'constant':
        return formula.value ? TRUE : FALSE;
      case 'variable':
        return variables[formula.index];
      case 'not':
        return negate(build(formula.operand));
      case 'mux':
        return this.mux(
          build(formula.condition),
          build(formula.whenTrue),
          build(formula.whenFalse),
        );
      default:
        return this.tree(formula.kind, formula.operands.map(build));
    }
  }

  /**
   * Copies a graph onto some literals, by default the inputs of the same numbers, and returns those
   * of its outputs. `ancestors` has the one to record for each of its nodes.
   */
  graph(aig: Aig, inputs?: ArrayLike<Literal>, ancestors?: Int32Array): Literal[] {
    const { inputCount, nodeCount, fanins, outputs } = aig;
    while (this.nodeCount + nodeCount > this.ancestors.length) this.grow();
    const copies = new Int32Array(nodeCount);
    if (inputs !== undefined) copies.set(inputs, 1);
    else for (let node = 1; node <= inputCount; node++) copies[node] = 2 * node;
    for (let node = inputCount + 1; node < nodeCount; node++) {
      if (ancestors !== undefined) this.ancestor = ancestors[node];
      const first = fanins[2 * node];
      const second = fanins[2 * node + 1];
      copies[node] = this.and(copies[first >> 1] ^ (first & 1), copies[second >> 1] ^ (second & 1));
    }
    return Array.from(outputs, (output) => copies[output >> 1] ^ (output & 1));
  }

  /**
   * The finished graph: all inputs first, then the AND nodes that some output needs, in order.
   * `positions` has the number that each of this builder's nodes got there, or -1.
   */
  finish(outputs: ArrayLike<Literal>): Descendant & { positions: Int32Array } {
    const { positions, nodeCount } = this.renumber(this.markCones(outputs));
    const fanins = new Int32Array(2 * nodeCount);
    const ancestors = new Int32Array(nodeCount);
    for (let node = 0; node < this.nodeCount; node++) {
      const position = positions[node];
      if (position >= 0) ancestors[position] = this.ancestors[node];
      if (position <= this.inputCount) continue;
      const first = moved(positions, this.fanins[2 * node]);
      const second = moved(positions, this.fanins[2 * node + 1]);
      fanins[2 * position] = Math.min(first, second);
      fanins[2 * position + 1] = Math.max(first, second);
    }
    const roots = new Int32Array(outputs.length);
    for (let output = 0; output < roots.length; output++)
      roots[output] = moved(positions, outputs[output]);
    return {
      aig: { inputCount: this.inputCount, nodeCount, fanins, outputs: roots },
      ancestors,
      positions,
    };
  }

  /** The graph as it stands, for a builder whose inputs all came first and whose nodes are all needed. */
  whole(outputs: Int32Array): Aig {
    const { inputCount, nodeCount } = this;
    const fanins = this.fanins.slice(0, 2 * nodeCount).fill(0, 0, 2 * (inputCount + 1));
    return { inputCount, nodeCount, fanins, outputs };
  }

  wholeDescendant(outputs: Int32Array): Descendant {
    return { aig: this.whole(outputs), ancestors: this.ancestors.slice(0, this.nodeCount) };
  }

  private join(
    kind: 'and' | 'or' | 'xor',
    literals: ArrayLike<Literal>,
    start: number,
    end: number,
  ): Literal {
    if (end - start === 1) return literals[start];
    const middle = (start + end + 1) >> 1;
    const first = this.join(kind, literals, start, middle);
    const second = this.join(kind, literals, middle, end);
    if (kind === 'or') return this.or(first, second);
    return kind === 'and' ? this.and(first, second) : this.xor(first, second);
  }

  private renumber(needed: Uint8Array): { positions: Int32Array; nodeCount: number } {
    const positions = new Int32Array(this.nodeCount);
    let nodeCount = this.inputCount + 1;
    for (let node = 1, input = 1; node < this.nodeCount; node++) {
      if (this.fanins[2 * node] === INPUT) positions[node] = input++;
      else positions[node] = needed[node] ? nodeCount++ : -1;
    }
    return { positions, nodeCount };
  }

  private markCones(outputs: ArrayLike<Literal>): Uint8Array {
    const needed = new Uint8Array(this.nodeCount);
    for (let output = 0; output < outputs.length; output++) needed[outputs[output] >> 1] = 1;
    for (let node = this.nodeCount - 1; node > 0; node--) {
      if (!needed[node] || !this.isAnd(node)) continue;
      needed[this.fanins[2 * node] >> 1] = 1;
      needed[this.fanins[2 * node + 1] >> 1] = 1;
    }
    return needed;
  }

  private append(first: Literal, second: Literal): number {
    const node = this.nodeCount++;
    this.fanins[2 * node] = first;
    this.fanins[2 * node + 1] = second;
    this.ancestors[node] = this.ancestor;
    return node;
  }

  /** The slot that holds this pair, or the empty one where it belongs. */
  private slotOf(first: Literal, second: Literal): number {
    const { table, fanins } = this;
    const mask = table.length - 1;
    const hash = Math.imul(first, 0x9e3779b1) + Math.imul(second, 0x85ebca6b);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const node = table[slot];
      if (node === 0 || (fanins[2 * node] === first && fanins[2 * node + 1] === second))
        return slot;
    }
  }

  private grow(): void {
    const { fanins, ancestors } = this;
    this.fanins = new Int32Array(2 * fanins.length);
    this.fanins.set(fanins);
    this.ancestors = new Int32Array(2 * ancestors.length);
    this.ancestors.set(ancestors);
    this.table = new Int32Array(2 * this.table.length);
    for (let node = 1; node < this.nodeCount; node++) {
      if (this.isAnd(node)) this.table[this.slotOf(fanins[2 * node], fanins[2 * node + 1])] = node;
    }
  }
}

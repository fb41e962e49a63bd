import type { Aig, Literal } from '../netlist/aig';
import { NONE } from '../netlist/circuit';
import type { ChoiceGraph } from './choices';

const UNSEEN = -1;
const OPEN = -2;

/**
 * Numbers a graph anew, so that each class of equal nodes follows all that its members read. In
 * the graph given, only the first node of a class is read, and `replacements` leads from each
 * member to it. A member that would close a cycle is left out.
 */
export function orderClasses(aig: Aig, replacements: Int32Array): ChoiceGraph {
  const order = new ClassOrder(aig, replacements);
  for (const output of aig.outputs) order.visit(output >> 1);
  return order.finish();
}

class ClassOrder {
  /** By node: the next member of its class. The class goes by the name of its first. */
  private readonly nextMembers: Int32Array;
  /** By class: its new node, `UNSEEN`, or `OPEN` while it is on the stack. */
  private readonly positions: Int32Array;
  /** By class: the open class that it was last found to read. */
  private readonly blockers: Int32Array;
  /** By class: the member whose fanins are being visited. */
  private readonly cursors: Int32Array;
  private readonly dropped: Uint8Array;
  private readonly fanins: Int32Array;
  private readonly ancestors: Int32Array;
  private readonly alternatives: Int32Array;
  private nodeCount: number;

  constructor(
    private readonly aig: Aig,
    private readonly replacements: Int32Array,
  ) {
    const { inputCount, nodeCount } = aig;
    this.nextMembers = new Int32Array(nodeCount).fill(NONE);
    this.positions = new Int32Array(nodeCount).fill(UNSEEN);
    this.blockers = new Int32Array(nodeCount);
    this.cursors = new Int32Array(nodeCount);
    this.dropped = new Uint8Array(nodeCount);
    this.fanins = new Int32Array(2 * nodeCount);
    this.ancestors = new Int32Array(nodeCount);
    this.alternatives = new Int32Array(nodeCount).fill(NONE);
    this.nodeCount = inputCount + 1;
    for (let node = 0; node <= inputCount; node++)
      this.positions[node] = this.ancestors[node] = node;
    for (let node = nodeCount - 1; node > inputCount; node--) {
      const first = replacements[node] >> 1;
      if (first === node) continue;
      this.nextMembers[node] = this.nextMembers[first];
      this.nextMembers[first] = node;
    }
  }

  /** First members form no cycle among themselves, so the root itself is never blocked. */
  visit(root: number): void {
    const { positions, cursors } = this;
    const stack: number[] = [];
    const open = (first: number): void => {
      positions[first] = OPEN;
      stack.push((cursors[first] = first));
    };
    if (positions[root] === UNSEEN) open(root);
    while (stack.length > 0) {
      const first = stack[stack.length - 1];
      const member = cursors[first];
      const missing = member === NONE ? NONE : this.missingFanin(member);
      const blocker = missing === NONE ? NONE : this.blockerOf(missing);
      if (member === NONE) {
        this.place(stack.pop()!);
      } else if (missing !== NONE && blocker === NONE) {
        open(missing);
      } else if (missing !== NONE && member === first) {
        this.blockers[first] = blocker;
        positions[stack.pop()!] = UNSEEN;
      } else {
        this.dropped[member] = Number(missing !== NONE);
        cursors[first] = this.nextMembers[member];
      }
    }
  }

  finish(): ChoiceGraph {
    const { nodeCount } = this;
    const fanins = this.fanins.slice(0, 2 * nodeCount);
    const outputs = this.aig.outputs.map((output) => this.moved(output));
    return {
      aig: { inputCount: this.aig.inputCount, nodeCount, fanins, outputs },
      ancestors: this.ancestors.slice(0, nodeCount),
      alternatives: this.alternatives.slice(0, nodeCount),
    };
  }

  private missingFanin(member: number): number {
    const first = this.aig.fanins[2 * member] >> 1;
    const second = this.aig.fanins[2 * member + 1] >> 1;
    if (this.positions[first] < 0) return first;
    return this.positions[second] < 0 ? second : NONE;
  }

  private blockerOf(first: number): number {
    if (this.positions[first] === OPEN) return first;
    return this.positions[this.blockers[first]] === OPEN ? this.blockers[first] : NONE;
  }

  /** The first member comes last, where the readers find it. */
  private place(first: number): void {
    let previous = NONE;
    for (let node = this.nextMembers[first]; node !== NONE; node = this.nextMembers[node]) {
      if (!this.dropped[node]) previous = this.append(node, previous);
    }
    this.positions[first] = this.append(first, previous) >> 1;
  }

  /** `previous` and the result are literals with the function of the class. */
  private append(member: number, previous: Literal): Literal {
    const node = this.nodeCount++;
    const first = this.moved(this.aig.fanins[2 * member]);
    const second = this.moved(this.aig.fanins[2 * member + 1]);
    const complement = this.replacements[member] & 1;
    this.fanins[2 * node] = Math.min(first, second);
    this.fanins[2 * node + 1] = Math.max(first, second);
    this.ancestors[node] = member;
    if (previous !== NONE) this.alternatives[node] = previous ^ complement;
    return 2 * node + complement;
  }

  private moved(literal: Literal): Literal {
    return 2 * this.positions[literal >> 1] + (literal & 1);
  }
}

import { type Code, integersAt } from './compiled';
import type { EditableAig } from './editable-aig';

/** The nodes that would go with a root: its maximum fanout-free cone, down to some leaves. A graph has one. */
export class FreedCone {
  /** The root first, and each node before its fanins. */
  readonly nodes: Int32Array;
  private readonly leaves: Int32Array;
  private readonly code: Code;

  constructor({ code, capacity }: EditableAig) {
    this.code = code;
    this.nodes = integersAt(code.freedAddress(), capacity);
    // An operand may repeat.
    this.leaves = integersAt(code.allocate(2 * capacity), 2 * capacity);
  }

  get size(): number {
    return this.code.freedSize();
  }

  /** The leaves stay. Returns the size. */
  measure(root: number, leaves: Int32Array): number {
    this.leaves.set(leaves);
    return this.code.measureFreed(root, this.leaves.byteOffset, leaves.length);
  }

  measureWhole(root: number): number {
    return this.code.measureFreed(root, 0, 0);
  }
}

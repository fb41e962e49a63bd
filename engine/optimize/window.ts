import { type TruthTable, wordCountOf } from '../boolean/truth-table';
import { type Code, integersAt } from './compiled';
import type { EditableAig } from './editable-aig';

/** A node's cone down to a few leaves, and its truth table over those. A graph has one. */
export class Window {
  /** The first `leafCount` count. */
  readonly leaves: Int32Array;
  private readonly code: Code;

  constructor({ code }: EditableAig, mostLeaves: number) {
    this.code = code;
    code.setUpWindow(mostLeaves, 0);
    this.leaves = integersAt(code.windowAddress(), mostLeaves);
  }

  get leafCount(): number {
    return this.code.leafCount();
  }

  /** Starts with the root's fanins as the leaves. */
  open(root: number): void {
    this.code.openWindow(root);
  }

  /** Takes in the nodes that would go with the root, and any that add no leaf. */
  growOverFreed(): void {
    this.code.growOverFreed();
  }

  /** The latest leaf that can be taken in, or a negative number. */
  latestLeaf(): number {
    return this.code.latestLeaf();
  }

  /** How many more leaves there would be with this one taken in; 2 if it cannot be. */
  growthOf(leaf: number): number {
    return this.code.growthOf(leaf);
  }

  expand(leaf: number): void {
    this.code.expandLeaf(leaf);
  }

  /** Makes the freed cone that above the leaves, and returns its size. */
  measureFreed(root: number): number {
    return this.code.measureFreed(root, this.leaves.byteOffset, this.leafCount);
  }

  /** Also refreshes the levels of the cone. The window may grow further afterwards. */
  simulate(root: number): TruthTable {
    const variableCount = this.leafCount;
    const words = integersAt(this.code.simulateWindow(root), wordCountOf(variableCount)).slice();
    return { variableCount, words };
  }
}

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

  /** Encloses the nodes that would go with a root, makes them the freed cone, and counts them. */
  encloseFreed(root: number): number {
    const { code } = this;
    code.openWindow(root);
    code.growOverFreed();
    return code.measureFreed(root, this.leaves.byteOffset, this.leafCount);
  }

  /** Also refreshes the levels of the cone. */
  simulate(root: number): TruthTable {
    const variableCount = this.leafCount;
    const words = integersAt(this.code.simulateWindow(root), wordCountOf(variableCount)).slice();
    return { variableCount, words };
  }
}

import type { Budget } from '../budget';
import type { Aig, Descendant } from '../netlist/aig';
import { EditableAig } from './editable-aig';
import type { LevelBounds } from './level-bounds';

export interface ResubstitutionOptions {
  readonly bounds: LevelBounds;
  /** Of each node's window. Its truth tables double with each. */
  readonly leaves: number;
  /** The most gates in one replacement. */
  readonly gates: number;
  /** Also makes changes that save nothing, which may open the way for others. */
  readonly zeroGain?: boolean;
}

/**
 * Expresses each node anew through nearby nodes that stay, where that takes fewer gates than it
 * frees (Mishchenko and Brayton, "Scalable Logic Synthesis using a Simple Circuit Structure").
 */
export function resubstitute(aig: Aig, options: ResubstitutionOptions, budget: Budget): Descendant {
  const graph = new EditableAig(aig, options.bounds);
  const { code } = graph;
  const { leaves, gates, zeroGain = false } = options;
  code.setUpResubstitution(leaves);
  for (let node = aig.inputCount + 1; node < aig.nodeCount && budget.spend(); node++)
    code.resubstituteNode(node, gates, zeroGain);
  return graph.finish();
}

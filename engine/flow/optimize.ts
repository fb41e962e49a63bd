import type { Budget } from '../budget';
import type { Aig, Descendant } from '../netlist/aig';
import { Random } from '../random';
import { shrink, shrinkQuickly } from './area';
import { Draft } from './draft';

export interface FlowOptions {
  readonly effort: 'fast' | 'default' | 'high';
  readonly goal: 'area' | 'delay';
  readonly seed: number;
  /** For each output, where it is free. */
  readonly dontCares?: Aig;
}

/** The flows that need no search. For `high`, this gives the graph that `search` starts from. */
export function optimize(aig: Aig, options: FlowOptions, budget: Budget): Descendant {
  const context = { random: new Random(options.seed), budget: budget.allowance(Infinity) };
  const start = Draft.of(aig, context);
  const draft = options.effort === 'fast' ? shrinkQuickly(start) : shrink(start);
  // Where nothing is gained, the author's structure is the one that leads back to the lines.
  return (draft.size < start.size || draft.depth < start.depth ? draft : start).result;
}

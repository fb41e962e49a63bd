import type { Budget } from '../budget';
import { type Aig, depth, type Descendant } from '../netlist/aig';
import { Candidates } from '../verify/sweeping/candidates';
import { Patterns } from '../verify/sweeping/patterns';
import { Sweeper } from '../verify/sweeping/sweeper';

export interface SweepOptions {
  /** For each pair of nodes. */
  readonly conflictLimit?: number;
  /** How many nodes below a pair the solver may see. */
  readonly coneLimit?: number;
  /** At most this many words of 32 random patterns propose the pairs. */
  readonly simulationWords?: number;
  /** Makes no merge that would raise the graph's depth. */
  readonly keepDepth?: boolean;
  readonly seed?: number;
}

/**
 * SAT sweeping: merges the nodes that compute the same function, or its complement, or a constant.
 * It adds no node. A unit of the budget is about one propagation of the solver; when it is spent,
 * the merges proved so far are kept.
 */
export function sweep(aig: Aig, options: SweepOptions, budget: Budget): Descendant {
  const { conflictLimit = 100, coneLimit = 1000, simulationWords = 128 } = options;
  const candidates = new Candidates(aig, new Patterns(aig.inputCount, options.seed), budget);
  candidates.simulate(simulationWords, coneLimit);
  const requiredLevels = options.keepDepth ? latestLevels(aig) : undefined;
  const limits = { conflictLimit, coneLimit, attempts: 2, patience: 32, requiredLevels };
  return new Sweeper(aig, candidates, limits, budget).run();
}

function latestLevels(aig: Aig): Int32Array {
  const levels = new Int32Array(aig.nodeCount).fill(depth(aig));
  for (let edge = 2 * aig.nodeCount - 1; edge >= 2 * (aig.inputCount + 1); edge--) {
    const fanin = aig.fanins[edge] >> 1;
    levels[fanin] = Math.min(levels[fanin], levels[edge >> 1] - 1);
  }
  return levels;
}

import type { Budget } from '../budget';
import { type Aig, FALSE } from '../netlist/aig';
import { exhaustivePatterns, exhaustiveWordCount, simulateNodes, valueOf } from './simulate';
import { Candidates, NODES_PER_WORK } from './sweeping/candidates';
import type { PairLimits } from './sweeping/pair-prover';
import { Patterns } from './sweeping/patterns';
import { Sweeper } from './sweeping/sweeper';

/** What is known of the claim that every output of a graph is always 0. */
export type Refutation =
  | { readonly kind: 'proved' }
  /** A value for each input, under which some output is 1. */
  | { readonly kind: 'refuted'; readonly inputs: Uint8Array }
  /** The outputs that were not proved 0. */
  | { readonly kind: 'undecided'; readonly open: readonly number[] };

const FIRST_LIMITS: PairLimits = { conflictLimit: 100, coneLimit: 1000 };
const CONFLICT_LIMIT_GROWTH = 6;
const SIMULATION_WORDS = 512;
/** Trying every pattern is preferred when it costs at most this much for each allowed conflict. */
const EXHAUSTIVE_WORK_PER_CONFLICT = 1000;

/**
 * Proves that every output of a miter is 0, or finds a pattern that makes one 1. It sweeps the
 * graph again and again: first within small windows, which settles most miters and wastes little on
 * the pairs that do not matter, then with whole cones and ever more conflicts for each pair.
 */
export function refute(miter: Aig, budget: Budget): Refutation {
  const patterns = new Patterns(miter.inputCount);
  let aig = miter;
  for (let limits = FIRST_LIMITS; ; limits = raised(limits)) {
    const open = [...aig.outputs.keys()].filter((output) => aig.outputs[output] !== FALSE);
    if (open.length === 0) return { kind: 'proved' };
    if (budget.exhausted) return { kind: 'undecided', open };
    const exhaustiveWork = (exhaustiveWordCount(aig.inputCount) * aig.nodeCount) / NODES_PER_WORK;
    if (exhaustiveWork <= limits.conflictLimit * EXHAUSTIVE_WORK_PER_CONFLICT) {
      return tryEveryPattern(aig, budget) ?? { kind: 'undecided', open };
    }
    const swept = sweepOnce(aig, patterns, limits, budget);
    if (swept instanceof Uint8Array) return { kind: 'refuted', inputs: swept };
    aig = swept;
  }
}

function raised({ conflictLimit, coneLimit }: PairLimits): PairLimits {
  const growth = coneLimit === Infinity ? CONFLICT_LIMIT_GROWTH : 1;
  return { conflictLimit: growth * conflictLimit, coneLimit: Infinity };
}

/** The smaller graph, or a pattern that makes an output 1. */
function sweepOnce(
  aig: Aig,
  patterns: Patterns,
  limits: PairLimits,
  budget: Budget,
): Aig | Uint8Array {
  let witness: Uint8Array | undefined;
  const inspect = (values: Int32Array): void => void (witness ??= findWitness(aig, values));
  const shouldStop = (): boolean => witness !== undefined;
  const candidates = new Candidates(aig, patterns, budget, inspect);
  candidates.simulate(SIMULATION_WORDS, limits.coneLimit);
  if (witness !== undefined) return witness;
  const options = { ...limits, attempts: 3, shouldStop };
  const swept = new Sweeper(aig, candidates, options, budget).run().aig;
  candidates.flush();
  return witness ?? swept;
}

function tryEveryPattern(aig: Aig, budget: Budget): Refutation | undefined {
  const values = new Int32Array(aig.nodeCount);
  for (let word = 0; word < exhaustiveWordCount(aig.inputCount); word++) {
    if (!budget.spend(aig.nodeCount / NODES_PER_WORK)) return undefined;
    simulateNodes(aig, exhaustivePatterns(aig.inputCount, word), values);
    const inputs = findWitness(aig, values);
    if (inputs !== undefined) return { kind: 'refuted', inputs };
  }
  return { kind: 'proved' };
}

function findWitness({ inputCount, outputs }: Aig, values: Int32Array): Uint8Array | undefined {
  for (const output of outputs) {
    const word = valueOf(values, output);
    if (word === 0) continue;
    const bit = 31 - Math.clz32(word & -word);
    return Uint8Array.from(values.subarray(1, inputCount + 1), (value) => (value >>> bit) & 1);
  }
  return undefined;
}

import type { Budget } from '../budget';
import { type Aig, FALSE } from '../netlist/aig';
import {
  exhaustivePatterns,
  exhaustiveWordCount,
  simulateRange,
  usedInputs,
  valueOf,
} from './simulate';
import { Candidates, NODES_PER_WORK } from './sweeping/candidates';
import { Patterns } from './sweeping/patterns';
import { Sweeper, type SweeperOptions } from './sweeping/sweeper';

/** What is known of the claim that every output of a graph is always 0. */
export type Refutation =
  | { readonly kind: 'proved' }
  /** A value for each input, under which some output is 1. */
  | { readonly kind: 'refuted'; readonly inputs: Uint8Array }
  /** The outputs that were not proved 0. */
  | { readonly kind: 'undecided'; readonly open: readonly number[] };

const FIRST_CONE_LIMIT = 1000;
const FIRST_PATIENCE = 12;
const FIRST_CONFLICT_LIMIT = 100;
const CONFLICT_LIMIT_GROWTH = 6;
const SIMULATION_WORDS = 512;
/** Every pattern is tried once that costs no more than this, or than a few times the work so far. */
const LEAST_EXHAUSTIVE_WORK = 100_000;
const EXHAUSTIVE_FACTOR = 4;

/**
 * Proves that every output of a miter is 0, or finds a pattern that makes one 1. It sweeps the
 * graph again and again: first within small windows, which settles most miters and wastes little on
 * the pairs that do not matter, then with whole cones and ever more conflicts for each pair.
 */
export function refute(
  miter: Aig,
  budget: Budget,
  patterns: Patterns = new Patterns(miter.inputCount),
): Refutation {
  const spentBefore = budget.spent;
  let aig = miter;
  for (let round = 0; ; round++) {
    const open = [...aig.outputs.keys()].filter((output) => aig.outputs[output] !== FALSE);
    if (open.length === 0) return { kind: 'proved' };
    if (budget.exhausted) return { kind: 'undecided', open };
    const used = usedInputs(aig);
    const affordable = LEAST_EXHAUSTIVE_WORK + EXHAUSTIVE_FACTOR * (budget.spent - spentBefore);
    if ((exhaustiveWordCount(used.length) * aig.nodeCount) / NODES_PER_WORK <= affordable) {
      return tryEveryPattern(aig, used, budget) ?? { kind: 'undecided', open };
    }
    const swept = sweepOnce(aig, patterns, optionsOfRound(round), budget);
    if (swept instanceof Uint8Array) return { kind: 'refuted', inputs: swept };
    aig = swept;
  }
}

function optionsOfRound(round: number): SweeperOptions {
  return {
    conflictLimit: FIRST_CONFLICT_LIMIT * CONFLICT_LIMIT_GROWTH ** Math.max(0, round - 1),
    coneLimit: round === 0 ? FIRST_CONE_LIMIT : Infinity,
    attempts: 3,
    patience: FIRST_PATIENCE * 2 ** Math.max(0, round - 1),
  };
}

/** The smaller graph, or a pattern that makes an output 1. */
function sweepOnce(
  aig: Aig,
  patterns: Patterns,
  options: SweeperOptions,
  budget: Budget,
): Aig | Uint8Array {
  let witness: Uint8Array | undefined;
  const inspect = (values: Int32Array): void => void (witness ??= findWitness(aig, values));
  const shouldStop = (): boolean => witness !== undefined;
  const candidates = new Candidates(aig, patterns, budget, inspect);
  candidates.simulate(SIMULATION_WORDS, options.coneLimit);
  if (witness !== undefined) return witness;
  const swept = new Sweeper(aig, candidates, { ...options, shouldStop }, budget).run().aig;
  candidates.flush();
  return witness ?? swept;
}

function tryEveryPattern(
  aig: Aig,
  used: readonly number[],
  budget: Budget,
): Refutation | undefined {
  const values = new Int32Array(aig.nodeCount);
  for (let word = 0; word < exhaustiveWordCount(used.length); word++) {
    if (!budget.spend(aig.nodeCount / NODES_PER_WORK)) return undefined;
    exhaustivePatterns(used.length, word).forEach(
      (bits, index) => (values[used[index] + 1] = bits),
    );
    simulateRange(aig, values, aig.inputCount + 1, aig.nodeCount);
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

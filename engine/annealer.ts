import type { Budget } from './budget';
import { Random } from './random';

/** How an annealing cools. It knows nothing of what is annealed. */
export interface Schedule {
  /** The first and the last temperature, in units of cost. Those between fall by equal ratios. */
  readonly hot: number;
  readonly cold: number;
  readonly steps: number;
  /** The window of a move is sized so that this share of moves is accepted. */
  readonly acceptance: number;
  readonly leastRange: number;
  readonly mostRange: number;
}

/** Where an annealing stands. It is over when `step` reaches the schedule's `steps`. */
export interface Stage {
  readonly step: number;
  readonly temperature: number;
  /** How far a move may reach. */
  readonly range: number;
}

export interface Tally {
  readonly tried: number;
  readonly accepted: number;
}

export const totalOf = (tallies: readonly Tally[]): Tally => ({
  tried: tallies.reduce((sum, { tried }) => sum + tried, 0),
  accepted: tallies.reduce((sum, { accepted }) => sum + accepted, 0),
});

/** What is annealed. */
export interface Moves {
  /**
   * Draws a move that reaches no farther than `range`, and makes it if it raises the cost by less
   * than `allowance`. Tells whether it did.
   */
  attempt(range: number, allowance: number, random: Random): boolean;
}

export const firstStage = ({ hot, mostRange }: Schedule): Stage => ({
  step: 0,
  temperature: hot,
  range: mostRange,
});

export function nextStage(schedule: Schedule, stage: Stage, { tried, accepted }: Tally): Stage {
  const { hot, cold, steps, acceptance, leastRange, mostRange } = schedule;
  const step = stage.step + 1;
  const excess = tried === 0 ? 1 : accepted / tried / acceptance;
  const range = stage.range * Math.max(1 / 2, Math.min(2, excess));
  return {
    step,
    temperature: hot > 0 ? hot * (cold / hot) ** (step / Math.max(1, steps - 1)) : 0,
    range: Math.max(leastRange, Math.min(mostRange, range)),
  };
}

const QUANTILE_BITS = 12;

/**
 * Quantiles of the exponential distribution. Metropolis accepts a rise `d` with the chance
 * `exp(-d / T)`, which is the chance that `T` times one of these exceeds `d`.
 */
const QUANTILES = Float64Array.from(
  { length: 1 << QUANTILE_BITS },
  (_, index) => -Math.log((index + 0.5) / (1 << QUANTILE_BITS)),
);

const MOVES_BETWEEN_POLLS = 1024;

/** Tries `count` moves at one temperature, each a unit of the budget, or fewer if that runs out. */
export function holdTemperature(
  moves: Moves,
  { temperature, range }: Stage,
  count: number,
  random: Random,
  budget: Budget,
): Tally {
  let tried = 0;
  let accepted = 0;
  while (tried < count) {
    const batch = Math.min(MOVES_BETWEEN_POLLS, count - tried);
    if (!budget.spend(batch)) break;
    accepted += tryBatch(moves, temperature, range, batch, random);
    tried += batch;
  }
  return { tried, accepted };
}

function tryBatch(
  moves: Moves,
  temperature: number,
  range: number,
  count: number,
  random: Random,
): number {
  let accepted = 0;
  for (let move = 0; move < count; move++) {
    const allowance = temperature * QUANTILES[random.word() >>> (32 - QUANTILE_BITS)];
    if (moves.attempt(range, allowance, random)) accepted++;
  }
  return accepted;
}

/** A seed for one of the parts of a run, so that no part depends on how many numbers another drew. */
export const seedFor = (seed: number, part: number): number =>
  new Random(new Random(seed).word() + part).word();

import { firstStage, nextStage, type Schedule, seedFor, type Stage } from '../../annealer';
import type { Budget } from '../../budget';
import { costOf } from '../half-perimeter';
import type { Placement, PlacementProblem } from '../problem';
import { wholeOf } from './band';
import { pitchOf, stepCostOf } from './scales';
import { annealBand } from './round';

export interface RefinementOptions {
  readonly seed: number;
  readonly movesPads?: boolean;

  /** The moves for each cell, over all slices. */
  readonly sweeps?: number;
}

/** A refinement between two slices, as plain data. */
export interface Refinement {
  /** Legal, and never worse than the start. */
  readonly best: Placement;
  /** Its weighted half-perimeter. */
  readonly bestCost: number;
  readonly isDone: boolean;
  readonly seed: number;
  readonly movesPads: boolean;

  readonly current: Placement;
  /** The passes still to end. The first is under way, and at `stage`. */
  readonly passes: readonly Schedule[];
  readonly stage: Stage;
}

const SWEEPS = 1000;
const SWEEPS_PER_STEP = 10;

/**
 * Each pass warms the best placement so far and cools it again. It gains only near its end, so
 * short and cool passes come first: a refinement that is cancelled early has their gains.
 */
const PASSES = [
  { share: 0.04, hot: 0.05, cold: 0.02 },
  { share: 0.16, hot: 0.25, cold: 0.04 },
  { share: 0.8, hot: 0.6, cold: 0.05 },
];

/** `start` must be legal. */
export function beginRefinement(
  problem: PlacementProblem,
  start: Placement,
  { seed, movesPads = false, sweeps = SWEEPS }: RefinementOptions,
): Refinement {
  const stepCost = stepCostOf(problem);
  const pitch = pitchOf(problem);
  const passes = PASSES.map(({ share, hot, cold }) => ({
    hot: hot * stepCost,
    cold: cold * stepCost,
    steps: Math.max(1, Math.round((share * sweeps) / SWEEPS_PER_STEP)),
    acceptance: 0.1,
    leastRange: 2 * pitch,
    mostRange: 8 * pitch,
  }));
  const bestCost = costOf(problem, start);
  return {
    best: start,
    bestCost,
    isDone: bestCost === 0,
    seed,
    movesPads,

    current: start,
    passes,
    stage: firstStage(passes[0]),
  };
}

/**
 * Goes on with a refinement for about `work` moves, and at least for one step of the temperature.
 * How the work is sliced does not change the result. The refinement given is not changed, so after
 * a cancellation its `best` still stands.
 */
export function refineByAnnealing(
  problem: PlacementProblem,
  refinement: Refinement,
  work: number,
  budget: Budget,
): Refinement {
  const end = budget.spent + work;
  while (!refinement.isDone) {
    refinement = afterStep(problem, refinement, budget);
    if (budget.spent >= end || budget.exhausted) break;
  }
  return refinement;
}

function afterStep(problem: PlacementProblem, refinement: Refinement, budget: Budget): Refinement {
  const { current, passes, stage, movesPads } = refinement;
  const seed = seedFor(refinement.seed, 0);
  const pads = movesPads ? 'move' : 'stay';
  const band = wholeOf(problem.core);
  const { placement, tally } = annealBand(
    { problem, placement: current, band, stage, sweeps: SWEEPS_PER_STEP, seed, pads },
    budget,
  );
  const cost = costOf(problem, placement);
  const best = cost < refinement.bestCost ? placement : refinement.best;
  const next = { ...refinement, seed, best, bestCost: Math.min(cost, refinement.bestCost) };
  if (stage.step + 1 < passes[0].steps)
    return { ...next, current: placement, stage: nextStage(passes[0], stage, tally) };
  if (passes.length === 1) return { ...next, current: best, isDone: true };
  return { ...next, current: best, passes: passes.slice(1), stage: firstStage(passes[1]) };
}

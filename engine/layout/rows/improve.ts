import { firstStage, nextStage, type Schedule } from '../../annealer';
import type { Budget } from '../../budget';
import { Random } from '../../random';
import { wholeOf } from '../annealing/band';

import { BandAnnealer } from '../annealing/round';
import { padsCanFloat } from '../annealing/shore';
import { costOf, meanWeightOf } from '../half-perimeter';
import { reassignPads } from '../pads/reassign';
import type { PlacerOptions } from '../placer';
import type { Placement, PlacementProblem } from '../problem';
import { Renumbering } from './renumbering';

/** The sweeps for 1,000 cells, and the fewest and most for any number. */
const SWEEPS = 200;
const FEWEST_SWEEPS = 25;
const MOST_SWEEPS = 1600;
const EFFORTS = { fast: 0.15, default: 1, high: 5 };
/** The first temperature of those sweeps, in costs of the mean net, and the last one's share of it. */
const HOT = 0.115;
const COLD = 0.15;
/** Sweeps at temperature zero, for each one before. */
const QUENCH = 0.06;

export type RowOptions = Pick<PlacerOptions, 'seed' | 'effort' | 'movesPads'>;

/**
 * Detailed placement: a short anneal, too cool to undo the overall arrangement, of moves that keep
 * the rows legal. Macros stay. The result is legal and never longer than the placement given.
 */
export function improveRows(
  problem: PlacementProblem,
  placement: Placement,
  options: RowOptions,
  budget: Budget,
): Placement {
  if (problem.graph.netCount === 0) return placement;
  const sorted = new Renumbering(problem, placement);
  return sorted.restore(annealAndQuench(sorted.problem, sorted.placement, options, budget));
}

function annealAndQuench(
  problem: PlacementProblem,
  start: Placement,
  { seed, effort, movesPads }: RowOptions,
  budget: Budget,
): Placement {
  const random = new Random(seed);
  const band = wholeOf(problem.core);
  const improve = (placement: Placement, schedule: Schedule, pads: 'stay' | 'float'): Placement => {
    const annealer = new BandAnnealer({ problem, placement, band, pads }, random, budget);
    for (let stage = firstStage(schedule); stage.step < schedule.steps && !budget.exhausted;)
      stage = nextStage(schedule, stage, annealer.sweep(stage));
    const result = annealer.placement();
    if (movesPads) reassignPads(problem, result, budget);
    return costOf(problem, result) < costOf(problem, placement) ? result : placement;
  };
  const schedule = scheduleFor(problem, start, effort);
  const annealed = improve(start, schedule, movesPads && padsCanFloat(problem) ? 'float' : 'stay');
  return improve(annealed, quenchAfter(schedule), 'stay');
}

export function quenchAfter(schedule: Schedule): Schedule {
  return { ...schedule, hot: 0, steps: Math.ceil(QUENCH * schedule.steps) + 1 };
}

/** One sweep at each step. Small designs gain most from a sweep, and can afford many. */
export function scheduleFor(
  problem: PlacementProblem,
  start: Placement,
  effort: RowOptions['effort'],
): Schedule {
  const { cellCount, graph, core } = problem;
  const usual = Math.max(FEWEST_SWEEPS, Math.min(MOST_SWEEPS, SWEEPS * (1000 / cellCount) ** 0.6));
  const steps = Math.ceil(EFFORTS[effort] * usual);
  const hot = (HOT * (steps / SWEEPS) ** 0.25 * costOf(problem, start)) / graph.netCount;
  return {
    hot,
    cold: COLD * hot,
    steps,
    acceptance: 0.2,
    leastRange: core.rowHeight,
    mostRange: core.rowHeight + hot / meanWeightOf(problem),
  };
}

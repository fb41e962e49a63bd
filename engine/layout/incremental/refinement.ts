import type { Budget } from '../../budget';

import { beginRefinement, refineByAnnealing, type Refinement } from '../annealing/refine';
import { costOf } from '../half-perimeter';
import { NoRoomError, type Placement, type PlacementProblem } from '../problem';
import { type GlobalInput, settleGlobally } from '../quadratic/global';
import { finishRows } from '../rows/tasks';

/** Other work that needs the thread waits for so many moves. */
const MOVES_IN_SLICE = 300_000;

/** The annealer's start: the placement as it is, or relaxed if that is shorter. */
export function prepareRefinement(input: GlobalInput, budget: Budget): Refinement {
  const { problem, placement, options } = input;
  const relaxed = relax(input, budget);
  const isShorter = costOf(problem, relaxed) < costOf(problem, placement);
  return beginRefinement(problem, isShorter ? relaxed : placement, options);
}

/** An edit can pull at whole groups of cells, which fixed points move and a cool annealer does not. */
function relax(input: GlobalInput, budget: Budget): Placement {
  try {
    return finishRows({ ...input, placement: settleGlobally(input, budget) }, budget);
  } catch (error) {
    if (error instanceof NoRoomError) return input.placement;
    throw error;
  }
}

export function refineSlice(
  { problem, refinement }: { problem: PlacementProblem; refinement: Refinement },
  budget: Budget,
): Refinement {
  return refineByAnnealing(problem, refinement, MOVES_IN_SLICE, budget);
}

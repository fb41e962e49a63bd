import type { Budget } from '../../budget';
import { refineByAnnealing, type Refinement } from '../annealing/refine';
import type { PlacementProblem } from '../problem';

/** Other work that needs the thread waits for so many moves. */
const MOVES_IN_SLICE = 300_000;

export function refineSlice(
  { problem, refinement }: { problem: PlacementProblem; refinement: Refinement },
  budget: Budget,
): Refinement {
  return refineByAnnealing(problem, refinement, MOVES_IN_SLICE, budget);
}

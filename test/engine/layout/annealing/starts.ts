import { Budget } from '../../../../engine/budget';
import { reassignPads } from '../../../../engine/layout/pads/reassign';
import type { Placement, PlacementProblem } from '../../../../engine/layout/problem';
import { legalize } from '../../../../engine/layout/rows/legalize';
import { netsOf, wirelengthOf } from '../../../layout/checker';
import { scattered } from '../rows/problems';

/** Legal, and otherwise random. */
export function legalStart(problem: PlacementProblem, seed = 1): Placement {
  const placement = legalize(problem, scattered(problem, seed), new Budget());
  reassignPads(problem, placement, new Budget());
  return placement;
}

export function weightedLength(problem: PlacementProblem, placement: Placement): number {
  return netsOf(problem).reduce(
    (sum, net, index) => sum + problem.netWeights[index] * wirelengthOf([net], placement),
    0,
  );
}

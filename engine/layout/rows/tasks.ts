import type { Budget } from '../../budget';
import type { Placement, PlacementProblem } from '../problem';
import { improveRows, type RowOptions } from './improve';
import { legalize } from './legalize';

interface RowsInput {
  readonly problem: PlacementProblem;
  readonly placement: Placement;
}

export function legalizeRows({ problem, placement }: RowsInput, budget: Budget): Placement {
  return legalize(problem, placement, budget);
}

/** From any positions to a legal and detailed placement. */
export function finishRows(
  { problem, placement, options }: RowsInput & { readonly options: RowOptions },
  budget: Budget,
): Placement {
  return improveRows(problem, legalize(problem, placement, budget), options, budget);
}

import type { Budget } from '../../budget';
import type { PlacerOptions } from '../placer';
import type { Placement, PlacementProblem } from '../problem';
import { improveRows } from '../rows/improve';
import { legalize } from '../rows/legalize';

export interface CutsInput {
  readonly problem: PlacementProblem;
  /** With each cell at the centre of its region. */
  readonly placement: Placement;
}

export function legalizeCuts({ problem, placement }: CutsInput, budget: Budget): Placement {
  return legalize(problem, placement, budget);
}

export function finishCuts(
  input: CutsInput & { readonly options: PlacerOptions },
  budget: Budget,
): Placement {
  return improveRows(input.problem, legalizeCuts(input, budget), input.options, budget);
}

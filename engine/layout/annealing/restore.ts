import type { Budget } from '../../budget';
import { reassignPads } from '../pads/reassign';
import { NoRoomError, type Placement, type PlacementProblem } from '../problem';
import { legalize } from '../rows/legalize';

interface RestoreInput {
  readonly problem: PlacementProblem;
  readonly placement: Placement;
  readonly movesPads: boolean;
}

/**
 * Ends the overlap of cells, and brings floating pads to their slots. Gives nothing if the core is
 * so tight that no packing is found from here.
 */
export function restoreRows(
  { problem, placement, movesPads }: RestoreInput,
  budget: Budget,
): Placement | undefined {
  try {
    const legal = legalize(problem, placement, budget);
    if (movesPads) reassignPads(problem, legal, budget);
    return legal;
  } catch (error) {
    if (error instanceof NoRoomError) return undefined;
    throw error;
  }
}

import { PadRing } from '../pads/pad-ring';
import type { PlacementProblem } from '../problem';

/** The share of the slots that pads may take, and still each find one near where it is wanted. */
const MOST_CROWDING = 0.6;

/** Whether cells may be placed as if each movable pad could go to the nearest point of the ring. */
export function padsCanFloat({ core, padCount }: PlacementProblem): boolean {
  return padCount <= MOST_CROWDING * new PadRing(core, padCount).slotCount;
}

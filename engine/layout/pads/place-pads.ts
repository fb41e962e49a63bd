import type { Budget } from '../../budget';
import { Random } from '../../random';
import { putAtCentre } from '../positions';
import { copyOf, movableCellsOf, type Placement, type PlacementProblem } from '../problem';
import { padsClockwise } from './clockwise';
import { padsByCones } from './cone';
import { fixedPadsOf, FreeSlots, movablePadsOf } from './free-slots';
import { byLeaders } from './leaders';
import { packInOrder } from './pack';
import type { PadMethod, WireSlack } from './pad-method';
import { padsByProximity } from './proximity';
import { padsAtRandom } from './random';
import { padsByRing } from './ring';

/** `movesPads`: whether the pads go on moving while the cells settle, unless the caller says. */
export const padMethods = {
  cone: { run: byLeaders(padsByCones), movesPads: true },
  proximity: { run: byLeaders(padsByProximity), movesPads: true },
  ring: { run: byLeaders(padsByRing), movesPads: true },
  clockwise: { run: padsClockwise, movesPads: false },
  random: { run: padsAtRandom, movesPads: false },
  fixed: { run: byLeaders(padsByProximity), movesPads: true },
} satisfies Record<string, { run: PadMethod; movesPads: boolean }>;

export type PadMethodName = keyof typeof padMethods;

export interface PadsInput {
  readonly problem: PlacementProblem;
  readonly method: PadMethodName;
  readonly seed: number;
  readonly slack?: WireSlack;
}

/** What a placer starts from: pads and fixed objects in place, and all else at the core's centre. */
export function placePads({ problem, method, seed, slack }: PadsInput, budget: Budget): Placement {
  const placement = copyOf(problem.given);
  putAtCentre(problem.core, placement, movableCellsOf(problem));
  const pads = movablePadsOf(problem);
  if (pads.length === 0) return placement;
  const slots = new FreeSlots(problem);
  const random = new Random(seed);
  const padProblem = { problem, slots, pads, fixedPads: fixedPadsOf(problem), random, slack };
  const positions = padMethods[method].run(padProblem, budget);
  packInOrder(positions, slots.count).forEach((slot, index) => {
    slots.put(placement, pads[index], slot);
  });
  return placement;
}

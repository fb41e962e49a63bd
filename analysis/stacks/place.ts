import { padMethods } from '../../engine/layout/pads/place-pads';
import type { PlaceOptions } from '../../engine/layout/place';
import type { PlacementProblem } from '../../engine/layout/problem';
import type { StackedPlacement } from '../../engine/layout/stacking/placement';
import type { Crew } from '../../engine/layout/tasks';
import type { ModuleFigures } from '../figures/module-figures';
import { cellPowersOf } from './powers';
import type { StackSettings } from './settings';

/** Places the pads and then the cells. Ends in a legal placement, or with a `NoRoomError`. */
export async function placeLayers(
  figures: ModuleFigures,
  problem: PlacementProblem,
  stack: StackSettings,
  { seed, effort, pads }: PlaceOptions & Required<Pick<PlaceOptions, 'pads'>>,
  crew: Crew,
): Promise<StackedPlacement> {
  const start = await crew.run('placePads', { problem, method: pads, seed });
  const input = {
    problem,
    stack,
    powers: cellPowersOf(figures, problem, stack).watts,
    options: { seed, effort, movesPads: padMethods[pads].movesPads },
  };
  crew.showProgress('placing the layers', 0);
  const thermal = stack.method === 'thermal';
  const placement = await crew.run('placeInStack', { ...input, start, thermal });
  if (stack.method !== 'balance') return placement;
  crew.showProgress('balancing the layers', 1 / 2);
  return crew.run('balanceLayers', { ...input, placement });
}

import { padMethods } from '../../engine/layout/pads/place-pads';
import type { PlaceOptions } from '../../engine/layout/place';
import type { PlacementProblem } from '../../engine/layout/problem';
import type { StackedPlacement } from '../../engine/layout/stacking/placement';
import type { Crew } from '../../engine/layout/tasks';
import { InputError } from '../errors';
import type { ModuleFigures } from '../figures/module-figures';
import type { LayoutSettings } from '../layout/settings';
import { cellPowersOf } from './powers';
import { type StackSettings, stackToPlace } from './settings';

/** The settings that work on one plane of cells, and what each of them asks for. */
const flatOnly: { readonly [Key in keyof LayoutSettings]: string } = {
  placer: 'a placer of one die',
  partitioner: 'bisection',
  timingDriven: 'timing-driven placement',
  remap: 'mapping with layout',
  buffers: 'buffers',
  route: 'routing',
  channels: 'routing in channels',
};

export const FLAT_KEYS = Object.keys(flatOnly);

/** Throws an `InputError` if the settings ask for what the placers of a stack cannot give. */
export function refuseFlatSettings(settings: LayoutSettings = {}): void {
  const stack = stackToPlace(settings);
  const clash = Object.entries(flatOnly).find(([key]) => settings[key as keyof LayoutSettings]);
  if (stack === undefined || clash === undefined) return;
  const which = stack.layers > 1 ? `of ${stack.layers} layers` : `placed by '${stack.method}'`;
  throw new InputError(`a stack ${which} does not combine with ${clash[1]} ('${clash[0]}')`);
}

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

import { DEFAULT_PAD_METHOD, type PlaceOptions } from '../../engine/layout/place';
import { DEFAULT_PLACER, placerNamed, placerNames } from '../../engine/layout/placers';
import type { Project } from '../project';
import { stackToPlace } from '../stacks/settings';

export { placerNames };

/** Annealing works on a cell about this many times as long as most jobs do on a node. */
const ANNEALING_SLOWNESS = 400;

export const defaultMethods = { placer: DEFAULT_PLACER, pads: DEFAULT_PAD_METHOD };

type PlacingSettings = Pick<Project, 'layout' | 'seed' | 'effort' | 'goal'>;

export function placeOptionsOf({
  layout = {},
  seed,
  effort,
}: PlacingSettings): PlaceOptions & Required<Pick<PlaceOptions, 'placer' | 'pads'>> {
  const { placer = DEFAULT_PLACER, pads = DEFAULT_PAD_METHOD, partitioner } = layout;
  return { seed, effort, placer, pads, partitioner };
}

export const isTimingDriven = ({ layout, goal }: PlacingSettings): boolean =>
  !stackToPlace(layout) &&
  (layout?.timingDriven ??
    (goal === 'delay' || placerNamed(layout?.placer).isTimingDriven === true));

/** The `size` of a layout's jobs. */
export const jobSizeOf = (cells: number, { layout }: PlacingSettings): number =>
  cells * (placerNamed(layout?.placer).anneals || stackToPlace(layout) ? ANNEALING_SLOWNESS : 1);

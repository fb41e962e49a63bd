import type { Estimates } from '../../engine/layout/estimates/estimate';
import { netWeightsFrom } from '../../engine/layout/estimates/net-weights';
import { usualDriveOf } from '../../engine/layout/estimates/technology';
import {
  DEFAULT_PAD_METHOD,
  DEFAULT_PLACER,
  place,
  type PlaceOptions,
} from '../../engine/layout/place';
import type { Placement } from '../../engine/layout/problem';
import type { Crew } from '../../engine/layout/tasks';
import type { ModuleFigures } from '../figures/module-figures';
import type { Project } from '../project';
import { placeLayers, refuseFlatSettings } from '../stacks/place';
import { stackToPlace } from '../stacks/settings';
import type { Executor } from '../threads/executor';
import { crewOf, type CrewOptions } from './crew';
import { fit } from './fitting';
import { checkFixedPads } from './fixed-pads';
import { estimateInputOf, type LayoutFigures, layoutFiguresOf } from './layout-figures';
import { describeCell } from './origins';
import { layoutProblemOf, type ModuleProblem, padsByName } from './problem';
import { takeSteps } from './steps';

/** Annealing works on a cell about this many times as long as most jobs do on a node. */
const ANNEALING_SLOWNESS = 400;

export const defaultMethods = { placer: DEFAULT_PLACER, pads: DEFAULT_PAD_METHOD };

export interface PlacingOptions extends Partial<CrewOptions> {
  /** The settings' fixed pads are this module's, so a name that it lacks is an error. */
  readonly checksPads?: boolean;
}

type PlacingSettings = Pick<Project, 'layout' | 'seed' | 'effort' | 'goal'>;

export function placeOptionsOf({
  layout = {},
  seed,
  effort,
}: PlacingSettings): PlaceOptions & Required<Pick<PlaceOptions, 'placer' | 'pads'>> {
  const { placer = DEFAULT_PLACER, pads = DEFAULT_PAD_METHOD, partitioner } = layout;
  return { seed, effort, placer, pads, partitioner };
}

const placesClusters = ({ layout }: Pick<PlacingSettings, 'layout'>): boolean =>
  layout?.placer === 'clusters' || layout?.placer === 'square-clusters';

export const isTimingDriven = ({ layout, goal }: PlacingSettings): boolean =>
  !stackToPlace(layout) &&
  (layout?.timingDriven ?? (goal === 'delay' || placesClusters({ layout })));

/** The `size` of a layout's jobs. */
export const jobSizeOf = (cells: number, settings: PlacingSettings): number =>
  cells *
  (placeOptionsOf(settings).placer === 'annealing' ||
  placesClusters(settings) ||
  stackToPlace(settings.layout)
    ? ANNEALING_SLOWNESS
    : 1);

/** Places a module from nothing, and takes the steps that its project's settings choose. */
export async function placeModule(
  figures: ModuleFigures,
  executor: Executor,
  options: PlacingOptions = {},
): Promise<LayoutFigures> {
  return takeSteps(await placeCells(figures, executor, options), executor, options);
}

/** The placement alone. Throws a `UserError` if there can be none. */
export async function placeCells(
  figures: ModuleFigures,
  executor: Executor,
  { checksPads, ...options }: PlacingOptions = {},
): Promise<LayoutFigures> {
  const { project } = figures;
  const { layout: settings = {} } = project;
  refuseFlatSettings(settings);
  const stack = stackToPlace(settings);
  const crew = crewOf(executor, { size: jobSizeOf(figures.cells.count, project), ...options });
  const { posed, placement } = await fit(
    {
      pose(core) {
        const each = layoutProblemOf(figures, core);
        if (checksPads) checkFixedPads(each.problem, padsByName(figures, each.netlist), settings);
        return each;
      },
      place: async (each) => {
        if (stack) return placeLayers(figures, each.problem, stack, placeOptionsOf(project), crew);
        const timing = isTimingDriven(project) && (await timingHooks(figures, each, crew));
        return place(each.problem, { ...placeOptionsOf(project), ...timing }, crew);
      },
      describe: ({ netlist }, cell) => describeCell(figures, netlist, cell),
    },
    settings,
  );
  return layoutFiguresOf(figures, posed, placement, crew);
}

/** Where there is no delay with wires, the weights stay as they are. */
async function timingHooks(
  figures: ModuleFigures,
  posed: ModuleProblem,
  crew: Crew,
): Promise<Pick<PlaceOptions, 'slack' | 'delays' | 'reweigh' | 'delayOf'>> {
  const known = new WeakMap<Placement, Estimates>();
  const timingOf = async (placement: Placement): Promise<Estimates['timing']> => {
    if (!known.has(placement)) {
      known.set(placement, await crew.run('estimate', estimateInputOf(figures, posed, placement)));
    }
    return known.get(placement)!.timing;
  };
  const origin = new Float64Array(posed.problem.graph.cellCount);
  const unwired = await timingOf({ x: origin, y: origin.slice() });
  const drive = usualDriveOf(figures.costs.mapping.library);
  return {
    slack:
      'reason' in unwired
        ? undefined
        : {
            slacks: unwired.netSlacks,
            delayPerLength: drive * unwired.parasitics.capacitance.value,
          },
    delays:
      'reason' in unwired
        ? undefined
        : {
            slacks: unwired.netSlacks,
            drives: unwired.netDrives,
            loads: unwired.netLoads,
            resistance: unwired.parasitics.resistance.value,
            capacitance: unwired.parasitics.capacitance.value,
          },
    async reweigh(placement) {
      const timing = await timingOf(placement);
      return 'reason' in timing ? posed.problem.netWeights : netWeightsFrom(timing);
    },
    async delayOf(placement) {
      const timing = await timingOf(placement);
      if ('reason' in timing) return 0;
      return timing.slack < Infinity ? -timing.slack : timing.delay;
    },
  };
}

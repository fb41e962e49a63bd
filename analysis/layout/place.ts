import type { Estimates } from '../../engine/layout/estimates/estimate';
import { netWeightsFrom } from '../../engine/layout/estimates/net-weights';
import { usualDriveOf } from '../../engine/layout/estimates/technology';
import { place, type PlaceOptions } from '../../engine/layout/place';
import type { Placement } from '../../engine/layout/problem';
import type { Crew } from '../../engine/layout/tasks';
import type { ModuleFigures } from '../figures/module-figures';
import { refuseFlatSettings } from '../stacks/clashes';
import { placeLayers } from '../stacks/place';
import { stackToPlace } from '../stacks/settings';
import type { Executor } from '../threads/executor';
import { crewOf, type CrewOptions } from './crew';
import { fit } from './fitting';
import { checkFixedPads } from './fixed-pads';
import { estimateInputOf, type LayoutFigures, layoutFiguresOf } from './layout-figures';
import { describeCell } from './origins';
import { isTimingDriven, jobSizeOf, placeOptionsOf } from './place-options';
import { layoutProblemOf, type ModuleProblem, padsByName } from './problem';
import { takeSteps } from './steps';

export interface PlacingOptions extends Partial<CrewOptions> {
  /** The settings' fixed pads are this module's, so a name that it lacks is an error. */
  readonly checksPads?: boolean;
}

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

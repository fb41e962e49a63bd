import type { Crew } from '../../engine/layout/tasks';
import type { LayoutReport } from '../../protocol/report';
import { heatStep } from '../stacks/figures';
import type { Executor } from '../threads/executor';
import { bufferPlanStep } from './buffer-plan';
import { bufferStep } from './buffers';
import { channelStep } from './channels';
import { crewOf, type CrewOptions } from './crew';
import type { LayoutFigures } from './layout-figures';
import { remapStep } from './remap';
import { routingStep } from './route';
import type { LayoutSettings } from './settings';

export interface StepMeans extends Omit<CrewOptions, 'size'> {
  readonly executor: Executor;
  readonly crew: Crew;
}

/** Something that is done to a placed module, if the settings choose it. */
export interface LayoutStep {
  /** The setting that chooses it. */
  readonly key: keyof LayoutSettings;
  /**
   * Gives `layout.with(result)`, or that of another layout if it changes the cells. The earlier
   * steps' results are kept either way.
   */
  run(layout: LayoutFigures, means: StepMeans): Promise<LayoutFigures>;
  /** Its fields of the report's `layout`: none, if the layout has no result of it. */
  report(layout: LayoutFigures): Partial<LayoutReport>;
  /** What it could not do, if its result is incomplete. The command line then ends as faulty. */
  fault?(report: Partial<LayoutReport>): string | undefined;
}

/** In their order: the cells are chosen, then buffers are added, then wires; the heat comes last. */
const steps = (): readonly LayoutStep[] => [
  remapStep,
  bufferPlanStep,
  bufferStep,
  routingStep,
  channelStep,
  heatStep,
];

/** Takes the steps that the project's settings choose, on any placement of a module. */
export async function takeSteps(
  placed: LayoutFigures,
  executor: Executor,
  options: Partial<CrewOptions> = {},
): Promise<LayoutFigures> {
  const { layout: settings = {} } = placed.figures.project;
  const crew = crewOf(executor, { size: placed.problem.cellCount, ...options });
  let layout = placed;
  for (const step of steps().filter(({ key }) => settings[key])) {
    const next = await step.run(layout, { ...options, executor, crew });
    layout = next.with({ ...layout.results, ...next.results });
  }
  return layout;
}

export function stepReportsOf(layout: LayoutFigures): Partial<LayoutReport> {
  return Object.assign({}, ...steps().map((step) => step.report(layout)));
}

export const stepFaultsOf = (report: Partial<LayoutReport>): string[] =>
  steps().flatMap((step) => step.fault?.(report) ?? []);

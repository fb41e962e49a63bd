import { padMethods } from '../../engine/layout/pads/place-pads';
import type { RemapInput } from '../../engine/layout/remapping/remap';
import { sizesOfTypes } from './cell-sizes';
import { synthesisWith } from './changed-cells';
import { type LayoutFigures, layoutFiguresOf } from './layout-figures';
import { placeOptionsOf } from './place-options';
import { layoutProblemOf } from './problem';
import { remappingFaultOf, remappingReportOf } from './remap-report';
import type { LayoutStep, StepMeans } from './steps';

export const remapStep: LayoutStep = {
  key: 'remap',
  run: remapLayout,
  report: ({ remapping }) => (remapping ? { remapping: remappingReportOf(remapping) } : {}),
  fault: ({ remapping }) => remappingFaultOf(remapping),
};

/** The layout of the cells that are mapped with it, in the same core, and the module's figures with them. */
export async function remapLayout(
  layout: LayoutFigures,
  { crew, executor, signal }: StepMeans,
): Promise<LayoutFigures> {
  const input = remapInputOf(layout);
  if ('reason' in input) return layout.with({ remapping: input });
  crew.showProgress('mapping with the layout', 1);
  const { mapped, placement, remapping } = await crew.run('mapWithLayout', input);
  const figures = await layout.figures.withCells(
    synthesisWith(layout.figures, mapped),
    executor,
    signal,
  );
  const posed = layoutProblemOf(figures, layout.problem.core);
  const clustered = { ...placement, clusters: remapping.clusters };
  return (await layoutFiguresOf(figures, posed, clustered, crew)).with({ remapping });
}

export function remapInputOf(layout: LayoutFigures): RemapInput | { readonly reason: string } {
  const {
    figures,
    problem,
    placement,
    estimates: { timing },
  } = layout;
  const { project, constraints } = figures;
  if (project.asIs) return { reason: '--as-is keeps the cells that are given' };
  if ('reason' in timing) return { reason: timing.reason };
  const { mapped, library } = layout.costs.mapping;
  const sizes = sizesOfTypes(library, layout.cells);
  const { seed, effort, pads } = placeOptionsOf(project);
  return {
    mapped,
    library,
    constraints,
    problem,
    placement,
    parasitics: timing.parasitics,
    widths: Float64Array.from(sizes, (size) => size?.width ?? 0),
    heights: Float64Array.from(sizes, (size) => size?.height ?? 0),
    options: { seed, effort, movesPads: padMethods[pads].movesPads },
  };
}

import { outlineOf, type Placement } from '../../engine/layout/problem';
import type { StackedPlacement } from '../../engine/layout/stacking/placement';
import type { Heat } from '../../engine/layout/thermal/measure';
import type { LayoutStep } from '../layout/steps';
import { type CellPowers, cellPowersOf } from './powers';
import { stackReportOf } from './report';
import { stackOf, type StackSettings } from './settings';

/** What a stack adds to a layout, whose core is that of each layer. */
export interface StackFigures {
  readonly stack: StackSettings;
  readonly placement: StackedPlacement;
  readonly powers: CellPowers;
  /** Absent where the powers have a `reason`. */
  readonly heat?: Heat;
}

const withLayers = (placement: Placement & Partial<StackedPlacement>): StackedPlacement => ({
  ...placement,
  layer: placement.layer ?? new Int32Array(placement.x.length),
});

export const heatStep: LayoutStep = {
  key: 'stack',
  async run(layout, { crew }) {
    const { figures, problem } = layout;
    const stack = stackOf(figures.project.layout)!;
    const placement = withLayers(layout.placement);
    const powers = cellPowersOf(figures, problem, stack);
    if ('reason' in powers) return layout.with({ stack: { stack, placement, powers } });
    const { cellCount, widths, heights, core } = problem;
    crew.showProgress('solving the temperatures', 1);
    const heat = await crew.run('measureHeat', {
      stack,
      outline: outlineOf(core),
      cells: { cellCount, widths, heights },
      places: placement,
      powers: powers.watts,
    });
    return layout.with({ stack: { stack, placement, powers, heat } });
  },
  report: ({ stack, problem }) => (stack ? { stack: stackReportOf(stack, problem) } : {}),
};

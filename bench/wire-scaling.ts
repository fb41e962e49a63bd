import type { ModuleFigures } from '../analysis/figures/module-figures';
import {
  estimateInputOf,
  type LayoutFigures,
  technologyOf,
} from '../analysis/layout/layout-figures';
import { placeCells } from '../analysis/layout/place';
import type { Executor } from '../analysis/threads/executor';
import { Budget } from '../engine/budget';
import { steinerForestOf } from '../engine/layout/estimates/steiner-forest';
import { type Parasitics, parasiticsOf } from '../engine/layout/estimates/technology';
import { timeWithWires } from '../engine/layout/estimates/wired-timing';

/** A timing-driven placement follows its wires, so it is made again until they have their share. */
const MOST_PLACEMENTS = 4;
const TOLERANCE = 0.015;

export interface ScaledLayout {
  readonly layout: LayoutFigures;
  /** Of both the resistance and the capacitance. */
  readonly scale: number;
  /** Of the delay: what it loses when wires have no resistance and no capacitance. */
  readonly share: number;
}

/** Places a module with its technology's wires scaled until they are some share of its delay. */
export async function placeWithWireShare(
  figures: ModuleFigures,
  executor: Executor,
  wanted: number,
): Promise<ScaledLayout> {
  let layout = await placeCells(figures, executor);
  const { library } = figures.costs.mapping;
  const own = parasiticsOf(
    technologyOf(layout.cells.lef, {}),
    library,
    layout.problem.core.rowHeight,
  );
  if ('reason' in own) throw new Error(own.reason);
  const tried: ScaledLayout[] = [];
  const errorOf = ({ share }: ScaledLayout): number => Math.abs(share - wanted);
  while (tried.length < MOST_PLACEMENTS && tried.every((each) => errorOf(each) > TOLERANCE)) {
    const scale = scaleFor(wireShareOf(layout, own), wanted);
    const { resistance, capacitance } = scaled(own, scale);
    const settings = { wireResistance: resistance.value, wireCapacitance: capacitance.value };
    const project = { ...figures.project, layout: { ...figures.project.layout, ...settings } };
    // The cells do not depend on these settings, so they are not mapped again.
    const rewired = Object.assign(
      Object.create(Object.getPrototypeOf(figures) as object),
      figures,
      { project },
    ) as ModuleFigures;
    layout = await placeCells(rewired, executor);
    tried.push({ layout, scale, share: wireShareOf(layout, own)(scale) });
  }
  return tried.reduce((best, each) => (errorOf(each) < errorOf(best) ? each : best));
}

const scaled = ({ resistance, capacitance }: Parasitics, scale: number): Parasitics => ({
  resistance: { value: scale * resistance.value, source: 'settings' },
  capacitance: { value: scale * capacitance.value, source: 'settings' },
});

function wireShareOf(layout: LayoutFigures, own: Parasitics): (scale: number) => number {
  const { circuit, problem } = estimateInputOf(layout.figures, layout, layout.placement);
  const forest = steinerForestOf(problem.graph, layout.placement, new Budget());
  const delayAt = (scale: number): number =>
    timeWithWires(circuit!, problem.graph, forest, scaled(own, scale)).delay;
  const bare = delayAt(0);
  return (scale) => 1 - bare / delayAt(scale);
}

function scaleFor(shareAt: (scale: number) => number, wanted: number): number {
  let [low, high] = [0.1, 1000];
  while (high / low > 1.01) {
    const middle = Math.sqrt(low * high);
    if (shareAt(middle) < wanted) low = middle;
    else high = middle;
  }
  return high;
}

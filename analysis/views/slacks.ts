import { noConstraints } from '../../engine/timing/constraints';
import { DelayGraph } from '../../engine/timing/delay-graph';
import { slacksToLongest } from '../../engine/timing/static-timing';
import { outputsOf } from '../figures/charging';
import { tidyNumber } from '../figures/costs';
import type { ModuleFigures } from '../figures/module-figures';
import { once } from './subject';

/** In the library's unit of delay; `Infinity` where no timed path passes. */
export interface ModuleSlacks {
  /** If no clock captures a path, slacks are against the longest path, whose own is 0. */
  readonly isClocked: boolean;
  /** The least of all. */
  readonly worst: number;
  /** The time that a slack is a part of: the tightest clock's period, or the longest path's delay. */
  readonly period: number;
  readonly ofNets: Float64Array;
  /** The least of each cell's outputs. */
  readonly ofCells: Float64Array;
}

export const delayGraphOf = ({ costs: { mapping }, constraints }: ModuleFigures): DelayGraph =>
  new DelayGraph(mapping.mapped, mapping.library, constraints ?? noConstraints);

export const isClocked = ({ synthesis }: ModuleFigures): boolean =>
  synthesis.timing.slack < Infinity;

export const slacksOf = once((figures: ModuleFigures): ModuleSlacks => {
  const { timing, mapped } = figures.synthesis;
  const hasClock = isClocked(figures);
  const exact = hasClock ? timing.slacks! : slacksToLongest(delayGraphOf(figures));
  const ofNets = exact.map(tidySlack);
  const ofCells = new Float64Array(mapped.cellCount).fill(Infinity);
  for (let cell = 0; cell < mapped.cellCount; cell++) {
    for (const net of outputsOf(figures.costs.mapping, cell)) {
      ofCells[cell] = Math.min(ofCells[cell], ofNets[net]);
    }
  }
  return {
    isClocked: hasClock,
    worst: hasClock ? tidySlack(timing.slack) : 0,
    period: hasClock ? timing.period : figures.delay,
    ofNets,
    ofCells,
  };
});

/** Without the noise of sums, and never -0. */
export const tidySlack = (slack: number): number => tidyNumber(slack) + 0;

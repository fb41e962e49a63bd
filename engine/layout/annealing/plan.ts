import type { Schedule } from '../../annealer';
import { costOf } from '../half-perimeter';
import type { PlacerOptions } from '../placer';
import type { Placement, PlacementProblem } from '../problem';

import type { Penalties } from './overlap-moves';
import type { Round } from './round';
import { pitchOf, stepCostOf } from './scales';
import { padsCanFloat } from './shore';

/** The sweeps for 1,000 cells. Larger designs get fewer, so the time for a cell never grows. */
const SWEEPS = 8000;
const MOST_SWEEPS = 12000;
const EFFORTS = { fast: 0.1, default: 1, high: 4 };

/** The first temperature of those sweeps, in costs of the mean net. A shorter run starts cooler. */
const HOT = 0.35;
/** Removing the overlap leaves disorder, which takes this much heat to mend, in the same costs. */
const MENDING = 0.22;
// These temperatures are in the units of `stepCostOf`.
const HOTTEST = 5;
const OVERLAP_ENDS = 1;
const FLOATING_ENDS = 0.25;
const COLD = 0.1;

/** A design with fewer cells is not worth dividing. It is annealed twice instead. */
const FEWEST_CELLS_IN_BANDS = 500;
const CELLS_IN_BAND = 1000;
const FEWEST_ROWS_IN_BAND = 4;
const MOST_BANDS = 8;

/** How one placement is annealed. */
export interface Plan {
  readonly schedule: Schedule;
  readonly sweepsPerStep: number;
  readonly bandCount: number;
  rulesAt(temperature: number): Rules;
}

export type Rules = Pick<Round, 'pads' | 'penalties'>;

export const chainCountOf = ({ cellCount }: PlacementProblem, { effort }: PlacerOptions): number =>
  cellCount < FEWEST_CELLS_IN_BANDS && effort !== 'fast' ? 2 : 1;

export function planOf(problem: PlacementProblem, start: Placement, options: PlacerOptions): Plan {
  const usualSweeps = Math.min(MOST_SWEEPS, SWEEPS * (1000 / problem.cellCount) ** 0.35);
  const sweeps = EFFORTS[options.effort] * usualSweeps;
  const netCost = costOf(problem, start) / problem.graph.netCount;
  const stepCost = stepCostOf(problem);
  const pitch = pitchOf(problem);
  const hot = Math.min(HOTTEST * stepCost, HOT * netCost * (sweeps / SWEEPS) ** 0.3);
  const steps = Math.ceil(Math.sqrt(sweeps));
  const penalties: Penalties = { overlap: 3 * stepCost + 0.3 * netCost, rowLength: 2 * stepCost };
  const overlapEnds = Math.max(OVERLAP_ENDS * stepCost, MENDING * netCost);
  const floatsPads = options.movesPads && padsCanFloat(problem);
  const realPads = options.movesPads ? 'move' : 'stay';
  return {
    schedule: {
      hot,
      cold: Math.min(COLD * stepCost, hot / 4),
      steps,
      acceptance: 0.2,
      leastRange: 2 * pitch,
      mostRange: 12 * pitch,
    },
    sweepsPerStep: Math.ceil(sweeps / steps),
    bandCount: bandCountOf(problem),
    rulesAt: (temperature) => ({
      pads: floatsPads && temperature > FLOATING_ENDS * stepCost ? 'float' : realPads,
      penalties: temperature > overlapEnds ? penalties : undefined,
    }),
  };
}

/** A power of two, to keep two, four or eight threads equally busy. */
function bandCountOf({ cellCount, core }: PlacementProblem): number {
  if (cellCount < FEWEST_CELLS_IN_BANDS) return 1;
  const wanted = Math.max(2, cellCount / CELLS_IN_BAND);
  const most = Math.min(wanted, MOST_BANDS, Math.max(1, core.rows / FEWEST_ROWS_IN_BAND));
  return 2 ** Math.floor(Math.log2(most));
}

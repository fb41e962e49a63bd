import type { Budget } from '../../budget';
import { Random } from '../../random';
import { PadRing } from '../pads/pad-ring';
import { reassignPads } from '../pads/reassign';
import type { PlacerOptions } from '../placer';
import { copyOf, type Placement, type PlacementProblem } from '../problem';
import { NetBoxes } from './net-boxes';
import { Renumbering } from './renumbering';
import { RowMoves } from './row-moves';
import { SiteGrid } from './site-grid';

/** The sweeps for 1,000 cells, and the fewest and most for any number. */
const SWEEPS = 450;
const FEWEST_SWEEPS = 50;
const MOST_SWEEPS = 4000;
/** The first temperature of 1,000 sweeps, and the share of it that the last has. */
const HOTTEST = 0.14;
const COLDEST = 0.1;
/** How far a move reaches: so many row heights, and so many times the temperature. */
const LEAST_REACH = 1;
const REACH_BY_HEAT = 1;
const EFFORTS = { fast: 0.15, default: 1, high: 5 };
/** Sweeps at temperature zero, for each one before. */
const QUENCH = 0.06;
/** The share of the slots that pads may take, and still each find one near where it is wanted. */
const MOST_CROWDING = 0.6;

export type RowOptions = Pick<PlacerOptions, 'seed' | 'effort' | 'movesPads'>;

/** The temperature falls evenly. Its unit is the mean weighted length of a net. */
interface Cooling {
  readonly sweeps: number;
  readonly hottest: number;
  readonly floatsPads: boolean;
}

/**
 * Detailed placement: a short anneal, too cool to undo the overall arrangement, of moves that keep
 * the rows legal. Macros stay. The result is legal and never longer than the placement given.
 */
export function improveRows(
  problem: PlacementProblem,
  placement: Placement,
  options: RowOptions,
  budget: Budget,
): Placement {
  const sorted = new Renumbering(problem, placement);
  return sorted.restore(annealAndQuench(sorted.problem, sorted.placement, options, budget));
}

function annealAndQuench(
  problem: PlacementProblem,
  placement: Placement,
  { seed, effort, movesPads }: RowOptions,
  budget: Budget,
): Placement {
  const random = new Random(seed);
  const sweeps = EFFORTS[effort] * sweepsFor(problem.cellCount);
  const improve = (start: Placement, cooling: Cooling): Placement => {
    const improved = anneal(problem, start, cooling, random, budget);
    if (movesPads) reassignPads(problem, improved, budget);
    return improved;
  };
  const lengthOf = (each: Placement): number => new NetBoxes(problem, each, false).total;

  const floatsPads = movesPads && padsCanFloat(problem);
  const hottest = HOTTEST * (sweeps / 1000) ** 0.25;
  const annealed = improve(placement, { sweeps, hottest, floatsPads });
  const isShorter = lengthOf(annealed) < lengthOf(placement);
  const quench = { sweeps: QUENCH * sweeps + 2, hottest: 0, floatsPads: false };
  return improve(isShorter ? annealed : placement, quench);
}

/** Whether cells may be placed as if each movable pad could go to the nearest point of the ring. */
export function padsCanFloat({ core, padCount }: PlacementProblem): boolean {
  return padCount <= MOST_CROWDING * new PadRing(core, padCount).slotCount;
}

/** Small designs gain most from each sweep, and can afford many. */
function sweepsFor(cellCount: number): number {
  return Math.max(FEWEST_SWEEPS, Math.min(MOST_SWEEPS, SWEEPS * (1000 / cellCount) ** 0.6));
}

function anneal(
  problem: PlacementProblem,
  start: Placement,
  { sweeps, hottest, floatsPads }: Cooling,
  random: Random,
  budget: Budget,
): Placement {
  const { core, graph, netWeights } = problem;
  const placement = copyOf(start);
  if (graph.netCount === 0) return placement;
  const grid = new SiteGrid(problem, placement);
  const boxes = new NetBoxes(problem, placement, floatsPads);
  const moves = new RowMoves(problem, placement, grid, boxes, random);
  const meanCost = boxes.total / graph.netCount;
  const meanWeight = netWeights.reduce((sum, weight) => sum + weight, 0) / graph.netCount || 1;
  for (let sweep = 0; sweep < sweeps && budget.spend(grid.cells.length); sweep++) {
    const progress = sweep / sweeps;
    const temperature = meanCost * hottest * (1 - progress * (1 - COLDEST));
    moves.sweep(
      temperature,
      LEAST_REACH * core.rowHeight + (REACH_BY_HEAT * temperature) / meanWeight,
    );
  }
  return placement;
}

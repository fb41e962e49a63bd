import type { Budget } from '../../budget';
import { Random } from '../../random';
import { reassignPads } from '../pads/reassign';
import { clusterForDelay, withoutCopies } from '../partition/delay-clustering';
import type { PlacerOptions } from '../placer';
import { copyOf, movableCellsOf, type Placement, type PlacementProblem } from '../problem';
import { type Cut, type Region, RegionCutter } from './region-cutter';

/** How often each level is cut. A later round knows in which half its neighbours' cells lie. */
const ROUNDS = { fast: 1, default: 2, high: 5 };
const DELAY_MODEL = { mostCells: 4, wireDelay: 3 };
/** In smaller regions, cells move too little to give a pad a better slot. */
const MOST_LEVELS_WITH_PADS = 8;

/** A min-cut placement between two levels, as plain data. */
export interface Level {
  readonly depth: number;
  readonly placement: Placement;
  /** Those that have two or more cells. Absent before the first cut. */
  readonly regions?: readonly Region[];
  readonly clusters?: Int32Array;
}

export interface LevelInput {
  readonly problem: PlacementProblem;
  readonly options: PlacerOptions;
  readonly level: Level;
}

/** Cuts each region of a level in two. */
export function cutLevel({ problem, options, level }: LevelInput, budget: Budget): Level {
  const { seed, effort, movesPads, partitioner } = options;
  const { depth } = level;
  const placement = copyOf(level.placement);
  const clusters =
    level.clusters ??
    (partitioner === 'delay'
      ? withoutCopies(clusterForDelay(problem, DELAY_MODEL, budget))
      : undefined);
  const random = new Random(new Random(seed).word() + depth);
  const refiner = partitioner === 'kl' ? 'kl' : 'fm';
  const cutter = new RegionCutter(problem, placement, { random, refiner, clusters }, budget);
  const regions = level.regions ?? [wholeCore(problem, cutter)].filter(canBeCut);
  const cuts: Cut[] = [];
  for (let round = 0; round < ROUNDS[effort]; round++) {
    regions.forEach((region, index) => (cuts[index] = cutter.cut(region, cuts[index])));
  }
  if (movesPads && depth > 0 && depth < MOST_LEVELS_WITH_PADS) {
    reassignPads(problem, placement, budget);
  }
  const halves = cuts.flatMap((cut) => cut.halves).filter(canBeCut);
  return { depth: depth + 1, placement, regions: halves, clusters };
}

function wholeCore(problem: PlacementProblem, cutter: RegionCutter): Region {
  const window = { left: 0, bottom: 0, right: problem.core.sites, top: problem.core.rows };
  return cutter.gather(Int32Array.from(movableCellsOf(problem)), window);
}

const canBeCut = ({ cells }: Region): boolean => cells.length > 1;

import { type PlaceCells, type Placer, type PlacerOptions, runStep } from '../placer';
import {
  movableMacrosOf,
  type Placement,
  type PlacementProblem,
  withFixedMacros,
} from '../problem';
import type { Crew } from '../tasks';
import { cutLevel, type Level } from './levels';

/** The share of the work, for showing progress. */
const CUTTING = 0.4;

/**
 * Min-cut placement: the core and the cells are halved together until each cell has a region to
 * itself. A first placement finds the places of any macros, and a second flows round them.
 */
export const placeByMinCut: PlaceCells = async (problem, start, options, crew) => {
  const hasMacros = movableMacrosOf(problem).length > 0;
  const showCuts = (done: number) => (fraction: number) =>
    crew.showProgress('bisecting', (CUTTING * (done + fraction)) / (hasMacros ? 2 : 1));
  let placement = await cutToCells(problem, start, options, crew, showCuts(0));
  if (hasMacros) {
    const given = await crew.run('legalizeRows', { problem, placement });

    placement = await cutToCells(
      withFixedMacros(problem, given),
      given,
      options,
      crew,
      showCuts(1),
    );
  }
  crew.showProgress('improving the rows', CUTTING);
  return crew.run('finishRows', { problem, placement, options });
};

export const minCut = { name: 'min-cut', place: placeByMinCut, step: cutLevel } satisfies Placer;

async function cutToCells(
  problem: PlacementProblem,
  placement: Placement,
  options: PlacerOptions,
  crew: Crew,
  show: (fraction: number) => void,
): Promise<Placement> {
  const expectedDepth = Math.log2(problem.cellCount + 2);
  let level: Level = { depth: 0, placement };
  do {
    show(Math.min(1, level.depth / expectedDepth));
    level = await runStep(minCut, { problem, options, level }, crew);
  } while (level.regions?.length);
  return level.placement;
}

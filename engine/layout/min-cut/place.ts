import type { Placer, PlacerOptions } from '../placer';
import type { Placement, PlacementProblem } from '../problem';
import { isMacro, movableCellsOf } from '../rows/free-space';
import type { Crew } from '../tasks';
import type { Level } from './levels';

/** The share of the work, for showing progress. */
const CUTTING = 0.4;

/**
 * Min-cut placement: the core and the cells are halved together until each cell has a region to
 * itself. A first placement finds the places of any macros, and a second flows round them.
 */
export const placeByMinCut: Placer = async (problem, start, options, crew) => {
  const macros = movableCellsOf(problem).filter((cell) => isMacro(problem, cell));
  const showCuts = (done: number) => (fraction: number) =>
    crew.showProgress('bisecting', (CUTTING * (done + fraction)) / (macros.length > 0 ? 2 : 1));
  let placement = await cutToCells(problem, start, options, crew, showCuts(0));
  if (macros.length > 0) {
    const given = await crew.run('legalizeRows', { problem, placement });
    const isFixed = problem.isFixed.slice();
    for (const macro of macros) isFixed[macro] = 1;
    placement = await cutToCells({ ...problem, isFixed, given }, given, options, crew, showCuts(1));
  }
  crew.showProgress('improving the rows', CUTTING);
  return crew.run('finishRows', { problem, placement, options });
};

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
    level = await crew.run('cutLevel', { problem, options, level });
  } while (level.regions?.length);
  return level.placement;
}

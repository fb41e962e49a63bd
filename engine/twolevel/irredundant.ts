import type { Cover } from '../boolean/cover';
import { ABSENT, allFixed, FIXED } from './coverage';
import { heuristicCovering } from './covering/heuristic';
import { RowCollector } from './covering/table';
import { cubeAt, cubeNumbers, inputLiteralCount, selectCubes } from './cube-space';
import type { Problem } from './problem';

/** Drops as many cubes as it can without uncovering a point. */
export function irredundant(problem: Problem, cover: Cover): Cover {
  const needed = neededCubes(problem, cover);
  return selectCubes(cover, (cube) => needed.has(cube));
}

/**
 * A cube that alone covers some point stays. Of the others a small set is chosen, by a covering
 * table of what is left to cover.
 */
export function neededCubes({ space, coverage, budget }: Problem, cover: Cover): Set<number> {
  const cast = allFixed(cover);
  const cubes = cubeNumbers(cover);
  const redundant = cubes.filter((cube) => {
    cast.roles[cube] = ABSENT;
    const isRedundant = !budget.exhausted && coverage.isCovered(cubeAt(cover, cube), cast);
    cast.roles[cube] = FIXED;
    return isRedundant;
  });
  if (redundant.length === 0) return new Set(cubes);
  redundant.forEach((cube, column) => (cast.roles[cube] = column));
  const rows = new RowCollector(budget);
  for (const cube of redundant) {
    if (!budget.exhausted) coverage.addRows(cubeAt(cover, cube), cast, rows);
  }
  if (budget.exhausted) return new Set(cubes);
  const literals = Int32Array.from(redundant, (cube) => inputLiteralCount(space, cover, cube));
  const chosen = heuristicCovering(rows.finish(literals), budget);
  for (const column of chosen) cast.roles[redundant[column]] = FIXED;
  return new Set(cubes.filter((cube) => cast.roles[cube] === FIXED));
}

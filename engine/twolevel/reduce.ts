import { countOnes } from '../boolean/bits';
import { type Cover, cubeSize } from '../boolean/cover';
import { ABSENT, allFixed, FIXED } from './coverage';
import { cubeAt, cubeNumbers, joinCovers, selectCubes } from './cube-space';
import type { Problem } from './problem';

/** Shrinks each cube in turn to what no other covers, so that it can expand in a new direction. */
export function reduce(problem: Problem, cover: Cover, order: readonly number[]): Cover {
  const cast = allFixed(joinCovers(cover));
  for (const cube of order) {
    if (problem.budget.exhausted) break;
    cast.roles[cube] = ABSENT;
    const reduced = problem.coverage.reduce(cubeAt(cover, cube), cast);
    if (reduced === undefined) continue;
    cast.cover.words.set(reduced, cube * cover.stride);
    cast.roles[cube] = FIXED;
  }
  return selectCubes(cast.cover, (cube) => cast.roles[cube] === FIXED);
}

/** The largest cube first, then the others by how little they differ from it. */
export function cubesAroundLargest(cover: Cover): number[] {
  const cubes = cubeNumbers(cover);
  const sizes = cubes.map((cube) => cubeSize(cover, cube));
  cubes.sort((first, second) => sizes[first] - sizes[second]);
  const largest = cubeAt(cover, cubes.at(0) ?? 0);
  const distances = sizes.map((_, cube) =>
    cubeAt(cover, cube).reduce(
      (sum, literals, word) => sum + countOnes(literals ^ largest[word]),
      0,
    ),
  );
  return cubes.sort((first, second) => distances[first] - distances[second]);
}

import { removeContainedCubes } from '../boolean/containment';
import type { Cover } from '../boolean/cover';
import { ABSENT, allFixed, FIXED } from './coverage';
import { addCube, builderIn, contains, cubeAt, cubeNumbers, joinCovers } from './cube-space';
import { growTowards, withinReach } from './expand';
import { irredundant } from './irredundant';
import type { Problem } from './problem';

/** The most other cubes that one reduced cube is paired with. */
const MOST_PARTNERS = 8;

/**
 * A way out of a local minimum. Each cube is reduced as if it were the first, the primes that hold
 * two or more of these are added, and the cover is chosen again from old and new together.
 */
export function lastGasp(problem: Problem, cover: Cover): Cover {
  const { expansion, budget } = problem;
  const reduced = reduceEachAlone(problem, cover);
  const { words, stride } = reduced;
  const cubes = cubeNumbers(reduced);
  const primes = builderIn(problem.space);
  const forced = new Int32Array(stride);
  for (const cube of cubes) {
    if (budget.exhausted) return cover;
    expansion.start(cubeAt(reduced, cube));
    const near = withinReach(problem, reduced, cubes);
    let partners = near.filter((other) => expansion.canHold(words, other * stride, forced));
    for (let round = 0; round < MOST_PARTNERS && partners.length > 0; round++) {
      if (round > 0) expansion.start(cubeAt(reduced, cube));
      expansion.hold(words, partners[0] * stride);
      growTowards(problem, reduced, near);
      addCube(primes, expansion.cube);
      partners = partners.filter((other) => !contains(expansion.cube, words, other * stride));
    }
  }
  if (primes.cubeCount === 0) return cover;
  return irredundant(problem, removeContainedCubes(joinCovers(cover, primes.finish()), budget));
}

/** Only those that shrink. Together they are no longer a cover. */
function reduceEachAlone({ space, coverage, budget }: Problem, cover: Cover): Cover {
  const cast = allFixed(cover);
  const shrunk = builderIn(space);
  for (let cube = 0; cube < cover.cubeCount && !budget.exhausted; cube++) {
    cast.roles[cube] = ABSENT;
    const reduced = coverage.reduce(cubeAt(cover, cube), cast);
    cast.roles[cube] = FIXED;
    if (reduced && !contains(reduced, cover.words, cube * cover.stride)) addCube(shrunk, reduced);
  }
  return shrunk.finish();
}

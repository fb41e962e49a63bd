import { removeContainedCubes } from '../boolean/containment';
import type { Cover } from '../boolean/cover';
import { Random } from '../random';
import {
  addCube,
  builderIn,
  coverOfOutputs,
  splitOutputs,
  cubeAt,
  isCheaper,
  joinCovers,
} from './cube-space';
import { splitEssentials } from './essentials';
import { growTowards } from './expand';
import { irredundant } from './irredundant';
import { afterTaking, hasWorkToSpare, type Problem } from './problem';
import { reduce } from './reduce';

const MOST_ROUNDS = 24;
/** The rounds in a row that may pass without saving a cube. */
const PATIENCE = 4;

/**
 * Goes on from where Espresso stops, among covers with as many cubes. Each round parts the cubes
 * by output, reduces the pieces in a random order, grows each towards a random half of the others,
 * and chooses among the old primes and the new together.
 */
export function wander(whole: Problem, start: Cover): Cover {
  if (!hasWorkToSpare(whole)) return start;
  const { essential, rest } = splitEssentials(whole, start);
  const problem = afterTaking(whole, essential, whole.budget);
  const { space, budget } = problem;
  const random = new Random(1);
  let [cover, best, idle] = [rest, rest, 0];
  for (let round = 0; round < MOST_ROUNDS && idle < PATIENCE; round++) {
    if (!hasWorkToSpare(problem)) break;
    const pool = joinCovers(otherPrimes(problem, cover, random), cover);
    const next = irredundant(problem, removeContainedCubes(pool, budget));
    idle = next.cubeCount < best.cubeCount ? 0 : idle + 1;
    if (next.cubeCount <= cover.cubeCount) cover = next;
    if (isCheaper(space, next, best)) best = next;
  }
  return joinCovers(essential, best);
}

function otherPrimes(problem: Problem, cover: Cover, random: Random): Cover {
  const { space, expansion, budget } = problem;
  const apart = coverOfOutputs(space, splitOutputs(space, cover));
  const pieces = reduce(problem, apart, [...random.permutation(apart.cubeCount)]);
  const order = [...random.permutation(pieces.cubeCount)];
  const primes = builderIn(space, cover.cubeCount);
  for (const piece of order.slice(0, 2 * cover.cubeCount)) {
    if (!budget.spend(order.length)) break;
    expansion.start(cubeAt(pieces, piece));
    growTowards(
      problem,
      pieces,
      order.filter(() => random.word() < 0),
    );
    addCube(primes, expansion.cube);
  }
  return primes.finish();
}

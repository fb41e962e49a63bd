import { constantCover, type Cover } from '../boolean/cover';
import type { Budget } from '../budget';
import { ContainedExpansion } from '../twolevel/contained-expansion';
import { Coverage } from '../twolevel/coverage';
import {
  coverOfOutput,
  coverOfOutputs,
  cubeSpace,
  isCheaper,
  joinCovers,
  mergeOutputs,
  splitOutputs,
} from '../twolevel/cube-space';
import { expand } from '../twolevel/expand';
import { irredundant } from '../twolevel/irredundant';
import type { Problem, TwoLevelFunction } from '../twolevel/problem';
import { cubesAroundLargest, reduce } from '../twolevel/reduce';
import { makeSparse } from '../twolevel/sparse';

// Espresso's steps for covers that are about to be factored. Multi-level logic is full of small sums
// with huge complements, so none is computed; and the last few cubes are not worth a long search.

/** Espresso counts words of cubes, of which this many take as long as a unit of multi-level work. */
const ESPRESSO_UNITS = 16;
const MOST_ROUNDS = 3;

/** One round of expand and irredundant. */
export function makePrimeAndIrredundant(cover: Cover, budget: Budget): Cover {
  const space = cubeSpace(cover.variableCount, 1);
  const on = coverOfOutputs(space, [cover]);
  const problem = pose({ space, on, dontCare: constantCover(on.variableCount, false) }, budget);
  return coverOfOutput(space, irredundant(problem, expand(problem, on)), 0);
}

/** Minimizes some outputs together. Each of its two steps may spend `work`. */
export function minimizeTogether(
  covers: readonly Cover[],
  dontCares: readonly Cover[],
  work: number,
  budget: Budget,
): Cover[] {
  const space = cubeSpace(covers[0].variableCount, covers.length);
  const on = mergeOutputs(space, coverOfOutputs(space, covers));
  const given = { space, on, dontCare: coverOfOutputs(space, dontCares) };
  const problem = pose(given, budget.share(work));
  let best = covers.length === 1 ? on : irredundant(problem, expand(problem, on));
  for (let round = 0; round < MOST_ROUNDS && !problem.budget.exhausted; round++) {
    const next = irredundant(
      problem,
      expand(problem, reduce(problem, best, cubesAroundLargest(best))),
    );
    if (!isCheaper(space, next, best)) break;
    best = next;
  }
  return splitOutputs(
    space,
    covers.length === 1 ? best : makeSparse(pose(given, budget.share(work)), best),
  );
}

function pose({ space, on, dontCare }: TwoLevelFunction, whole: Budget): Problem {
  const budget = whole.share(Infinity, ESPRESSO_UNITS);
  const care = { dontCare };
  const expansion = new ContainedExpansion(space, joinCovers(on, dontCare), budget);
  return { space, care, coverage: new Coverage(space, care, budget), expansion, budget };
}

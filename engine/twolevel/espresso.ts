import { removeContainedCubes } from '../boolean/containment';
import { constantCover, countCoverLiterals, type Cover } from '../boolean/cover';
import type { Budget } from '../budget';
import {
  coverOfOutput,
  coverOfOutputs,
  cubeSpace,
  isCheaper,
  joinCovers,
  mergeOutputs,
  splitOutputs,
} from './cube-space';
import { splitEssentials } from './essentials';
import { cubesByCrowding, expand } from './expand';
import { irredundant } from './irredundant';
import { lastGasp } from './last-gasp';
import {
  afterTaking,
  hasWorkToSpare,
  poseProblem,
  type Problem,
  type TwoLevelFunction,
} from './problem';
import { cubesAroundLargest, reduce } from './reduce';
import { makeSparse } from './sparse';
import { wander } from './wander';

// Brayton, Hachtel, McMullen and Sangiovanni-Vincentelli, "Logic Minimization Algorithms for VLSI
// Synthesis", with the steps as Rudell refined them. A unit of work is about one word of a cube.

/**
 * A small cover of a function: few cubes first, then few literals. When the budget is spent it is
 * the best so far, which is always right and never has more cubes than the on-set.
 */
export function espresso(given: TwoLevelFunction, budget: Budget): Cover {
  return minimizeProblem(poseProblem(given, budget), given.on);
}

/** Where cubes drive several outputs, it starts twice: from them as they are, and from each output's apart. */
export function minimizeProblem(problem: Problem, on: Cover): Cover {
  const { space } = problem;
  const merged = mergeOutputs(space, on);
  const apart = coverOfOutputs(space, splitOutputs(space, merged));
  let best = minimizeFrom(problem, merged);
  if (apart.cubeCount > merged.cubeCount && hasWorkToSpare(problem)) {
    const second = minimizeFrom(problem, apart);
    if (isCheaper(space, second, best)) best = second;
  }
  return makeSparse(problem, wander(problem, best));
}

/**
 * Espresso for one output: a prime and irredundant cover between `on` and `on + dontCares`, unless
 * that has more literals than `on`. A cover of ten cubes takes a few thousand units of work.
 */
export function minimizeCover(on: Cover, dontCares: Cover | undefined, budget: Budget): Cover {
  const free = dontCares ?? constantCover(on.variableCount, false);
  if (on.cubeCount <= (free.cubeCount === 0 ? 1 : 0)) return on;
  const space = cubeSpace(on.variableCount, 1);
  const given = { space, on: coverOfOutputs(space, [on]), dontCare: coverOfOutputs(space, [free]) };
  const result = coverOfOutput(space, minimizeFrom(poseProblem(given, budget), given.on), 0);
  return countCoverLiterals(result) > countCoverLiterals(on)
    ? removeContainedCubes(on, budget)
    : result;
}

function minimizeFrom(whole: Problem, start: Cover): Cover {
  const { essential, rest } = splitEssentials(whole, irredundant(whole, expand(whole, start)));
  if (rest.cubeCount === 0) return essential;
  const problem = afterTaking(whole, essential, whole.budget);
  for (let cover = rest; ;) {
    cover = descend(problem, cover);
    const gasped = lastGasp(problem, cover);
    if (!isCheaper(problem.space, gasped, cover)) return joinCovers(essential, cover);
    cover = gasped;
  }
}

/** Reduces, expands and drops cubes until neither order of reduction gains anything. */
function descend(problem: Problem, start: Cover): Cover {
  const orders = [cubesAroundLargest, cubesByCrowding];
  let best = start;
  for (let cover = start, round = 0, idle = 0; idle < orders.length; round++) {
    if (problem.budget.exhausted) break;
    const reduced = reduce(problem, cover, orders[round % orders.length](cover));
    cover = irredundant(problem, expand(problem, reduced));
    if (isCheaper(problem.space, cover, best)) [best, idle] = [cover, 0];
    else idle++;
  }
  return best;
}

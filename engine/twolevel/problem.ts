import type { Cover } from '../boolean/cover';
import { complement } from '../boolean/unate-recursion';
import type { Budget } from '../budget';
import { type CareSet, Coverage } from './coverage';
import {
  builderIn,
  coverOfOutput,
  coverOfOutputs,
  type CubeSpace,
  joinCovers,
  mergeOutputs,
} from './cube-space';
import { BlockedExpansion } from './blocked-expansion';
import { ContainedExpansion } from './contained-expansion';
import type { Expansion } from './expansion';
import { findOverlap } from './overlap';

/** An incompletely specified function of several outputs. All covers are laid out by `space`. */
export interface TwoLevelFunction {
  readonly space: CubeSpace;
  readonly on: Cover;
  /** It wins where it meets the on-set, unless `onSetWins`. */
  readonly dontCare: Cover;
  readonly onSetWins?: boolean;
  /** It never meets the on-set. If given, what neither holds is free; if not, it is all the rest. */
  readonly off?: Cover;
}

/** What every step of a minimization works with. */
export interface Problem {
  readonly space: CubeSpace;
  readonly care: CareSet;
  readonly coverage: Coverage;
  readonly expansion: Expansion;
  readonly budget: Budget;
}

const MOST_COMPLEMENT_WORK = 20_000_000;
const AMPLE_WORK = 400_000_000;

/** Whether it is still worth starting a step that only now and then saves a cube. */
export const hasWorkToSpare = ({ budget }: Problem): boolean =>
  !budget.exhausted && budget.spent < AMPLE_WORK;

/**
 * Completes the third set of a function by complementing the other two. Where that would explode,
 * the steps do without: cubes expand inside the on-set and don't cares, or cover the given on-set.
 */
export function poseProblem(given: TwoLevelFunction, budget: Budget): Problem {
  const { space, on, dontCare, off } = given;
  const known = joinCovers(on, off ?? dontCare);
  const work = Math.min(MOST_COMPLEMENT_WORK, 500 * (known.cubeCount + 4) ** 2);
  const rest = complementOutputs(space, known, budget.allowance(off ? work / 20 : work));
  let care: CareSet = { dontCare };
  if (given.onSetWins && findOverlap(space, on, dontCare) !== undefined) {
    care = { dontCare: builderIn(space).finish(), required: on };
  } else if (off !== undefined) {
    care = rest ? { dontCare: joinCovers(dontCare, rest) } : { dontCare, required: on };
  }
  const blockers = off ?? rest;
  const expansion = blockers
    ? new BlockedExpansion(space, mergeOutputs(space, blockers), budget)
    : new ContainedExpansion(space, known, budget);
  return { space, care, coverage: new Coverage(space, care, budget), expansion, budget };
}

/** The problem that remains once some cubes are certain to be in the result. */
export function afterTaking(problem: Problem, taken: Cover, budget: Budget): Problem {
  const care = { ...problem.care, dontCare: joinCovers(problem.care.dontCare, taken) };
  return { ...problem, care, budget, coverage: new Coverage(problem.space, care, budget) };
}

/** Undefined if the budget is spent. */
export function complementOutputs(
  space: CubeSpace,
  cover: Cover,
  budget: Budget,
): Cover | undefined {
  const complements: Cover[] = [];
  for (let output = 0; output < space.outputCount; output++) {
    const rest = complement(coverOfOutput(space, cover, output), budget);
    if (rest === undefined) return undefined;
    complements.push(rest);
  }
  return mergeOutputs(space, coverOfOutputs(space, complements));
}

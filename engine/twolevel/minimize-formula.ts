import { makePrimeAndIrredundant } from '../algebra/light-espresso';
import { type Cover, formulaOfLiteral, literalsOfCube } from '../boolean/cover';
import { and, type Formula, not, or } from '../boolean/formula';
import { irredundantCover } from '../boolean/irredundant-cover';
import { multiplyOut } from '../boolean/multiply-out';
import { overOwnVariables } from '../boolean/own-variables';
import { complement } from '../boolean/unate-recursion';
import type { Budget } from '../budget';
import { minimizeCover } from './espresso';

const MOST_CUBES = 100;
/** For each way to reach a first cover, for its complement, and for the steps that do without one. */
const COVER_WORK = 20_000;

/** A formula as Espresso's sum of products. Undefined if it is too large for the budget. */
export function minimizeToSum(given: Formula, budget: Budget): Formula | undefined {
  const { formula, variableCount, restore } = overOwnVariables(given);
  const cubes = minimizedCubes(formula, variableCount, budget);
  return cubes && restore(or(inDictionaryOrder(cubes).map(and)));
}

/** The same as a product of sums, from the sum of its complement. */
export function minimizeToProduct(given: Formula, budget: Budget): Formula | undefined {
  const { formula, variableCount, restore } = overOwnVariables(given);
  const cubes = minimizedCubes(not(formula), variableCount, budget);
  const clauses = cubes?.map((cube) => cube.map((literal) => literal ^ 1));
  return clauses && restore(and(inDictionaryOrder(clauses).map(or)));
}

/** The literals of each cube, in ascending order. */
function minimizedCubes(
  formula: Formula,
  variableCount: number,
  budget: Budget,
): number[][] | undefined {
  const ifSmall = (cover: Cover | undefined): Cover | undefined =>
    cover && cover.cubeCount <= MOST_CUBES ? cover : undefined;
  const start =
    ifSmall(multiplyOut(formula, variableCount, budget.allowance(COVER_WORK))) ??
    ifSmall(irredundantCover(formula, variableCount, budget.allowance(COVER_WORK)));
  const cover = start && minimized(start, budget);
  if (cover === undefined) return undefined;
  return Array.from({ length: cover.cubeCount }, (_, cube) => literalsOfCube(cover, cube));
}

/** A short sum can have a huge complement, on which the full Espresso would spend beyond any budget. */
function minimized(start: Cover, budget: Budget): Cover | undefined {
  const hasComplement = complement(start, budget.allowance(COVER_WORK)) !== undefined;
  const work = hasComplement ? budget : budget.share(COVER_WORK);
  const cover = hasComplement
    ? minimizeCover(start, undefined, work)
    : makePrimeAndIrredundant(start, work);
  return work.exhausted ? undefined : cover;
}

/** No term may be the beginning of another. */
function inDictionaryOrder(terms: readonly number[][]): Formula[][] {
  const compare = (first: number[], second: number[]): number => {
    const position = first.findIndex((literal, at) => literal !== second[at]);
    return first[position] - second[position];
  };
  return terms.toSorted(compare).map((term) => term.map(formulaOfLiteral));
}

import { type Cover, formulaOfLiteral, literalsOfCube } from '../boolean/cover';
import { and, type Formula, not, or } from '../boolean/formula';
import { irredundantCover } from '../boolean/irredundant-cover';
import { multiplyOut } from '../boolean/multiply-out';
import { overOwnVariables } from '../boolean/own-variables';
import type { Budget } from '../budget';
import { minimizeCover } from './espresso';

/** Espresso's first complement is not counted against the budget, and grows with their square. */
const MOST_CUBES = 100;
/** For each way to reach a first cover. */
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
  const cover = start && minimizeCover(start, undefined, budget);
  if (cover === undefined || budget.exhausted) return undefined;
  return Array.from({ length: cover.cubeCount }, (_, cube) => literalsOfCube(cover, cube));
}

/** No term may be the beginning of another. */
function inDictionaryOrder(terms: readonly number[][]): Formula[][] {
  const compare = (first: number[], second: number[]): number => {
    const position = first.findIndex((literal, at) => literal !== second[at]);
    return first[position] - second[position];
  };
  return terms.toSorted(compare).map((term) => term.map(formulaOfLiteral));
}

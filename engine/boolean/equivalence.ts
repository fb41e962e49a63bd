import type { Budget } from '../budget';
import { withBdds } from './bdd';
import { liesInside } from './containment';
import type { Cover } from './cover';
import { CubeIndex } from './cube-index';
import { countLiterals, type Formula, variablesOf } from './formula';
import { distribute, multiplyOut } from './multiply-out';
import { tableOfFormula, tablesEqual } from './truth-table';

/** Up to here a truth table is cheaper than setting up a BDD. */
const MOST_VARIABLES_TABULATED = 10;
const MULTIPLYING_WORK_PER_LITERAL = 10;

/**
 * Whether two formulas are the same function; undefined if that could not be decided. Each of the
 * methods tried may do `work`. The variables are ordered as the first formula has them, so that
 * should be the more compact one.
 */
export function formulasEquivalent(
  first: Formula,
  second: Formula,
  budget: Budget,
  work: number,
): boolean | undefined {
  const order = [...new Set([...variablesOf(first), ...variablesOf(second)])];
  const variableCount = order.reduce((count, index) => Math.max(count, index + 1), 0);
  if (variableCount <= MOST_VARIABLES_TABULATED) {
    return tablesEqual(tableOfFormula(first, variableCount), tableOfFormula(second, variableCount));
  }
  // A long sum against its factored form: the partial sums may have far larger BDDs than the whole.
  const linear = MULTIPLYING_WORK_PER_LITERAL * (countLiterals(first) + countLiterals(second));
  if (haveSameCubes(first, second, variableCount, budget.allowance(Math.min(work, linear))))
    return true;
  const verdict = withBdds(
    order,
    budget.allowance(work),
    (bdds) => bdds.ofFormula(first) === bdds.ofFormula(second),
  );
  if (verdict !== undefined) return verdict;
  // Algebraic factoring keeps the cubes, even of a function that has no small BDD.
  const expansion = budget.allowance(work);
  const left = multiplyOut(first, variableCount, expansion);
  const right = multiplyOut(second, variableCount, expansion);
  if (left === undefined || right === undefined) return undefined;
  return (coveredCubeByCube(left, right) && coveredCubeByCube(right, left)) || undefined;
}

function haveSameCubes(
  first: Formula,
  second: Formula,
  variableCount: number,
  budget: Budget,
): boolean {
  const left = distribute(first, variableCount, budget);
  const right = left && distribute(second, variableCount, budget);
  return !!left && !!right && hasEveryCube(left, right) && hasEveryCube(right, left);
}

function hasEveryCube(cover: Cover, { words, stride, cubeCount }: Cover): boolean {
  const index = new CubeIndex(cover);
  for (let cube = 0; cube < cubeCount; cube++)
    if (index.find(words, cube * stride) < 0) return false;
  return true;
}

function coveredCubeByCube(inner: Cover, outer: Cover): boolean {
  for (let cube = 0; cube < inner.cubeCount; cube++) {
    let other = 0;
    while (other < outer.cubeCount && !liesInside(inner, cube, outer, other)) other++;
    if (other === outer.cubeCount) return false;
  }
  return true;
}

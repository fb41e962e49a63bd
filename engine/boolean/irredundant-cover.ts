import type { Budget } from '../budget';
import { withBdds } from './bdd';
import type { Cover } from './cover';
import type { Formula } from './formula';
import { isop } from './isop';
import { tableOfFormula } from './truth-table';

const MOST_VARIABLES_TABULATED = 10;

/** A formula as an irredundant sum of primes. Undefined if the budget is spent. */
export function irredundantCover(
  formula: Formula,
  variableCount: number,
  budget: Budget,
): Cover | undefined {
  if (variableCount <= MOST_VARIABLES_TABULATED)
    return isop(tableOfFormula(formula, variableCount));
  const order = Array.from({ length: variableCount }, (_, index) => index);
  return withBdds(order, budget, (bdds) => bdds.toCover(variableCount, bdds.ofFormula(formula)));
}

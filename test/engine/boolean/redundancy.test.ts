import { expect, test } from 'vitest';
import { formulaOfCover } from '../../../engine/boolean/cover';
import { junction, operandsOf, withOperands } from '../../../engine/boolean/formula';
import { removeRedundantOperands } from '../../../engine/boolean/redundancy';
import { tableOfFormula, tablesEqual } from '../../../engine/boolean/truth-table';
import { Budget } from '../../../engine/budget';
import { forAll, randomFormula, sum, valuesOfFormula } from './functions';

/** The formula without one operand of a sum or a product, in every way. */
function withOneLess(formula) {
  const operands = operandsOf(formula);
  const isJunction = formula.kind === 'and' || formula.kind === 'or';
  return operands.flatMap((operand, at) => [
    ...(isJunction ? [junction(formula.kind, operands.toSpliced(at, 1))] : []),
    ...withOneLess(operand).map((less) => withOperands(formula, operands.with(at, less))),
  ]);
}

test('it keeps the function, and leaves no operand that could go', () =>
  forAll(randomFormula(5), (formula) => {
    const result = removeRedundantOperands(formula, new Budget());
    expect(valuesOfFormula(result, 5)).toEqual(valuesOfFormula(formula, 5));
    const table = tableOfFormula(result, 5);
    expect(
      withOneLess(result).filter((less) => tablesEqual(tableOfFormula(less, 5), table)),
    ).toEqual([]);
  }));

test('past its budget there is no answer', () => {
  expect(removeRedundantOperands(formulaOfCover(sum("ab+a'c+bc")), new Budget(5))).toBeUndefined();
});

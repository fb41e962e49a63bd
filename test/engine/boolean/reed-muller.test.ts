import { expect, test } from 'vitest';
import { and, countLiterals, not, variable, xor } from '../../../engine/boolean/formula';
import { formulaOfReedMuller, reedMullerForm } from '../../../engine/boolean/reed-muller';
import { tableOfFormula } from '../../../engine/boolean/truth-table';
import { forAll, minterms, randomFormula, valuesOfFormula } from './functions';

/** By definition: a product is a term if the function is 1 an odd number of times below it. */
function literalsUnder(polarity, values) {
  const all = [...values.keys()];
  const isTerm = (product) =>
    all.filter((minterm) => (minterm & ~product) === 0 && values[minterm ^ polarity]).length % 2;
  return all.filter(isTerm).reduce((sum, term) => sum + term.toString(2).split('1').length - 1, 0);
}

test.each([3, 6])('of %i variables, it is the function and no polarity is shorter', (count) =>
  forAll(
    randomFormula(count),
    (formula) => {
      const values = valuesOfFormula(formula, count);
      const form = reedMullerForm(tableOfFormula(formula, count));
      const result = formulaOfReedMuller(form);
      expect(valuesOfFormula(result, count)).toEqual(values);
      const fewest = Math.min(...minterms(count).map((each) => literalsUnder(each, values)));
      expect([form.literals, countLiterals(result)]).toEqual([fewest, fewest]);
    },
    25,
  ),
);

test('above ten variables it still finds the phases of separate products', () => {
  const products = [0, 3, 6, 9].map((at) =>
    and([not(variable(at)), variable(at + 1), not(variable(at + 2))]),
  );
  const form = reedMullerForm(tableOfFormula(xor(products), 12));
  expect(formulaOfReedMuller(form)).toEqual(xor(products));
});

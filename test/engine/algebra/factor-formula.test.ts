import { expect, test } from 'vitest';
import { factorFormula } from '../../../engine/algebra/factor-formula';
import { formulaOfCover } from '../../../engine/boolean/cover';
import { and, countLiterals, mux, not, or, variable, xor } from '../../../engine/boolean/formula';
import { Budget } from '../../../engine/budget';
import { forAll, minterms, randomFormula, sum, valuesOfFormula } from '../boolean/functions';

const [a, b, c, d, e] = [0, 1, 2, 3, 4].map(variable);
const written = (text) => formulaOfCover(sum(text));
const factored = (formula) => factorFormula(formula, new Budget(100_000));

test.each([100_000, 30])('with a budget of %i, it keeps the function and never grows', (work) =>
  forAll(randomFormula(6), (formula) => {
    const result = factorFormula(formula, new Budget(work));
    expect(valuesOfFormula(result, 6)).toEqual(valuesOfFormula(formula, 6));
    if (result !== formula) expect(countLiterals(result)).toBeLessThan(countLiterals(formula));
  }),
);

test.each([
  ['in the order of writing', written('ac+ad+bc+bd+e'), or([and([or([a, b]), or([c, d])]), e])],
  ['a product of sums', and([or([a, b]), or([a, c])]), or([a, and([b, c])])],
  ['under a negation, which stays', not(written('ab+ac')), not(and([a, or([b, c])]))],
  ['away a variable that has no effect', written("ab+ab'"), a],
  ['inside the arm of a mux', mux(d, written('ab+ac'), e), mux(d, and([a, or([b, c])]), e)],
  [
    'out an exclusive-or as a whole',
    or([and([xor([a, b]), c]), and([xor([a, b]), d])]),
    and([xor([a, b]), or([c, d])]),
  ],
])('factors %s', (_, formula, expected) => expect(factored(formula)).toEqual(expected));

test('finds a product of sums that algebraic division cannot', () => {
  expect(countLiterals(factored(written("ab'+ac'+a'b+bc'+a'c+b'c")))).toBe(6);
});

test('leaves alone what it cannot shorten', () => {
  for (const formula of [written("ab+a'c"), xor([and([a, b]), or([a, c]), d]), written('ab+cd')]) {
    expect(factored(formula)).toBe(formula);
  }
});

test('factors around and inside parts that are too large to multiply out', () => {
  const wide = minterms(6).map((index) => variable(5 + index));
  expect(factored(xor([...wide, written('ab+ac')]))).toEqual(xor([...wide, and([a, or([b, c])])]));
  const sums = minterms(5).map((index) => or([wide[2 * index], wide[2 * index + 1]]));
  expect(countLiterals(factored(or([and([...sums, a]), and([...sums, b])])))).toBe(66);
});

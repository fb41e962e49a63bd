import { expect, test } from 'vitest';
import { removeContainedCubes } from '../../../engine/boolean/containment';
import {
  cofactor,
  coverFromRows,
  coverToRows,
  formulaOfCover,
} from '../../../engine/boolean/cover';
import { and, dual, substitute, variable, xor } from '../../../engine/boolean/formula';
import { multiplyOut } from '../../../engine/boolean/multiply-out';
import { complement, isTautology } from '../../../engine/boolean/unate-recursion';
import { Budget } from '../../../engine/budget';
import {
  cubesOf,
  forAll,
  minterms,
  randomFormula,
  randomRows,
  sum,
  valuesOfCover,
  valuesOfFormula,
  valuesOfRows,
} from './functions';

test('rows of several words come back as they went in', () =>
  forAll(randomRows(37), (rows) => expect(coverToRows(coverFromRows(37, rows))).toEqual(rows)));

test('covers without variables are the constants', () => {
  expect(formulaOfCover(coverFromRows(0, []))).toEqual({ kind: 'constant', value: false });
  expect(formulaOfCover(coverFromRows(0, ['']))).toEqual({ kind: 'constant', value: true });
});

test('the formula of a cover is its function', () =>
  forAll(randomRows(5), (rows) =>
    expect(valuesOfFormula(formulaOfCover(coverFromRows(5, rows)), 5)).toEqual(
      valuesOfRows(rows, 5),
    ),
  ));

test('cofactors hold one variable', () =>
  forAll(randomRows(5), (rows) => {
    const [cover, values] = [coverFromRows(5, rows), valuesOfRows(rows, 5)];
    expect(valuesOfCover(cofactor(cover, 2, true))).toEqual(minterms(5).map((m) => values[m | 4]));
    expect(valuesOfCover(cofactor(cover, 2, false))).toEqual(
      minterms(5).map((m) => values[m & ~4]),
    );
  }));

test('contained and repeated cubes go, and the order stays', () => {
  const cover = coverFromRows(3, ['11-', '-01', '1--', '-01', '001']);
  expect(coverToRows(removeContainedCubes(cover, new Budget()))).toEqual(['-01', '1--']);
  expect(cubesOf(removeContainedCubes(sum('az+a+az'), new Budget(0)))).toEqual(['a', 'az']);
});

test('tautology and complement agree with enumeration', () => {
  const verdicts = new Set();
  forAll(randomRows(5, 25), (rows) => {
    const [cover, values] = [coverFromRows(5, rows), valuesOfRows(rows, 5)];
    verdicts.add(values.every(Boolean));
    expect(isTautology(cover, new Budget())).toBe(values.every(Boolean));
    expect(valuesOfCover(complement(cover, new Budget()))).toEqual(values.map((value) => !value));
  });
  expect(verdicts.size).toBe(2);
});

test('tautology and complement give up when the budget is spent', () => {
  expect(isTautology(sum("ab+a'b+ab'+a'b'"), new Budget(1))).toBeUndefined();
  expect(complement(sum('ab+cd+ef+gh+ij+kl+mn+op+qr+st+uv'), new Budget(500))).toBeUndefined();
});

test('multiplying out, the dual and the constructors keep the function', () =>
  forAll(randomFormula(6), (formula) => {
    const values = valuesOfFormula(formula, 6);
    expect(valuesOfCover(multiplyOut(formula, 6, new Budget()))).toEqual(values);
    expect(valuesOfFormula(substitute(formula, variable), 6)).toEqual(values);
    expect(valuesOfFormula(dual(formula), 6)).toEqual(values.map((value) => !value));
  }));

test('multiplying out finds a contradiction in the last variable of a word', () => {
  const formula = and([formulaOfCover(sum('p+a')), formulaOfCover(sum("p'+z"))]);
  expect(cubesOf(multiplyOut(formula, 26, new Budget()))).toEqual(["ap'", 'az', 'pz']);
});

test('a wide parity is not multiplied out', () => {
  expect(multiplyOut(xor(minterms(6).map(variable)), 64, new Budget(100_000))).toBeUndefined();
});

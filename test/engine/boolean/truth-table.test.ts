import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BDD_FALSE, withBdds } from '../../../engine/boolean/bdd';
import { coverFromRows, coverToRows, formulaOfCover } from '../../../engine/boolean/cover';
import { formulasEquivalent } from '../../../engine/boolean/equivalence';
import { and, dual, not, or, substitute, variable } from '../../../engine/boolean/formula';
import { isop } from '../../../engine/boolean/isop';
import {
  cofactorTable,
  complementTable,
  formatTable,
  tableOfCover,
  tableOfFormula,
  tableSupport,
  valueAt,
} from '../../../engine/boolean/truth-table';
import { Budget } from '../../../engine/budget';
import { forAll, minterms, randomFormula, valuesOfFormula } from './functions';

const valuesOf = (table) => minterms(table.variableCount).map((minterm) => valueAt(table, minterm));
const indices = (count) => [...Array(count).keys()];

/** Between the bounds, and no longer so without any one cube or literal. */
function expectPrimeAndIrredundant(cover, lower, upper) {
  const fits = (rows) =>
    tableOfCover(coverFromRows(cover.variableCount, rows)).words.every(
      (bits, word) => (lower.words[word] & ~bits) === 0 && (bits & ~upper.words[word]) === 0,
    );
  const rows = coverToRows(cover);
  expect(fits(rows)).toBe(true);
  for (const [cube, row] of rows.entries()) {
    expect(fits(rows.toSpliced(cube, 1))).toBe(false);
    const raised = [...row].map((_, at) => `${row.slice(0, at)}-${row.slice(at + 1)}`);
    expect(raised.filter((wider) => wider !== row && fits(rows.with(cube, wider)))).toEqual([]);
  }
}

describe.each([3, 5, 8])('with %i variables', (count) => {
  test('tables and BDDs give the values, cofactors and support of evaluation', () =>
    forAll(
      fc.tuple(randomFormula(count), fc.nat(count - 1)),
      ([formula, index]) => {
        const values = valuesOfFormula(formula, count);
        const table = tableOfFormula(formula, count);
        const support = indices(count).filter((at) =>
          values.some((value, minterm) => value !== values[minterm ^ (1 << at)]),
        );
        expect(valuesOf(table)).toEqual(values);
        expect(valuesOf(complementTable(table))).toEqual(values.map((value) => !value));
        expect(tableSupport(table)).toEqual(support);
        withBdds(indices(count).reverse(), new Budget(), (bdds) => {
          const bdd = bdds.ofFormula(formula);
          expect(bdds.support(bdd)).toEqual(support);
          for (const value of [false, true]) {
            const held = values.map((_, m) => values[(m & ~(1 << index)) | (+value << index)]);
            const cover = bdds.toCover(count, bdds.cofactor(bdd, index, value));
            expect(valuesOf(cofactorTable(table, index, value))).toEqual(held);
            expect(valuesOf(tableOfCover(cover))).toEqual(held);
          }
        });
      },
      60,
    ));

  test("sums of products with don't cares are prime and irredundant", () =>
    forAll(
      fc.tuple(randomFormula(count), randomFormula(count, 2)),
      ([on, free]) => {
        const [lower, upper] = [on, or([on, free])].map((each) => tableOfFormula(each, count));
        expectPrimeAndIrredundant(isop(lower, upper), lower, upper);
        const cover = withBdds(indices(count), new Budget(), (bdds) =>
          bdds.toCover(count, bdds.ofFormula(on), bdds.ofFormula(or([on, free]))),
        );
        expectPrimeAndIrredundant(cover, lower, upper);
      },
      60,
    ));
});

test('a table has up to 16 variables', () => {
  const rows = ['1--------------0', '-0-----1-------1'];
  const cover = coverFromRows(16, rows);
  expect(tableOfCover(cover)).toEqual(tableOfFormula(formulaOfCover(cover), 16));
  expect(coverToRows(isop(tableOfCover(cover)))).toEqual(rows);
  expect(() => tableOfFormula(variable(0), 17)).toThrow('at most 16');
});

test.each([
  [1, '0x2'],
  [2, '0xa'],
  [3, '0xaa'],
  [6, '0xaaaaaaaaaaaaaaaa'],
])('the first of %i variables is %s', (count, text) => {
  expect(formatTable(tableOfFormula(variable(0), count))).toBe(text);
});

test('equivalence agrees with enumeration, by tables and by BDDs', () =>
  forAll(fc.tuple(randomFormula(3, 2), randomFormula(3, 2), fc.constantFrom(1, 20)), (drawn) => {
    const [first, second, spread] = drawn;
    const same = `${valuesOfFormula(first, 3)}` === `${valuesOfFormula(second, 3)}`;
    const [left, right] = [first, second].map((each) =>
      substitute(each, (index) => variable(spread * (index + 1))),
    );
    expect(formulasEquivalent(left, right, new Budget(), Infinity)).toBe(same);
    expect(formulasEquivalent(left, not(dual(left)), new Budget(), Infinity)).toBe(true);
  }));

describe('a function whose BDD is exponential in the order given', () => {
  const pairs = (count) =>
    indices(count).map((index) => and([variable(index), variable(count + index)]));
  const badOrder = (count) => and(indices(2 * count).map(variable));

  test('makes the tables grow, and stops at the budget', () => {
    const build = (bdds) => {
      const bdd = bdds.ofFormula(or(pairs(11)));
      expect(bdds.xor(bdd, bdds.ofFormula(or(pairs(11).reverse())))).toBe(BDD_FALSE);
      return bdds.nodeCount;
    };
    expect(withBdds(indices(22), new Budget(), build)).toBeGreaterThan(4000);
    expect(withBdds(indices(22), new Budget(1000), build)).toBeUndefined();
  });

  test('is proved by its cubes, and a different one is never proved', () => {
    const first = or([badOrder(30), ...pairs(30)]);
    expect(formulasEquivalent(first, or(pairs(30)), new Budget(), 5000)).toBe(true);
    expect(formulasEquivalent(first, or(pairs(30).slice(1)), new Budget(), 5000)).toBeUndefined();
    const less = or([badOrder(30), ...pairs(30).slice(1)]);
    expect(formulasEquivalent(less, or(pairs(30)), new Budget(), 5000)).toBeUndefined();
  });
});

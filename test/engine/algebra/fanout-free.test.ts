import { expect, test } from 'vitest';
import { randomFanoutFreeCover } from '../../../bench/fanout-free-functions';
import { extractFanoutFreeParts, fanoutFreeForm } from '../../../engine/algebra/fanout-free';
import { coverFromRows, formulaOfCover } from '../../../engine/boolean/cover';
import { formulasEquivalent } from '../../../engine/boolean/equivalence';
import { and, countLiterals, or, variable, xor } from '../../../engine/boolean/formula';
import { multiplyOut } from '../../../engine/boolean/multiply-out';
import { Budget } from '../../../engine/budget';
import { Random } from '../../../engine/random';
import { cubesOf, forAll, minterms, randomRows, sum, valuesOfFormula } from '../boolean/functions';

const [a, b, c, d, e, f] = [0, 1, 2, 3, 4, 5].map(variable);
const written = (text) => formulaOfCover(sum(text));
const formOf = (formula) => fanoutFreeForm(formula, new Budget());

test("Lee and Wang's examples", () => {
  expect(formOf(written('abcd+abce+df+ef'))).toEqual(and([or([and([a, b, c]), f]), or([d, e])]));
  expect(formOf(written('ab+ac'))).toEqual(and([a, or([b, c])]));
  expect(formOf(written("ab+a'c"))).toBe(false);
  expect(formOf(written('ab+bc+ac'))).toBe(false);
  expect(formOf(xor([a, b]))).toBe(false);
});

test('their function that is fanout-free in part keeps a majority in its core', () => {
  const formula = and([written('abcd+abce+df+ef'), written('xy+yz+xz')]);
  const { core, expand } = extractFanoutFreeParts(
    multiplyOut(formula, 26, new Budget()),
    new Budget(),
  );
  expect(cubesOf(core)).toEqual(['axy', 'axz', 'ayz']);
  expect(expand(a)).toEqual(and([or([and([a, b, c]), f]), or([d, e])]));
});

test('agrees with a search on all fanout-free functions of 4 variables, and on a sample of the others', () => {
  const readOnce = readOnceTables([0xaaaa, 0xcccc, 0xf0f0, 0xff00]);
  const tables = new Set([...readOnce, ...minterms(9).map((index) => 127 * index)]);
  for (const table of tables) {
    const rows = minterms(4)
      .filter((minterm) => (table >> minterm) & 1)
      .map((minterm) => [0, 1, 2, 3].map((bit) => (minterm >> bit) & 1).join(''));
    expect(formOf(formulaOfCover(coverFromRows(4, rows))) !== false).toBe(readOnce.has(table));
  }
});

/** Every function with a form in which each of some variables occurs at most once. */
function readOnceTables(variables) {
  const tables = new Set([0, 0xffff]);
  if (variables.length === 1) return tables.add(variables[0]).add(variables[0] ^ 0xffff);
  for (let subset = 1; subset < 2 ** (variables.length - 1); subset++) {
    const [left, right] = [1, 0].map((side) =>
      readOnceTables(variables.filter((_, index) => ((subset >> index) & 1) === side)),
    );
    for (const one of left) for (const other of right) tables.add(one & other).add(one | other);
  }
  return tables;
}

test('a core and its parts are the function', () =>
  forAll(randomRows(7, 5), (rows) => {
    const cover = coverFromRows(7, rows);
    const { core, expand } = extractFanoutFreeParts(cover, new Budget());
    expect(valuesOfFormula(expand(formulaOfCover(core)), 7)).toEqual(
      valuesOfFormula(formulaOfCover(cover), 7),
    );
  }));

test('random fanout-free functions, multiplied out, come back with each variable once', () => {
  const random = new Random(1);
  for (let round = 0; round < 120; round++) {
    const count = 2 + (round % 40);
    const expanded = formulaOfCover(randomFanoutFreeCover(count, [0, 1000], random));
    const form = formOf(expanded);
    expect(countLiterals(form)).toBe(count);
    expect(formulasEquivalent(form, expanded, new Budget(), 1e6)).toBe(true);
  }
});

test('past its budget it does not say no', () => {
  const expanded = formulaOfCover(randomFanoutFreeCover(30, [500, 1000], new Random(1)));
  const verdicts = minterms(5).map((step) => fanoutFreeForm(expanded, new Budget(1.5 ** step)));
  expect(new Set(verdicts.map((verdict) => typeof verdict))).toEqual(
    new Set(['undefined', 'object']),
  );
});

import fc from 'fast-check';
import { coverFromRows, coverToRows } from '../../../engine/boolean/cover';
import { evaluate, type Formula } from '../../../engine/boolean/formula';

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

/** A cover from textbook notation, such as `ab' + c`. */
export function sum(text: string) {
  const rows = text.split('+').map((cube) => {
    const valueOf = (letter) => (cube.includes(`${letter}'`) ? '0' : '1');
    return [...LETTERS].map((letter) => (cube.includes(letter) ? valueOf(letter) : '-')).join('');
  });
  return coverFromRows(LETTERS.length, rows);
}

/** The cubes of a cover in textbook notation, sorted. */
export function cubesOf(cover) {
  const literal = (value, index) => ({ '-': '', 1: LETTERS[index] })[value] ?? `${LETTERS[index]}'`;
  return coverToRows(cover)
    .map((row) => [...row].map(literal).join('') || '1')
    .sort();
}

export const minterms = (count: number) => Array.from({ length: 2 ** count }, (_, index) => index);

/** The value at each minterm, by plain evaluation. */
export const valuesOfFormula = (formula: Formula, count: number) =>
  minterms(count).map((minterm) => evaluate(formula, (index) => ((minterm >> index) & 1) === 1));

export const valuesOfRows = (rows: string[], count: number) =>
  minterms(count).map((minterm) =>
    rows.some((row) => [...row].every((value, at) => value !== `${1 - ((minterm >> at) & 1)}`)),
  );

export const valuesOfCover = (cover) => valuesOfRows(coverToRows(cover), cover.variableCount);

export const randomRows = (count: number, maxLength = 14) =>
  fc.array(
    fc.string({
      unit: fc.constantFrom('-', '-', '1', '1', '0'),
      minLength: count,
      maxLength: count,
    }),
    { maxLength, size: 'max' },
  );

export function randomFormula(count: number, depth = 3): fc.Arbitrary<Formula> {
  const leaf = fc.oneof(
    { weight: 20, arbitrary: fc.nat(count - 1).map((index) => ({ kind: 'variable', index })) },
    { weight: 1, arbitrary: fc.boolean().map((value) => ({ kind: 'constant', value })) },
  ) as fc.Arbitrary<Formula>;
  if (depth === 0) return leaf;
  const inner = randomFormula(count, depth - 1);
  const operation = fc.record({
    kind: fc.constantFrom('and', 'or', 'and', 'or', 'xor'),
    operands: fc.array(inner, { minLength: 2, maxLength: 4 }),
  });
  return fc.oneof(
    leaf,
    { weight: 5, arbitrary: operation },
    inner.map((operand) => ({ kind: 'not', operand })),
    fc.record({ kind: fc.constant('mux'), condition: inner, whenTrue: inner, whenFalse: inner }),
  ) as fc.Arbitrary<Formula>;
}

/** Checks a property on the same cases in every run. */
export const forAll = (arbitrary, check, numRuns = 200) =>
  fc.assert(
    fc.property(arbitrary, (value) => void check(value)),
    { seed: 1, numRuns },
  );

import { expect, test } from 'vitest';
import { and, constant, mux, not, or, variable, xor } from '../../engine/boolean/formula';
import { printFormula } from '../../language/notation';

const notation = {
  or: { symbol: '|', precedence: 3 },
  xor: { symbol: '^', precedence: 4 },
  and: { symbol: '&', precedence: 5 },
  not: { symbol: '~', precedence: 9 },
  zero: "1'b0",
  one: "1'b1",
};
const atoms = [
  ...['a', 'b', 'c'].map((text) => ({ text, precedence: Infinity })),
  { text: 's == 2', precedence: 6 },
  { text: 'p || q', precedence: 1 },
  { text: '&v', precedence: 9 },
];
const [a, b, c, comparison, loose, reduction] = atoms.map((_, index) => variable(index));

test.each([
  ['a & b | c', or([and([a, b]), c])],
  ['a & (b | c)', and([a, or([b, c])])],
  ['(a ^ b) & ~c', and([xor([a, b]), not(c)])],
  ['~(a & b)', not(and([a, b]))],
  ['s == 2 & (p || q)', and([comparison, loose])],
  ['~(s == 2) | ~(&v)', or([not(comparison), not(reduction)])],
  ["a ? b : c ? a : 1'b0", mux(a, b, mux(c, a, constant(false)))],
  ['(a ? b : c) ? a : b', mux(mux(a, b, c), a, b)],
  ['a & (a ? b : c)', and([a, mux(a, b, c)])],
])('prints %s', (text, formula) => expect(printFormula(formula, atoms, notation)).toBe(text));

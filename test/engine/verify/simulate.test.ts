import { expect, test } from 'vitest';
import { mux, not, variable, xor } from '../../../engine/boolean/formula';
import {
  exhaustivePatterns,
  exhaustiveWordCount,
  simulateFormula,
  simulateOutputs,
} from '../../../engine/verify/simulate';
import { buildAig, everyPattern } from '../mapping/circuits';

test('the exhaustive patterns count up in binary', () => {
  const numbers = everyPattern(7).flatMap((words) =>
    Array.from({ length: 32 }, (_, bit) =>
      words.reduce((number, word, input) => number | (((word >>> bit) & 1) << input), 0),
    ),
  );
  expect(numbers).toEqual([...Array(128).keys()]);
  expect([0, 5, 6].map(exhaustiveWordCount)).toEqual([1, 1, 2]);
});

test('gives the truth table of a graph and of a formula', () => {
  const [a, b, c] = [0, 1, 2].map(variable);
  const formulas = [mux(c, b, a), not(xor([a, b, c]))];
  const aig = buildAig(3, (builder, inputs) =>
    formulas.map((each) => builder.formula(each, inputs)),
  );
  const patterns = exhaustivePatterns(3, 0);
  const tables = [0xcacacaca | 0, 0x69696969];
  expect([...simulateOutputs(aig, patterns)]).toEqual(tables);
  expect(formulas.map((each) => simulateFormula(each, patterns))).toEqual(tables);
});

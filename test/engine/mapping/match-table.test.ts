import { expect, test } from 'vitest';
import { applyNpnTransform } from '../../../engine/boolean/npn';
import { fillWord } from '../../../engine/boolean/truth-word';
import { genericLibrary } from '../../../engine/library/generic';
import { dependsOn } from '../../../engine/mapping/cut-function';
import { matchTableOf } from '../../../engine/mapping/match-table';
import { allWirings, pinWords } from '../../../engine/mapping/wiring';
import { Random } from '../../../engine/random';
import { simulateFormula } from '../../../engine/verify/simulate';
import { libraryOf } from './circuits';

test('finds what brute force finds, for every function of three variables', () => {
  const library = libraryOf(
    'inv 1 !a',
    'nand 2 !(a*b)',
    'mux 3 a*c+b*!c',
    'aoi 3 !(a*b+c)',
    'maj 3 a*b+a*c+b*c',
    'xor 3 a^b^c',
  );
  const expected = new Map<number, Set<string>>();
  for (const wiring of allWirings([0, 1, 2].map(() => [2, 3, 4, 5, 6, 7]))) {
    if (new Set(wiring.map((literal) => literal >> 1)).size < 3) continue;
    for (const { name, outputs } of library.cells.slice(2)) {
      for (const inverted of [false, true]) {
        const word = simulateFormula(outputs[0].formula, pinWords(wiring)) ^ -inverted;
        const found = expected.get(word) ?? new Set();
        expected.set(word, found.add(`${name} ${wiring.toSorted()} ${inverted}`));
      }
    }
  }
  for (let bits = 0; bits < 256; bits++) {
    const word = fillWord(bits, 3);
    if (![0, 1, 2].every((variable) => dependsOn(word, word, variable))) continue;
    const found = matchTableOf(library)
      .matchesOf(3, word, word)
      .map(
        ({ cell, wiring, inverted }) =>
          `${library.cells[cell].name} ${wiring.toSorted()} ${inverted}`,
      );
    expect(found.sort()).toEqual([...(expected.get(word) ?? [])].sort());
  }
});

test('matches a cell of six inputs under any transform', () => {
  const library = libraryOf('inv 1 !a', 'nand 2 !(a*b)', 'mux4 9 !e*(!f*a+f*b)+e*(!f*c+f*d)');
  const { formula } = library.cells[2].outputs[0];
  const table = (wiring: readonly number[], inverted: boolean) => ({
    low: simulateFormula(formula, pinWords(wiring, 'low')) ^ -inverted,
    high: simulateFormula(formula, pinWords(wiring, 'high')) ^ -inverted,
  });
  const plain = table([2, 4, 6, 8, 10, 12], false);
  const random = new Random(1);
  for (let round = 0; round < 40; round++) {
    const permutation = [...random.permutation(6)];
    const transform = { permutation, inputNegations: random.below(64), outputNegated: round < 20 };
    const wanted = applyNpnTransform(transform, plain.low, plain.high);
    const matches = matchTableOf(library).matchesOf(6, wanted.low, wanted.high);
    // Either select may be inverted, and so may the data together with the output.
    expect(matches).toHaveLength(8);
    for (const { wiring, inverted } of matches) expect(table(wiring, inverted)).toEqual(wanted);
  }
});

test('keeps one table for a library, and another for its namesake', () => {
  expect(matchTableOf(genericLibrary)).toBe(matchTableOf(genericLibrary));
  expect(matchTableOf(libraryOf('g 1 !(a*b)'))).not.toBe(matchTableOf(libraryOf('g 1 !(a+b)')));
});

import { describe, expect, test } from 'vitest';
import { fillWord } from '../../../../engine/boolean/truth-word';
import { tableOfFormula } from '../../../../engine/boolean/truth-table';
import { substitute, variable, not, type Formula } from '../../../../engine/boolean/formula';
import { Budget } from '../../../../engine/budget';
import { matchTableOf } from '../../../../engine/mapping/match-table';
import type { Assignment, AssignmentVisitor } from '../../../../engine/mapping/matching/assignment';
import { scanOf } from '../../../../engine/mapping/matching/cell-scan';
import { ControllingMatcher } from '../../../../engine/mapping/matching/controlling-matcher';
import {
  matchBySignatures,
  signatureOf,
  signCell,
} from '../../../../engine/mapping/matching/signature-matcher';
import { pinWords } from '../../../../engine/mapping/wiring';
import { Random } from '../../../../engine/random';
import { simulateFormula } from '../../../../engine/verify/simulate';
import { libraryOf } from '../circuits';

const FORMULAS = [
  '!(a*b)',
  'a^b',
  '!a*b',
  '!(a*b+c)',
  'a*c+b*!c',
  'a*b+a*c+b*c',
  'a^b^c',
  '!(a*b+c*d)',
  'a*!b*(c+d)',
  '(a^b)*c+d',
  'a*b*c+!a*!b*d+!c*!d',
  '(a*b)*c+!(a*b)*d',
  '!(a*b*c+d*e)',
  'a+b*(c+d*e)',
  'a*b*c*d*e',
  '!e*(a*d+b*!d)+e*c',
  'a*b+b*c+c*d+d*e+e*a',
  '(a*b+c)^(d*e+a)',
];

function cellOf(text: string) {
  const [{ inputs, outputs }] = libraryOf(`cell 1 ${text}`).cells;
  return { size: inputs.length, formula: outputs[0].formula };
}

function permutations(items: number[]): number[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((first) =>
    permutations(items.filter((item) => item !== first)).map((rest) => [first, ...rest]),
  );
}

const wordOf = (formula: Formula, { wiring, inverted }: Assignment) =>
  simulateFormula(formula, pinWords(wiring)) ^ -inverted;

/** What tells matches apart to a mapper: the function built, and the polarities that it takes. */
const describeMatch = (formula: Formula, match: Assignment) =>
  `${wordOf(formula, match)} ${match.wiring.toSorted().join()} ${match.inverted}`;

/** The cell under every permutation and inversion of its inputs, and of its output. */
function bruteForce(formula: Formula, size: number) {
  const all = [];
  for (const order of permutations([...Array(size).keys()])) {
    for (let negations = 0; negations < 2 << size; negations++) {
      const wiring = order.map((index, pin) => 2 * index + 2 + ((negations >> pin) & 1));
      const match = { wiring, inverted: negations >> size === 1 };
      all.push({ word: wordOf(formula, match), text: describeMatch(formula, match) });
    }
  }
  return all;
}

/** Every function up to three inputs. Above that: the cell's, those one minterm off, and others. */
function functionsToTry(words: number[], size: number, random: Random): number[] {
  if (size <= 3) return Array.from({ length: 1 << (1 << size) }, (_, bits) => fillWord(bits, size));
  return Array.from({ length: 30 }, () => {
    const word = words[random.below(words.length)];
    const [first, second] = [0, 1].map(() => 1 << random.below(1 << size));
    return [word, word ^ first, word ^ first ^ second, random.word()];
  }).flatMap((each) => each.map((word) => fillWord(word, size)));
}

describe.each(FORMULAS)('the cell %s matches as by brute force', (text) => {
  const { size, formula } = cellOf(text);
  const all = bruteForce(formula, size);
  const random = new Random(size);
  const words = functionsToTry(
    all.map(({ word }) => word),
    size,
    random,
  );
  const tableOf = (word: number) => ({ variableCount: size, words: Int32Array.of(word) });
  const expected = (word: number, care = -1) =>
    new Set(all.filter((each) => ((each.word ^ word) & care) === 0).map((each) => each.text));
  const collect = (run: (visit: AssignmentVisitor) => unknown) => {
    const found = new Set<string>();
    run((match) => found.add(describeMatch(formula, match)).size > 0);
    return found;
  };
  const same = (found: Set<string>, wanted: Set<string>) =>
    expect([...found].sort().join()).toBe([...wanted].sort().join());

  test('by signatures', () => {
    const cell = signCell(tableOfFormula(formula, size));
    for (const word of words) {
      const wanted = signatureOf(tableOf(word));
      same(
        collect((visit) => matchBySignatures(wanted, cell, visit, new Budget())),
        expected(word),
      );
    }
  });

  test("by controlling values, with and without don't cares", () => {
    const scan = scanOf(formula, size);
    for (const word of words) {
      for (const care of [-1, random.word() | random.word(), random.word()]) {
        const cared = fillWord(care, size);
        const matcher = new ControllingMatcher(tableOf(word), Int32Array.of(cared));
        same(
          collect((visit) => matcher.match(scan, visit)),
          expected(word, cared),
        );
      }
    }
  });

  test('by NPN class', () => {
    const library = libraryOf(`cell 1 ${text}`, 'inv 9 !a', 'nand 9 !(a*b)');
    const table = matchTableOf(library);
    const needsAll = (word: number) =>
      signatureOf(tableOf(word)).influences.every((influence) => influence > 0);
    for (const word of words.filter(needsAll)) {
      const matches = table.matchesOf(size, word, word).filter(({ cell }) => cell === 0);
      same(new Set(matches.map((match) => describeMatch(formula, match))), expected(word));
    }
  });
});

test('finds the phases of the example of Ferreira, Trullemans and Jacobi', () => {
  const wanted = tableOfFormula(cellOf('!a*b+c').formula, 3);
  const found: Assignment[] = [];
  const visit = (match: Assignment) => found.push(match) > 0;
  new ControllingMatcher(wanted).match(scanOf(cellOf('a*b+c').formula, 3), visit);
  expect(found).toEqual([{ wiring: [3, 4, 6], inverted: false }]);
});

test.for([
  'a*b+c*d+e*f+g*h',
  '!(a*b*c*d+e*f*g*h+i*j*k*l+m*n*o*p)',
  '!k*(!j*(!i*a+i*b)+j*(!i*c+i*d))+k*(!j*(!i*e+i*f)+j*(!i*g+i*h))',
  'a^b^c^d^e^f^g',
])('both matchers find %s under any transform, and not with one minterm changed', (text) => {
  const { size, formula } = cellOf(text);
  const random = new Random(size);
  const tableUnder = ({ wiring, inverted }: Assignment) => {
    const wired = substitute(formula, (pin) => {
      const signal = variable((wiring[pin] >> 1) - 1);
      return wiring[pin] & 1 ? not(signal) : signal;
    });
    return tableOfFormula(inverted ? not(wired) : wired, size);
  };
  const [cell, scan] = [signCell(tableOfFormula(formula, size)), scanOf(formula, size)];
  for (const inverted of [false, true]) {
    const wiring = Array.from(random.permutation(size), (index) => 2 * index + 2 + random.below(2));
    const wanted = tableUnder({ wiring, inverted });
    const found: Assignment[] = [];
    const first = (match: Assignment) => found.push(match) < 0;
    matchBySignatures(signatureOf(wanted), cell, first, new Budget());
    if (size < 10) new ControllingMatcher(wanted).match(scan, first);
    expect(found).toHaveLength(size < 10 ? 2 : 1);
    for (const match of found) expect(tableUnder(match).words).toEqual(wanted.words);
    wanted.words[1] ^= 4;
    expect(matchBySignatures(signatureOf(wanted), cell, first, new Budget())).toBe(true);
    if (size < 10) expect(new ControllingMatcher(wanted).match(scan, first)).toBe(true);
  }
});

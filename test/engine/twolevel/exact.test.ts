import fc from 'fast-check';
import { expect, test } from 'vitest';
import { coverToRows } from '../../../engine/boolean/cover';
import { Budget } from '../../../engine/budget';
import { costOf, cubeSpace, inputsOf, joinCovers } from '../../../engine/twolevel/cube-space';
import { exactMinimum } from '../../../engine/twolevel/exact';
import { maximalCubes } from '../../../engine/twolevel/maximal-cubes';
import { findOverlap } from '../../../engine/twolevel/overlap';
import { removeContainedCubes } from '../../../engine/boolean/containment';
import { Random } from '../../../engine/random';
import { boundsOf, coverOf, functions, holds, isCoverOf, range, rowOf } from './functions';

const unlimited = { mostPrimes: Infinity, cubeWork: Infinity, literalWork: Infinity };

function ofMinterms(inputs: number, minterms: number[]) {
  const space = cubeSpace(inputs, 1);
  const on = coverOf(space, [minterms.map((minterm) => rowOf(minterm, inputs))]);
  return { space, on, dontCare: coverOf(space, []) };
}

/** Tries every cube for being prime, and every set of care points for its cheapest cover. */
function bruteForce(given) {
  const { inputCount, outputCount } = given.space;
  const { must, may } = boundsOf(given);
  const minterms = range(2 ** inputCount);
  const implicants = range(3 ** inputCount).flatMap((code) => {
    const row = range(inputCount)
      .map((input) => '01-'[Math.floor(code / 3 ** input) % 3])
      .join('');
    const points = range(outputCount)
      .map((output) =>
        minterms.filter((at) => holds(row, at)).map((at) => output * minterms.length + at),
      )
      .filter((own) => own.every(may))
      .flat();
    return points.length === 0 ? [] : [{ points, literals: row.replaceAll('-', '').length }];
  });
  const primes = implicants.filter(
    (cube) =>
      !implicants.some(
        (other) => other !== cube && cube.points.every((point) => other.points.includes(point)),
      ),
  );
  const known = new Map<string, number>([['', 0]]);
  const cheapest = (left: number[]): number => {
    const key = left.join();
    if (!known.has(key)) {
      const costs = primes
        .filter(({ points }) => points.includes(left[0]))
        .map(
          ({ points, literals }) =>
            1000 + literals + cheapest(left.filter((point) => !points.includes(point))),
        );
      known.set(key, Math.min(...costs));
    }
    return known.get(key)!;
  };
  const cost = cheapest(must);
  return { primeCount: primes.length, cubes: Math.floor(cost / 1000), inputLiterals: cost % 1000 };
}

test("solves Wang's example: 8 primes, and 7 cubes with 25 literals", () => {
  const given = ofMinterms(5, [0, 2, 4, 6, 7, 8, 10, 11, 12, 13, 14, 16, 18, 19, 29, 30]);
  const { cover, ...proof } = exactMinimum(given, unlimited, new Budget());
  expect(proof).toEqual({ primeCount: 8, proved: 'literals' });
  expect(costOf(given.space, cover)).toMatchObject({ cubes: 7, inputLiterals: 25 });
  expect(isCoverOf(given, cover)).toBe(true);
});

test('agrees with brute force on primes, cubes and literals', () => {
  fc.assert(
    fc.property(functions(4, 3, 8), (given) => {
      const { cover, primeCount, proved } = exactMinimum(given, unlimited, new Budget());
      expect(isCoverOf(given, cover)).toBe(true);
      expect(proved).toBe('literals');
      expect({ primeCount, ...costOf(given.space, cover) }).toMatchObject(bruteForce(given));
    }),
    { seed: 2, numRuns: 200 },
  );
});

const ones = (minterm: number) => rowOf(minterm, 9).replaceAll('0', '').length;
const nineSymmetric = ofMinterms(
  9,
  range(512).filter((minterm) => ones(minterm) >= 3 && ones(minterm) <= 6),
);

test('finds the 84 cubes of 9sym, whose table has no essential prime', () => {
  const { cover, primeCount, proved } = exactMinimum(nineSymmetric, unlimited, new Budget());
  expect([cover.cubeCount, primeCount, proved]).toEqual([84, 1680, 'literals']);
});

test.for([{ mostPrimes: 1000 }, { cubeWork: 100_000 }])('claims nothing under %o', (limit) => {
  const { cover, proved } = exactMinimum(nineSymmetric, { ...unlimited, ...limit }, new Budget());
  expect(proved).toBe('nothing');
  expect(isCoverOf(nineSymmetric, cover)).toBe(true);
});

test('is right, and claims only what is true, wherever its work ends', () => {
  fc.assert(
    fc.property(functions(4, 2, 8), fc.nat(150), fc.nat(40), (given, cubes, literals) => {
      const options = { ...unlimited, cubeWork: cubes ** 2, literalWork: literals ** 2 };
      const { cover, proved } = exactMinimum(given, options, new Budget());
      const [found, least] = [costOf(given.space, cover), bruteForce(given)];
      expect(isCoverOf(given, cover)).toBe(true);
      if (proved !== 'nothing') expect(found.cubes).toBe(least.cubes);
      if (proved === 'literals') expect(found.inputLiterals).toBe(least.inputLiterals);
    }),
    { seed: 3, numRuns: 200 },
  );
});

const space = cubeSpace(20, 1);
const randomRows = (random: Random, count: number, marks: string) =>
  range(count).map(() =>
    range(20)
      .map(() => marks[random.below(marks.length)])
      .join(''),
  );

test('drops the same contained cubes by a trie as by trying all pairs', () => {
  const cover = coverOf(space, [randomRows(new Random(1), 800, '01------')]);
  const doubled = joinCovers(cover, cover);
  const [byTrie, byPairs] = [maximalCubes, removeContainedCubes].map((drop) =>
    coverToRows(inputsOf(space, drop(doubled, new Budget()))),
  );
  expect(byTrie).toEqual(byPairs);
  expect(byTrie.length).toBeLessThan(cover.cubeCount);
});

test('finds the one overlap of two large covers', () => {
  const random = new Random(2);
  const [on, off] = ['1', '0'].map((last) =>
    randomRows(random, 400, '01-').map((row) => row.slice(0, 19) + last),
  );
  expect(findOverlap(space, coverOf(space, [on]), coverOf(space, [off]))).toBeUndefined();
  for (const row of on.slice(0, 20)) {
    const point = row.replaceAll('-', '0');
    const overlap = findOverlap(space, coverOf(space, [on]), coverOf(space, [[...off, point]]));
    expect(overlap?.[1]).toBe(400);
  }
});

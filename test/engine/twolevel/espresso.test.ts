import fc from 'fast-check';
import { expect, test } from 'vitest';
import { coverFromRows, coverToRows, literalsOfCube } from '../../../engine/boolean/cover';
import { Budget } from '../../../engine/budget';
import { ContainedExpansion } from '../../../engine/twolevel/contained-expansion';
import { Coverage } from '../../../engine/twolevel/coverage';
import { cubeSpace, joinCovers, outputLiteral } from '../../../engine/twolevel/cube-space';
import { espresso, minimizeCover, minimizeProblem } from '../../../engine/twolevel/espresso';
import { poseProblem } from '../../../engine/twolevel/problem';
import { coverOf, functions, isCoverOf, range } from './functions';

const runs = { seed: 1, numRuns: 150 };

/** No input literal and no output of a cube can go. */
function expectMinimal(given, cover) {
  expect(isCoverOf(given, cover)).toBe(true);
  for (const cube of range(cover.cubeCount)) {
    const own = literalsOfCube(cover, cube);
    const inputs = own.filter((literal) => literal < outputLiteral(given.space, 0));
    const outputs = range(given.space.outputCount)
      .map((output) => outputLiteral(given.space, output))
      .filter((literal) => !own.includes(literal));
    for (const literal of [...inputs, ...outputs]) {
      const changed = joinCovers(cover);
      changed.words[cube * cover.stride + (literal >> 5)] ^= 1 << literal;
      expect(isCoverOf(given, changed)).toBe(false);
    }
  }
}

test('gives a cover from which nothing can be taken', () => {
  fc.assert(
    fc.property(functions(5, 3, 10), (given) =>
      expectMinimal(given, espresso(given, new Budget())),
    ),
    runs,
  );
});

test('does as much without the set that it would get by complementing', () => {
  fc.assert(
    fc.property(functions(5, 3, 10), (given) => {
      const { space, on, dontCare, off } = given;
      const budget = new Budget();
      const care = { dontCare, required: on };
      const lacking = off
        ? { care, coverage: new Coverage(space, care, budget) }
        : { expansion: new ContainedExpansion(space, joinCovers(on, dontCare), budget) };
      expectMinimal(given, minimizeProblem({ ...poseProblem(given, budget), ...lacking }, on));
    }),
    runs,
  );
});

test('stays right wherever its budget ends', () => {
  fc.assert(
    fc.property(functions(6, 3, 14), fc.nat(300), (given, root) => {
      const cover = espresso(given, new Budget(root * root));
      return isCoverOf(given, cover) && cover.cubeCount <= given.on.cubeCount;
    }),
    { ...runs, numRuns: 400 },
  );
});

test('stays right with more outputs than a word holds', () => {
  fc.assert(
    fc.property(functions(4, 70, 4), (given) => isCoverOf(given, espresso(given, new Budget()))),
    { ...runs, numRuns: 25 },
  );
});

test('minimizes a function whose off-set has 2^40 cubes', () => {
  const pair = (index, third) => `${'--'.repeat(index)}11${'--'.repeat(39 - index)}${third}`;
  const space = cubeSpace(81, 1);
  const on = coverOf(space, [range(40).flatMap((index) => [pair(index, 0), pair(index, 1)])]);
  expect(espresso({ space, on, dontCare: coverOf(space, []) }, new Budget()).cubeCount).toBe(40);
});

test("minimizes one output under its don't cares", () => {
  const on = coverFromRows(3, ['110', '111', '011']);
  const rows = (free) => coverToRows(minimizeCover(on, free, new Budget())).sort();
  expect(rows(undefined)).toEqual(['-11', '11-']);
  expect(rows(coverFromRows(3, ['010']))).toEqual(['-1-']);
});

import { describe, expect, test } from 'vitest';
import { Budget, Cancelled } from '../../../../engine/budget';
import { NoRoomError, type PlacementProblem } from '../../../../engine/layout/problem';
import { legalize } from '../../../../engine/layout/rows/legalize';
import { Random } from '../../../../engine/random';
import { faultsOf } from '../../../layout/checker';
import { problemOf, ROW, scattered, SITE, widthsFilling } from './problems';

const legalFrom = (problem: PlacementProblem, start = scattered(problem, 1)) =>
  legalize(problem, start, new Budget());

function expectLegal(problem: PlacementProblem, start = scattered(problem, 1)) {
  expect(faultsOf(problem, legalFrom(problem, start))).toEqual([]);
}

/** Tries every row for every cell. */
function canPack(widths: number[], rooms: number[]): boolean {
  const [width, ...rest] = widths;
  if (width === undefined) return true;
  return rooms.some((room, row) => room >= width && canPack(rest, rooms.with(row, room - width)));
}

describe('legalize', () => {
  test.each([
    [40, 200, [2, 3, 4, 5, 7, 12]],
    [30, 96, [4, 6, 22]],
    [25, 30, [3, 7, 10]],
    [12, 23, [5, 6, 7, 9]],
  ])('fills %i rows of %i sites to the last, with widths %j', (rows, sites, kinds) => {
    for (let seed = 1; seed <= 5; seed++) {
      const cells = widthsFilling(Array(rows).fill(sites), kinds, new Random(seed));
      const problem = problemOf({ rows, sites, cells });
      expectLegal(problem, scattered(problem, seed));
      expectLegal(problem, problem.given);
    }
  });

  test('finds a packing of a few cells whenever there is one', () => {
    const random = new Random(1);
    const outcomes = new Set<boolean>();
    for (let trial = 0; trial < 400; trial++) {
      const cells = Array.from({ length: 5 + random.below(4) }, () => 2 + random.below(12));
      const sites = Math.ceil(cells.reduce((sum, width) => sum + width) / 3);
      const problem = problemOf({ rows: 3, sites, cells });
      const fits = canPack(cells, [sites, sites, sites]);
      outcomes.add(fits);
      if (fits) expectLegal(problem, scattered(problem, trial));
      else expect(() => legalFrom(problem)).toThrow(NoRoomError);
    }
    expect(outcomes.size).toBe(2);
  });

  test('fills the pieces that blockages and fixed cells leave', () => {
    const lengths = [60, 60, 20, 29, 20, 29, 5, 45];
    const problem = problemOf({
      rows: 6,
      sites: 60,
      cells: [10, ...widthsFilling(lengths, [2, 3, 4, 7], new Random(3))],
      fixed: { 0: [5, 5] },
      blockages: [
        { left: 20.3, right: 30.1, bottom: 2.5, top: 4 },
        { left: -5, right: 70, bottom: 4, top: 5 },
      ],
    });
    expectLegal(problem);
  });

  test('packs macros that fill the core, wherever they start', () => {
    const cells = Array.from({ length: 9 }, () => [10, 2] as const);
    expectLegal(problemOf({ rows: 6, sites: 30, cells }));
  });

  test('leaves a legal placement as it is', () => {
    const cells = [[9, 3] as const, ...widthsFilling([560], [2, 3, 7], new Random(2))];
    const problem = problemOf({ rows: 10, sites: 60, cells });
    const legal = legalFrom(problem);
    expect(legalFrom(problem, legal)).toEqual(legal);
  });

  test('parts two cells evenly, and moves no other', () => {
    const problem = problemOf({ rows: 2, sites: 40, cells: [4, 4, 4] });
    const { left, bottom } = problem.core;
    const { x, y } = legalFrom(problem, {
      x: Float64Array.from([10, 12, 30], (site) => left + site * SITE),
      y: new Float64Array(3).fill(bottom + ROW / 2),
    });
    expect([...x].map((at) => Math.round((at - left) / SITE))).toEqual([9, 13, 30]);
    expect(new Set(y)).toEqual(new Set([bottom + ROW / 2]));
  });

  test.each([
    [[6, 6, 6, 3], 'the cells need 21 sites, and 20 are free'],
    [[2, 11], 'no row has 11 free sites side by side'],
    [[[2, 3] as const], 'no free area is 2 sites by 3 rows'],
    [[6, 6, 6], 'no way was found to divide the cells among the rows'],
  ])('says why %j do not fit', (cells, reason) => {
    expect(() => legalFrom(problemOf({ rows: 2, sites: 10, cells }))).toThrow(reason);
  });

  test('can be cancelled', () => {
    const problem = problemOf({ rows: 1, sites: 9, cells: [2] });
    const cancelled = new Budget(Infinity, Int32Array.of(1));
    expect(() => legalize(problem, problem.given, cancelled)).toThrow(Cancelled);
  });
});

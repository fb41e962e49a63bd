import fc from 'fast-check';
import { expect, test } from 'vitest';
import { coreFor, Demand, gridOfAreas, sitesOfAreas } from '../../../engine/layout/geometry';
import { genericLibrary } from '../../../engine/library/generic';

const grid = { siteWidth: 1, rowHeight: 8 };
const demandOf = (widths: number[]) => new Demand({ widths, heights: widths.map(() => 8) }, grid);

function leastLength(widths: number[], loads: number[]): number {
  if (widths.length === 0) return Math.max(...loads);
  const [first, ...rest] = widths;
  return Math.min(...loads.map((load, row) => leastLength(rest, loads.with(row, load + first))));
}

test('a full core is never shorter than the best packing, and seldom longer', () => {
  const widths = fc.array(fc.constantFrom(2, 3, 4, 5, 7, 12), { minLength: 1, maxLength: 7 });
  const excesses = fc.sample(widths, { seed: 1, numRuns: 150 }).map((each) => {
    const { sites } = coreFor(demandOf(each), grid, { rows: 3, utilization: 1 });
    return sites - leastLength(each, [0, 0, 0]);
  });
  expect(Math.min(...excesses)).toBe(0);
  expect(excesses.filter((excess) => excess > 0).length).toBeLessThan(3);
});

test('cells are whole, so a full core may be larger than their area', () => {
  expect(coreFor(demandOf([6, 6, 6]), grid, { rows: 2, utilization: 1 }).sites).toBe(12);
  expect(coreFor(demandOf([6, 6, 6]), grid, { sites: 10, utilization: 1 }).rows).toBe(3);
});

test('a core is about square at the utilization, and has a site even without cells', () => {
  const cells = demandOf(new Array(100).fill(4));
  expect(coreFor(cells, grid, { utilization: 0.5 })).toMatchObject({ rows: 10, sites: 80 });
  expect(coreFor(demandOf([]), grid, { utilization: 1 })).toMatchObject({ rows: 1, sites: 1 });
});

test("the built-in cells take a site for each transistor, and Liberty's keep their area", () => {
  expect(sitesOfAreas(genericLibrary)).toEqual(
    genericLibrary.cells.map(({ area }) => Math.max(1, 4 * area)),
  );
  const cells = genericLibrary.cells.map((cell) => ({ ...cell, area: 8 * cell.area }));
  expect(gridOfAreas({ ...genericLibrary, cells, format: 'Liberty' })).toEqual({
    siteWidth: 0.5,
    rowHeight: 4,
  });
});

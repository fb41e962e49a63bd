import { expect, test } from 'vitest';
import { Budget } from '../../../../engine/budget';
import { displacementOf, makeRoom } from '../../../../engine/layout/buffers/make-room';
import { outlineOf } from '../../../../engine/layout/problem';
import { knownOptimum } from '../../../layout/known-optimum';

// Unit squares that abut, in the lower left of a core with spare room above and beside them.
const { problem: tight, best: placement } = knownOptimum({ cells: 400, utilization: 1 });
const problem = {
  ...tight,
  core: { ...tight.core, rows: 25, sites: (tight.core.sites * 25) / 20 },
};
const cells = [...Array(400).keys()];

/** A block of 3 × 3 is wanted in the bin from 15 to 20 each way, which the cells fill. */
function request(mobilityOf: (cell: number) => number) {
  const [x, y, widths, heights] = [17.5, 17.5, 3, 3].map((value) => Float64Array.of(value));
  const demand = { count: 1, x, y, widths, heights };
  const mobilities = Float64Array.from(cells, mobilityOf);
  return { problem, placement, demand, mobilities, cellsInBin: 16 };
}

function areaInBin({ x, y }) {
  const inside = (centre) => Math.max(0, Math.min(20, centre + 0.5) - Math.max(15, centre - 0.5));
  return cells.reduce((sum, cell) => sum + inside(x[cell]) * inside(y[cell]), 0);
}

const distanceOf = (moved, cell) =>
  Math.max(
    Math.abs(moved.x[cell] - placement.x[cell]),
    Math.abs(moved.y[cell] - placement.y[cell]),
  );

test('the cells leave a full bin, and those far from it stay', () => {
  expect(outlineOf(problem.core)).toMatchObject({ right: 25, top: 25 });
  expect(areaInBin(placement)).toBe(25);
  const moved = makeRoom(
    request(() => 2),
    new Budget(),
  );
  expect(areaInBin(moved)).toBeLessThan(25 - 9 + 1);
  const far = cells.filter((cell) => Math.max(placement.x[cell], placement.y[cell]) < 5);
  expect(Math.max(...far.map((cell) => distanceOf(moved, cell)))).toBeLessThan(0.1);
});

test('each cell keeps to its own limit, even if some mismatch then stays', () => {
  const input = request((cell) => (cell % 2 === 0 ? 0.05 : 0.5));
  const moved = makeRoom(input, new Budget());
  expect(areaInBin(moved)).toBeGreaterThan(25 - 9 + 1);
  expect(areaInBin(moved)).toBeLessThan(24);
  expect(cells.filter((cell) => distanceOf(moved, cell) > input.mobilities[cell])).toEqual([]);
});

test('a violation is a move beyond the limit across or up, and not the two together', () => {
  const moved = { x: placement.x.slice(), y: placement.y.slice() };
  moved.x[0] += 2;
  moved.y[0] -= 2;
  moved.y[1] -= 3;
  expect(
    displacementOf(
      request(() => 2),
      moved,
    ),
  ).toEqual({ movedCells: 2, total: 7, most: 4, violations: 1 });
});

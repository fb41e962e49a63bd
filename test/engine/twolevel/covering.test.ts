import { expect, test } from 'vitest';
import { Budget } from '../../../engine/budget';
import { Random } from '../../../engine/random';
import { exactCovering } from '../../../engine/twolevel/covering/branch-and-bound';
import { heuristicCovering } from '../../../engine/twolevel/covering/heuristic';
import { lowerBound } from '../../../engine/twolevel/covering/lower-bound';
import { RowCollector } from '../../../engine/twolevel/covering/table';
import { range } from './functions';

/** Short rows make cyclic tables. Some fall into two blocks, and some have unequal costs. */
function randomTable(seed: number) {
  const random = new Random(seed);
  const costs = range(22).map(() => 1 + (seed % 3 === 0 ? 0 : random.below(9)));
  const rows = range(60).map((row) => {
    const [first, width] = seed % 2 === 0 ? [0, 22] : [11 * (row % 2), 11];
    return [...random.permutation(width).subarray(0, 2 + random.below(3))].map(
      (column) => first + column,
    );
  });
  const collector = new RowCollector(new Budget());
  for (const row of rows) collector.add(row);
  return { rows, costs, table: collector.finish(Int32Array.from(costs)) };
}

function leastCost(rows: number[][], costs: number[], limit = Infinity): number {
  if (limit <= 0) return Infinity;
  if (rows.length === 0) return 0;
  let least = limit;
  for (const column of rows[0]) {
    const left = rows.filter((row) => !row.includes(column));
    least = Math.min(least, costs[column] + leastCost(left, costs, least - costs[column]));
  }
  return least;
}

test('branch and bound finds the least cost, which no bound exceeds', () => {
  let beaten = 0;
  for (const seed of range(60)) {
    const { rows, costs, table } = randomTable(seed);
    const [exact, heuristic] = [exactCovering, heuristicCovering].map((solve) => {
      const chosen = solve(table, new Budget());
      expect(rows.every((row) => row.some((column) => chosen.includes(column)))).toBe(true);
      return chosen.reduce((sum, column) => sum + costs[column], 0);
    });
    expect(exact).toBe(leastCost(rows, costs));
    expect(lowerBound(table, exact + 5, 200, new Budget()).value).toBeLessThan(exact + 1e-6);
    if (exact < heuristic) beaten++;
  }
  expect(beaten).toBeGreaterThan(10);
});

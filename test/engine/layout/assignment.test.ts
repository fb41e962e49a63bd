import { expect, test } from 'vitest';
import { Budget } from '../../../engine/budget';
import { assignExactly, denseProblem } from '../../../engine/layout/assignment';
import { Random } from '../../../engine/random';

function leastByBruteForce(costs, columnCount, row = 0, taken = 0) {
  if (row * columnCount === costs.length) return 0;
  let least = Infinity;
  for (let column = 0; column < columnCount; column++) {
    if (taken & (1 << column)) continue;
    const rest = leastByBruteForce(costs, columnCount, row + 1, taken | (1 << column));
    least = Math.min(least, costs[row * columnCount + column] + rest);
  }
  return least;
}

test('agrees with brute force, with ties, negative costs and forbidden pairs', () => {
  const random = new Random(1);
  let impossible = 0;
  for (let trial = 0; trial < 400; trial++) {
    const columnCount = 1 + random.below(6);
    const rowCount = random.below(columnCount + 1);
    const costs = new Float64Array(rowCount * columnCount).map(() =>
      random.below(4) === 0 ? Infinity : random.below(trial % 2 ? 3 : 100) - 20,
    );
    const least = leastByBruteForce(costs, columnCount);
    const columns = assignExactly(denseProblem(costs, columnCount), new Budget());
    if (least === Infinity) {
      expect(columns).toBeUndefined();
      impossible++;
      continue;
    }
    expect(new Set(columns).size).toBe(rowCount);
    expect(columns.reduce((sum, each, row) => sum + costs[row * columnCount + each], 0)).toBe(
      least,
    );
  }
  expect(impossible).toBeGreaterThan(0);
});

test('gives nothing for more rows than columns, or when the budget is spent', () => {
  expect(assignExactly(denseProblem(new Float64Array(6), 2), new Budget())).toBeUndefined();
  expect(assignExactly(denseProblem(new Float64Array(9), 3), new Budget(5))).toBeUndefined();
});

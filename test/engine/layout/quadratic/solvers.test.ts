import { describe, expect, test } from 'vitest';
import { ConjugateGradients } from '../../../../engine/layout/conjugate-gradients';
import { PoissonSolver } from '../../../../engine/layout/quadratic/poisson';
import { SpringSystem } from '../../../../engine/layout/quadratic/springs';
import { Random } from '../../../../engine/random';

/** Gauss–Jordan, on rows that end in their right side. */
function solveDensely(rows: number[][]): number[] {
  rows.forEach((pivot, column) => {
    for (const row of rows.filter((other) => other !== pivot)) {
      const factor = row[column] / pivot[column];
      pivot.forEach((value, index) => (row[index] -= factor * value));
    }
  });
  return rows.map((row, index) => row[rows.length] / row[index]);
}

describe('conjugate gradients', () => {
  test.each([1, 2, 3])('agree with a dense solution, seed %i', (seed) => {
    const random = new Random(seed);
    const size = 40;
    const system = new SpringSystem(size, 3 * size);
    const rows = Array.from({ length: size }, () => Array<number>(size + 1).fill(0));
    for (let spring = 0; spring < 3 * size; spring++) {
      const one = spring % size;
      const other = (one + 1 + (spring < size ? 0 : random.below(size - 1))) % size;
      const strength = 1000 ** random.fraction();
      system.join(one, other, strength);
      rows[one][one] += strength;
      rows[other][other] += strength;
      rows[one][other] -= strength;
      rows[other][one] -= strength;
    }
    for (const unknown of [0, 7, 31]) {
      const position = 100 * random.fraction();
      system.tie(unknown, position, 5);
      rows[unknown][unknown] += 5;
      rows[unknown][size] += 5 * position;
    }
    const solution = new Float64Array(size);
    const solver = new ConjugateGradients(system);
    expect(solver.solve(solution, { tolerance: 1e-12, mostIterations: 999 })).toBeLessThan(
      2 * size,
    );
    solveDensely(rows).forEach((value, index) => expect(solution[index]).toBeCloseTo(value, 7));
  });

  test('leave alone an unknown that has no spring, and a solution that is exact', () => {
    const system = new SpringSystem(2, 0);
    system.tie(0, 3, 2);
    const solution = Float64Array.of(0, 9);
    const solver = new ConjugateGradients(system);
    const options = { tolerance: 1e-9, mostIterations: 9 };
    expect([solver.solve(solution, options), solver.solve(solution, options)]).toEqual([1, 0]);
    expect([...solution]).toEqual([3, 9]);
  });
});

test.each([
  [2, 2],
  [13, 8],
  [5, 32],
])("the potential of %i by %i bins satisfies Poisson's equation", (columns, rows) => {
  const random = new Random(1);
  const [width, height] = [1.5, 4];
  const charges = Float64Array.from({ length: columns * rows }, () => random.fraction());
  const mean = charges.reduce((sum, charge) => sum + charge) / charges.length;
  const potential = charges.slice();
  new PoissonSolver(columns, rows, width, height).solve(potential);
  charges.forEach((charge, bin) => {
    const column = bin % columns;
    const drop = (other: number) => potential[bin] - (potential[other] ?? potential[bin]);
    const across = (column > 0 ? drop(bin - 1) : 0) + (column < columns - 1 ? drop(bin + 1) : 0);
    const up = drop(bin - columns) + drop(bin + columns);
    expect(across / width ** 2 + up / height ** 2).toBeCloseTo(charge - mean, 9);
  });
});

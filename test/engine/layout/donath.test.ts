import { expect, test } from 'vitest';
import { averageLength } from '../../../engine/layout/donath';

/** The mean distance between two cells in different quarters of a square. */
function meanBetweenQuarters(side: number) {
  const cells = Array.from({ length: 4 * side * side }, (_, cell) => {
    const [x, y] = [cell % (2 * side), Math.floor(cell / (2 * side))];
    return { x, y, quarter: Number(x < side) + 2 * Number(y < side) };
  });
  const distances = cells.flatMap((first) =>
    cells
      .filter(({ quarter }) => quarter !== first.quarter)
      .map(({ x, y }) => Math.abs(x - first.x) + Math.abs(y - first.y)),
  );
  return distances.reduce((sum, distance) => sum + distance) / distances.length;
}

test.each([0, 0.3, 0.5, 0.75])('is the mean over all levels for the exponent %f', (exponent) => {
  const terminalsInAll = (size: number) => (256 / size) * size ** exponent;
  let [length, wires] = [0, 0];
  for (const side of [1, 2, 4, 8]) {
    const count = terminalsInAll(side * side) - terminalsInAll(4 * side * side);
    length += count * meanBetweenQuarters(side);
    wires += count;
  }
  expect(averageLength(256, exponent)).toBeCloseTo(length / wires, 9);
});

test.each([0.5, 1])('has no gap at the exponent %f', (exponent) => {
  expect(averageLength(1000, exponent)).toBeCloseTo(averageLength(1000, exponent - 1e-6), 3);
});

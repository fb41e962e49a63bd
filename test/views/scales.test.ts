import { expect, test } from 'vitest';
import { linearScale, linearTicks, logScale, logTicks } from '../../views/scales';

test('ticks are round, and within the range', () => {
  expect(linearTicks([-0.25, 0.42], 7)).toEqual([-0.2, -0.1, 0, 0.1, 0.2, 0.3, 0.4]);
  expect(linearTicks([0, 2], 8, 1)).toEqual([0, 1, 2]);
  expect(linearTicks([3, 3], 4)).toEqual([3]);
  expect(logTicks([2, 60], 6)).toEqual([2, 5, 10, 20, 50]);
  expect(logTicks([1, 2000], 6)).toEqual([1, 10, 100, 1000]);
});

test('a scale spreads a range over pixels, and puts a lone value in the middle', () => {
  expect(linearScale([0, 4], [100, 0])(1)).toBe(75);
  expect(linearScale([2, 2], [0, 100])(2)).toBe(50);
  expect(logScale([1, 100], [0, 80])(10)).toBeCloseTo(40);
});

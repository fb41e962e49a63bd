import { expect, test } from 'vitest';
import { constantTable, linearTable, lookUp } from '../../../engine/library/table';

const table = { rows: [1, 2, 4], columns: [10, 20], values: [1, 2, 3, 6, 4, 12] };

test.each([
  ['a point of the grid', 2, 20, 6],
  ['between four points', 3, 15, 6.25],
  ['before the first row', 0, 10, -1],
  ['beyond both axes', 6, 30, 31],
])('looks up %s', (_, row, column, expected) => {
  expect(lookUp(table, row, column)).toBe(expected);
});

test('an axis with one point has no effect', () => {
  expect(lookUp(constantTable(7), 3, 4)).toBe(7);
  expect(lookUp(linearTable(1, 0.5), 9, 6)).toBe(4);
  expect(lookUp({ rows: [0, 2], columns: [5], values: [1, 2] }, 4, 9)).toBe(3);
});

import { expect, test } from 'vitest';
import { statementsAt } from '../../views/sources';

const statement = (file, line, column, endLine, endColumn, parent = -1) => ({
  ...{ file, line, column, endLine, endColumn },
  ...{ name: '', instance: '', parent },
});
const statements = [
  statement('top.v', 2, 3, 4, 10),
  statement('top.v', 3, 5, 3, 12),
  statement('top.v', 6, 3, 6, 20),
  statement('child.v', 3, 3, 3, 20, 2),
  statement('leaf.v', 2, 3, 2, 20, 3),
];
const at = (file, line, column) => [...statementsAt(statements, { file, line, column })];

test('finds the innermost statement round the cursor', () => {
  expect(at('top.v', 3, 6)).toEqual([1]);
  expect(at('top.v', 3, 2)).toEqual([0]);
  expect(at('top.v', 5, 1)).toEqual([]);
});

test('finds an instance from its indentation, with all that is inside it', () => {
  expect(at('top.v', 6, 1)).toEqual([2, 3, 4]);
});

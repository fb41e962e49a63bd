import { expect, test } from 'vitest';
import { mapLines } from '../../../analysis/live/line-map';
import { SourceFile } from '../../../language/source';

function follow(before: string[], after: string[], lineBreak = '\n') {
  const file = (lines: string[]) => new SourceFile('a.v', lines.join(lineBreak));
  const map = mapLines(file(before), file(after));
  return before.map((_, index) => map(index + 1));
}

test('lines move with insertions and deletions, wherever those are', () => {
  expect(follow(['a', 'b', 'c', 'd'], ['new', 'a', 'c', 'new', 'd'])).toEqual([2, undefined, 3, 5]);
  expect(follow(['a', 'b'], ['', 'a', 'b'], '\r\n')).toEqual([2, 3]);
});

test('a line that is typed in stays itself, even below a new line', () => {
  expect(follow(['x', 'y = a & b;', 'z'], ['x', 'y = a &', 'z'])).toEqual([1, 2, 3]);
  expect(follow(['x', 'y = a & b;', 'z'], ['x', 'wire t;', 'y = a & t;', 'z'])).toEqual([1, 3, 4]);
  expect(follow(['wire t;', 'y = a & t;'], ['y = a & b;'])).toEqual([undefined, 1]);
});

test('a line that is emptied is gone', () => {
  expect(follow(['a', 'b', 'c'], ['a', '', 'c'])).toEqual([1, undefined, 3]);
});

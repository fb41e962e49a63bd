import { expect, test } from 'vitest';
import { shiftLine } from '../../client/views/line-shifts';

const shifted = (...edits) => [0, 1, 2, 3, 4].map((line) => shiftLine(line, edits));

test('a line moves with the breaks that are typed above it', () => {
  const atEnd = { first: 1, last: 1, breaks: 2, sparesLast: false };
  expect(shifted(atEnd)).toEqual([0, 1, 4, 5, 6]);
  expect(shifted({ ...atEnd, sparesLast: true })).toEqual([0, 3, 4, 5, 6]);
  expect(shifted(atEnd, atEnd)).toEqual([0, 1, 6, 7, 8]);
});

test('a deleted line goes to where it was', () => {
  expect(shifted({ first: 1, last: 3, breaks: 0, sparesLast: true })).toEqual([0, 1, 1, 1, 2]);
});

import { expect, test } from 'vitest';
import { chooseTop } from '../../analysis/top';
import { child, parent, small } from './designs';
import { snapshotOf } from './scratch';

function topOf(files, name?) {
  const { definition, rivals } = chooseTop(snapshotOf(files), name);
  return [definition, ...rivals].map(({ name }) => name);
}

test("a BLIF file's first model is its design", () => {
  expect(topOf({ 'a.blif': small + parent + child })).toEqual(['small']);
  expect(topOf({ 'a.blif': child + parent })).toEqual(['child']);
});

test('among files, the top is what nothing instantiates, with the most below it', () => {
  const files = { 'a.blif': child, 'b.blif': small, 'c.blif': parent };
  expect(topOf(files)).toEqual(['parent', 'small']);
});

test('a name chooses any module, and a miss gets the nearest names', () => {
  const files = { 'a.blif': small + parent + child };
  expect(topOf(files, 'child')).toEqual(['child']);
  expect(() => topOf(files, 'Parnet')).toThrow("no module 'Parnet'; the nearest are 'parent', ");
});

test('a file without a module says so', () => {
  expect(() => topOf({ 'a.blif': '# nothing\n' })).toThrow(/a\.blif' has no module/);
});

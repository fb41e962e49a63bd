import { expect, test } from 'vitest';
import { cornersOf, lanesOf, piecesOf } from '../../views/function/loops';

const cubesOf = (atoms: number): string[] =>
  atoms === 0 ? [''] : cubesOf(atoms - 1).flatMap((cube) => [...'01-'].map((bit) => cube + bit));
const cellsOf = ({ first, last }) =>
  Array.from({ length: last - first + 1 }, (_, at) => first + at);
const gray = (step: number) => step ^ (step >> 1);

test.each([1, 2, 3, 4, 5, 6])(
  'the pieces of each cube of %i atoms hold just its minterms',
  (atoms) => {
    const across = Math.ceil(atoms / 2);
    const minterms = [...Array(2 ** atoms).keys()];
    for (const cube of cubesOf(atoms)) {
      const drawn = piecesOf(cube).flatMap(({ rows, columns }) =>
        cellsOf(rows).flatMap((row) =>
          cellsOf(columns).map((at) => (gray(row) << across) | gray(at)),
        ),
      );
      const pattern = new RegExp(cube.replaceAll('-', '.'));
      expect(drawn.sort((low, high) => low - high)).toEqual(
        minterms.filter((minterm) => pattern.test(minterm.toString(2).padStart(atoms, '0'))),
      );
    }
  },
);

test('a loop is open at the edges that it wraps round, and only there', () => {
  const text = ({ first, last, opensBefore, opensAfter }) =>
    `${opensBefore ? '<' : '['}${first}${last}${opensAfter ? '>' : ']'}`;
  const shape = (cube) => piecesOf(cube).map(({ rows, columns }) => text(rows) + text(columns));
  expect(shape('-0-0')).toEqual(['<00]<00]', '<00][33>', '[33><00]', '[33>[33>']);
  expect(shape('00--')).toEqual(['[00][03]']);
  expect(shape('00--0')).toEqual(['[00]<00]', '[00][34]', '[00][77>']);
  expect(shape('00-01')).toEqual(['[00][11]', '[00][66]']);
});

test('a tag goes to a closed corner first', () => {
  expect(cornersOf(piecesOf('-0-0')[0])[0]).toEqual({
    row: 0,
    column: 0,
    isLow: true,
    isRight: true,
  });
});

test('loops that share a cell run in different lanes', () => {
  expect(lanesOf(['1-', '-1', '0-', '11'], 4)).toEqual([0, 1, 0, 2]);
});

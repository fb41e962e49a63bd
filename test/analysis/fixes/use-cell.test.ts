import { expect, test } from 'vitest';
import { useCellSource } from '../../../analysis/fixes/use-cell';
import { model, nandLibrary } from '../designs';
import { offered, offeredIn } from './restructured';

const library = {
  'cokernel.json': '{ "library": "cells.genlib" }',
  'cells.genlib': `${nandLibrary}GATE aoi21 5 O=!(a*b+c); PIN * INV 1 999 2 0 2 0\n`,
};

test.each([
  ['assign y = <|>~(c | u[0] & b);', 'aoi21 u_y (.a(u[0]), .b(b), .c(c), .O(y));'],
  [
    'wire u_n;\n  wire n = <|>!a || !b;',
    'wire u_n;\n  wire n;\n  \\nand  u_n_2 (.a(a), .b(b), .O(n));',
  ],
  ['assign o[1] = <|>~(~a & b | u == v);', 'aoi21 u_o_1 (.a(!a), .b(b), .c(u == v), .O(o[1]));'],
])('instantiates a cell for %j', async (before, after) =>
  expect(await offeredIn(useCellSource, before, 'a.v', library)).toBe(after),
);

test.each([
  ['a function that needs more inverters', 'assign y = <|>a | b;'],
  ['a vector', 'assign o = <|>~(u & v);'],
  ['the truth of a vector', 'assign y = <|>!(u && a);'],
  ['a wider target', 'assign o = <|>!(a & b);'],
  ['a block', 'always @* q = <|>~(a & b);'],
  ['a comment', 'assign y = <|>~(a /* ! */ & b);'],
  ['a part of a value', 'assign y = (<|>~(a & b)) + c;'],
])('has no cell for %s', async (_, body) =>
  expect(await offeredIn(useCellSource, body, 'a.v', library)).toBeUndefined(),
);

test('never names a cell of the built-in library', async () =>
  expect(await offeredIn(useCellSource, 'assign y = <|>~(a & b);')).toBeUndefined());

test('writes a .gate', async () =>
  expect(
    await offered(
      useCellSource,
      model('m', 'p q r', 'y', '<|>.names r p q y # why', '1-- 0', '-11 0'),
      'a.blif',
      library,
    ),
  ).toEqual({
    title: expect.stringMatching(/^Replace by the cell aoi21 \(3 literals → a cell of area 5/),
    text: model('m', 'p q r', 'y', '.gate aoi21 a=p b=q c=r O=y # why'),
  }));

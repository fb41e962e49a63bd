import { expect, test } from 'vitest';
import { model } from '../analysis/designs';
import { folderWith } from '../analysis/scratch';
import { cokernel } from './command';
import { gates, genlib } from './placeable';

const run = (name: string, text: string, ...flags: string[]) =>
  cokernel(folderWith({ [name]: text, 'a.genlib': genlib })(), 'report', name, '--json', ...flags);

const reportOf = async (name: string, text: string, ...flags: string[]) =>
  JSON.parse((await run(name, text, '--as-is', ...flags)).out);

test('keeps duplicate and unused gates, each on its own line', async () => {
  const { totals, statements, instances } = await reportOf('a.blif', gates, '--lib', 'a.genlib');
  expect(totals.cells).toEqual({ count: 5, area: 24, byType: { dff: 1, inv: 2, nand: 2 } });
  expect(statements.map(({ area }) => area)).toEqual([4, 4, 2, 2, 12]);
  expect(instances).toEqual([]);
});

test('takes the instances of structural Verilog, through a hierarchy', async () => {
  const text = `module pair(input a, output y); wire n; INV i(.A(a), .Y(n)); INV j(.A(n), .Y(y)); endmodule
    module top(input a, output y, z); pair p(a, y); assign z = y; endmodule`;
  const { totals, instances } = await reportOf('a.v', text);
  expect(totals.cells.byType).toEqual({ INV: 2 });
  expect(instances).toMatchObject([{ path: 'p', cells: 2 }]);
});

test('takes covers as LUTs, and a copy as a wire', async () => {
  const body = ['.names a b c n', '111 1', '.names n m', '1 1', '.names m a y', '10 1'];
  const { totals } = await reportOf('a.blif', model('m', 'a b c', 'y', ...body));
  expect(totals.luts).toEqual({ k: 3, count: 2, depth: 2 });
});

test.each([
  [
    'a.v',
    'module m(input [1:0] a, b, output [1:0] y);\nassign y = a + b;\nendmodule',
    /:2:.*logic/,
  ],
  ['a.blif', model('m', 'a b', 'y', '.gate INV A=a Y=n', '.names n b y', '11 1'), /:5:.*no cell/],
])('refuses what is no netlist: %s', async (name, text, message) => {
  const ending = await run(name, text, '--as-is');
  expect(ending).toEqual({ status: 1, out: '', error: expect.stringMatching(message) });
});

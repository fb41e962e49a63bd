import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith } from '../analysis/scratch';
import { readDef } from '../layout/read-def';
import { judge } from '../layout/written-layout';
import { cokernel } from './command';
import { gates, genlib, lef, nets, nodes, places } from './placeable';

const adder = `module adder(input clock, load, input [3:0] a, b, output reg [4:0] sum, output same, copy, one);
  always @(posedge clock)
    if (load) sum <= a + b;
  assign same = sum == {a[0], b};
  assign copy = a[1];
  assign one = 1'b1;
endmodule`;

function folder(layout = {}, more = {}) {
  const at = folderWith({
    'adder.v': adder,
    'cokernel.json': JSON.stringify({ effort: 'fast', layout }),
    ...more,
  });
  const run = (line: string) => cokernel(at(), ...line.split(' '));
  const json = async (line: string) => {
    const { status, out, error } = await run(`place --no-progress --json ${line}`);
    expect(status, error).toBe(0);
    return JSON.parse(out);
  };
  return { run, json, read: (name: string) => readFileSync(at(name), 'utf8') };
}

test('place reports the cells that it chose, in the same core, and charges them to lines', async () => {
  const { json, read } = folder();
  const plain = await json('adder.v');
  const { layout, totals, statements } = await json('adder.v --with-layout -o a.def -o a.lef');
  const { baseline, result } = layout.remapping;
  expect(baseline).toEqual({ delay: plain.layout.delay, area: plain.totals.cells.area });
  expect(result).toEqual({ delay: layout.delay, area: totals.cells.area });
  expect(result.delay).toBeLessThan(baseline.delay);
  expect(result.area).toBeLessThanOrEqual(1.05 * baseline.area);
  expect([layout.width, layout.height]).toEqual([plain.layout.width, plain.layout.height]);
  expect(statements.reduce((sum, { area }) => sum + area, 0)).toBeCloseTo(result.area);
  expect(judge(readDef(read('a.def'), read('a.lef'))).faults).toEqual([]);
});

test('map writes the netlist that place lays out, and it is equivalent', async () => {
  const { run, json, read } = folder({ remap: true });
  await json('adder.v -o placed.blif');
  expect((await run('map adder.v -o mapped.blif')).status).toBe(0);
  expect((await run('map adder.v --without-layout -o plain.blif')).status).toBe(0);
  expect(read('mapped.blif')).toBe(read('placed.blif'));
  expect(read('mapped.blif')).not.toBe(read('plain.blif'));
  expect((await run('equiv adder.v mapped.blif')).status).toBe(0);
});

test('full rows stay legal, and a cell that the LEF lacks is not chosen', async () => {
  const strong = `${genlib}GATE strong 4 Y=!A; PIN * INV 1 999 0.9 0.01 0.9 0.01\n`;
  const logic = 'module logic3(input [3:0] a, b, output [4:0] y); assign y = a + b; endmodule';
  const { json, read } = folder({}, { 'a.genlib': strong, 'a.lef': lef, 'logic.v': logic });
  const { totals } = await json(
    'logic.v --with-layout --lib a.genlib --lef a.lef --utilization 1 -o a.def',
  );
  expect(Object.keys(totals.cells.byType)).toEqual(['inv', 'nand']);
  expect(judge(readDef(read('a.def'), lef)).faults).toEqual([]);
});

test('a design of wires alone stays as it is', async () => {
  const { json } = folder({}, { 'wire.v': 'module w(input a, output y); assign y = a; endmodule' });
  const { baseline, result } = (await json('wire.v --with-layout')).layout.remapping;
  expect(result).toEqual(baseline);
});

test.each([
  ['place adder.v --lut 4', 'LUTs have levels and no times'],
  ['map adder.v --lut 4', 'LUTs have levels and no times'],
  ['place gates.blif --as-is --lib a.genlib', '--as-is keeps the cells that are given'],
])('%s says why it cannot, and writes the plain result', async (line, reason) => {
  const { run, read } = folder({}, { 'gates.blif': gates, 'a.genlib': genlib });
  const { status, error } = await run(`${line} --with-layout -o out.blif`);
  expect(status).toBe(1);
  expect(error).toContain(`the cells were not mapped with their layout: ${reason}`);
  expect(read('out.blif')).toContain('.model');
});

test('a Bookshelf netlist is placed, and says why it cannot be mapped', async () => {
  const { run } = folder({}, { 'a.nodes': nodes, 'a.nets': nets, 'a.pl': places });
  const { status, out, error } = await run('place a.nodes a.nets a.pl --with-layout');
  expect([status, out]).toEqual([1, expect.stringContaining('Wirelength')]);
  expect(error).toContain('not mapped with their layout: a Bookshelf netlist has no logic');
});

import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith } from '../analysis/scratch';
import { readDef } from '../layout/read-def';
import { judge } from '../layout/written-layout';
import { cokernel } from './command';
import { genlib, lef, macro, nets, nodes, places, technology } from './placeable';

const design = `module top(input clock, a, b, input [11:0] d, output [11:0] y, output reg [11:0] q);
  wire select = ~(a & b);
  assign y = ~(d & {12{select}});
  always @(posedge clock) q <= y;
endmodule`;
const buffer = 'GATE buf 3 Y=A; PIN * NONINV 1 999 1 0.05 1 0.05\n';
const fan = (driver: string, reader: (bit: number) => string): string => {
  const bits = [...Array(12).keys()];
  const outputs = bits.map((bit) => `y${bit}`).join(' ');
  return `.model fan\n.inputs clock a b\n.outputs ${outputs}\n${driver}\n${bits.map(reader).join('\n')}\n.end\n`;
};
const files = {
  'top.v': design,
  'fan.blif': fan('.mlatch dff D=a Q=x clock 2', (bit) => `.gate nand A=x B=b Y=y${bit}`),
  'plain.genlib': genlib.replace('CLK 1 999 1 0.2 1 0.2', 'CLK 1 999 1 1 1 1'),
  'all.genlib': genlib + buffer,
  'all.lef': lef + macro('buf', 1.5),
};
const slow = { 'cokernel.json': '{ "layout": { "wireCapacitance": 0.5 } }' };

function folder(more = {}) {
  const at = folderWith({ ...files, ...slow, ...more });
  const run = (line: string) => cokernel(at(), ...line.split(' '));
  const place = async (line: string) => {
    const { status, out, error } = await run(`place --no-progress --json ${line}`);
    return { status, error, ...JSON.parse(out) };
  };
  return { at, run, place, read: (name: string) => readFileSync(at(name), 'utf8') };
}

test("buffers shorten the delay, are legal, and are charged to their driver's line", async () => {
  const { place, read, run } = folder();
  const flags = 'top.v --lib all.genlib --lef all.lef';
  const plain = await place(flags);
  const { status, layout, totals, statements } = await place(`${flags} --buffers -o a.def -o a.v`);
  const { count, area, delay, cells } = layout.buffers;
  expect([status, layout.buffers.mobilityViolations]).toEqual([0, 0]);
  expect(delay).toEqual({ before: plain.layout.delay, after: layout.delay });
  expect(delay.after).toBeLessThan(0.9 * delay.before);
  expect([cells.length, area]).toEqual([count, 3 * count]);
  expect(totals.cells.area).toBe(plain.totals.cells.area + area);
  expect(totals.power.total).toBeGreaterThan(plain.totals.power.total);
  const added = statements.map(({ cells }, line) => cells - plain.statements[line].cells);
  expect(added.reduce((sum, each) => sum + each)).toBe(count);
  expect(added[statements.findIndex(({ line }) => line === 2)]).toBeGreaterThan(0);
  expect(judge(readDef(read('a.def'), files['all.lef']))).toMatchObject({
    faults: [],
    wirelength: expect.closeTo(totals.wirelength.halfPerimeter, 1),
  });
  expect(read('a.v').match(/buf /g)).toHaveLength(totals.cells.byType.buf);
  expect((await run('equiv top.v a.v --lib all.genlib')).status).toBe(0);
});

test('a library without a buffer gives pairs of inverters, after a register too', async () => {
  const { run } = folder();
  const { out } = await run('place fan.blif --as-is --lib plain.genlib --buffers -o a.blif');
  expect(out).toMatch(/Inserted +\d+ pairs? of inverters, as the library has no buffer/);
  expect((await run('equiv fan.blif a.blif --lib plain.genlib')).status).toBe(0);
});

test('under a clock, the slack is what improves', async () => {
  const settings = { layout: { wireCapacitance: 0.5, buffers: true }, period: 10 };
  const { layout } = await folder({ 'cokernel.json': JSON.stringify(settings) }).place(
    'top.v --lib all.genlib',
  );
  expect(layout.buffers.slack.after).toBe(layout.slack);
  expect(layout.buffers.slack.after).toBeGreaterThan(layout.buffers.slack.before);
});

test('the net of a three-state cell gets none', async () => {
  const text = "module top(input a, e, output y); assign y = e ? a : 1'bz; endmodule";
  const settings = '{ "layout": { "wireCapacitance": 5 } }';
  const { place } = folder({ 'z.v': text, 'cokernel.json': settings });
  const { layout } = await place('z.v --buffers --width 400');
  expect(layout.buffers).toMatchObject({ complete: true, count: 0 });
});

test.for([
  ['top.v --lut 4', 'no buffers can be inserted: LUTs have levels and no times'],
  ['a.nodes a.nets a.pl', 'no buffers can be inserted: a Bookshelf netlist has no library'],
  [
    'fan.blif --as-is --lib all.genlib --lef few.lef',
    "no macro of one row for a buffer or inverter such as 'buf'",
  ],
  ['fan.blif --as-is --lib nand.genlib', 'the library has no buffer and no inverter'],
  [
    'fan.blif --as-is --lib all.genlib --utilization 1 --rows 1',
    'the core has no room for buffers',
  ],
])('%s is placed without buffers, and the reason is told', async ([line, reason]) => {
  const { place, at } = folder({
    'a.nodes': nodes,
    'a.nets': nets,
    'a.pl': places,
    'few.lef': technology + macro('nand', 1.5) + macro('dff', 4),
    'nand.genlib': genlib.replace(/^.*\n/, ''),
  });
  const { status, error, layout } = await place(`${line} --buffers -o out.def`);
  expect(error).toContain(reason);
  expect([status, existsSync(at('out.def'))]).toEqual([1, true]);
  expect(layout.buffers).toMatchObject({ complete: false, count: 0 });
});

// `cokernel place` as a user runs it, judged by nothing but the files that it writes.
import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { placerNames } from '../../engine/layout/placers';
import { padChoices } from '../../protocol/settings';
import { lines } from '../analysis/designs';
import { folderWith } from '../analysis/scratch';
import { cokernel } from '../cli/command';
import { bookshelfFiles } from './bookshelf-files';
import { knownOptimum } from './known-optimum';
import { readBookshelf } from './read-bookshelf';
import { readDef } from './read-def';
import { judge } from './written-layout';

/** Places the first of `files`, and expects both formats to be legal and to agree with the report. */
async function placeAndCheck(files: Record<string, string>, ...options: string[]) {
  const at = folderWith(files);
  const outputs = ['def', 'lef', 'aux'].flatMap((extension) => ['-o', `out.${extension}`]);
  const command = ['place', Object.keys(files)[0], '--json', '--jobs', '1', ...outputs, ...options];
  const { status, out, error } = await cokernel(at(), ...command);
  expect(status, error).toBe(0);
  const { totals, layout } = JSON.parse(out);
  const lef = (files['cells.lef'] ?? '') + readFileSync(at('out.lef'), 'utf8');
  const def = readDef(readFileSync(at('out.def'), 'utf8'), lef);
  const bookshelf = readBookshelf(at('out.aux'));
  for (const written of [def, bookshelf]) {
    expect(judge(written)).toEqual({
      faults: [],
      wirelength: expect.closeTo(totals.wirelength.halfPerimeter, 1),
      rows: layout.rows,
      width: expect.closeTo(layout.width),
      height: expect.closeTo(layout.height),
    });
    expect(written.cells.length).toBeGreaterThanOrEqual(totals.cells.count);
  }
  return { at, lef, def, bookshelf, totals, layout };
}

const accumulator = {
  'sum.v': lines(
    'module sum(input clock, clear, unused, input [5:0] a, output reg [5:0] total, output odd, one);',
    '  always @(posedge clock) total <= clear ? 0 : total + a;',
    '  assign odd = ^total;',
    '  assign one = 1;',
    'endmodule',
  ),
};

/** One cell ends between two sites, and one is two rows high. */
const ownCells = {
  'cells.genlib': lines(
    'GATE inv 1 Y=!A; PIN * INV 1 999 1 0 1 0',
    'GATE nand 2 Y=!(A*B); PIN * INV 1 999 1 0 1 0',
    'GATE xor 3 Y=A*!B+!A*B; PIN * UNKNOWN 1 999 1 0 1 0',
  ),
  'cells.lef': lines(
    'UNITS\n  DATABASE MICRONS 2000 ;\nEND UNITS',
    'SITE unit\n  CLASS CORE ;\n  SIZE 0.19 BY 1.4 ;\nEND unit',
    ...Object.entries({ inv: '0.38 BY 1.4', nand: '0.6 BY 1.4', xor: '0.95 BY 2.8' }).map(
      ([name, size]) => `MACRO ${name}\n  CLASS CORE ;\n  SIZE ${size} ;\nEND ${name}`,
    ),
  ),
};

const verilog = (ports: string, body: string) => ({
  'top.v': `module top(${ports});\n  ${body}\nendmodule\n`,
});

/** Generated Bookshelf input, with its `.aux` first. `change` may alter the problem. */
function generated(options, change = (problem) => problem): Record<string, string> {
  const files = bookshelfFiles('in', change(knownOptimum(options).problem));
  return { 'in.aux': '', ...files };
}

const withoutRows = (files) => ({ ...files, 'in.aux': files['in.aux'].replace(' in.scl', '') });

/** Cells of several widths, and three macros. */
const withMacros = (problem) => ({
  ...problem,
  widths: problem.widths.map((_, object) => (object < 3 ? 5 + object : 1 + (object % 3))),
  heights: problem.heights.map((_, object) => [4, 2, 2.5][object] ?? 1),
});

describe.for(placerNames)('--placer %s', (placer) => {
  const place = (files, ...options) => placeAndCheck(files, '--placer', placer, ...options);

  test('places a design with registers', async () => {
    const { def, totals } = await place(accumulator);
    expect(def.cells).toHaveLength(totals.cells.count);
    expect(def.pads).toHaveLength(totals.inputs + totals.outputs);
    expect(totals.wirelength.halfPerimeter).toBeGreaterThan(0);
  });

  test('fills the rows that it is given, for delay', async () => {
    const { layout } = await place(
      accumulator,
      '--utilization',
      '1',
      '--rows',
      '3',
      '--timing-driven',
    );
    expect(layout.rows).toBe(3);
    expect(layout.utilization).toBeGreaterThan(0.97);
  });

  test('takes sizes from a LEF', async () => {
    const design = verilog('input [3:0] a, b, output [4:0] y', 'assign y = a + b;');
    const options = ['--lib', 'cells.genlib', '--lef', 'cells.lef'];
    const { def } = await place({ ...design, ...ownCells }, ...options);
    expect(def.cells.map(({ height }) => height)).toContain(2.8);
  });

  test.for([
    ['no cells', verilog('input a, output y', 'assign y = a;'), 0],
    ['one cell', verilog('input a, output y', 'assign y = !a;'), 1],
    ['unconnected parts', verilog('input [8:0] a, output [8:0] y', 'assign y = ~a;'), 9],
    ['one node and no net', generated({ cells: 1 }), 1],
    ['no ports', generated({ cells: 40 }), 40],
  ] as const)('places %s', async ([, files, cells]) => {
    expect((await place(files)).bookshelf.cells).toHaveLength(cells);
  });

  test('places a model with nothing in it', async () => {
    const { def } = await place({ 'top.blif': '.model top\n.end\n' });
    expect(def).toMatchObject({ cells: [], pads: [], nets: [] });
  });

  test('places a net of thousands of pins', async () => {
    const files = generated({ cells: 2000 });
    const pins = Array.from({ length: 2000 }, (_, cell) => `o${cell} B`);
    files['in.nets'] = lines(
      'UCLA nets 1.0',
      'NumNets : 1',
      'NumPins : 2000',
      'NetDegree : 2000',
      ...pins,
    );
    const { bookshelf } = await place(files, '--effort', 'fast');
    expect(bookshelf.nets.map((net) => net.length)).toEqual([2000]);
  });

  test('keeps the rows, nets and terminals of a full Bookshelf core', async () => {
    const options = { cells: 100, utilization: 1, pads: 12 };
    const { at, bookshelf, totals } = await place(generated(options));
    const { rows, nets, pads } = readBookshelf(at('in.aux'));
    expect(bookshelf).toMatchObject({ rows, nets, pads });
    expect(totals.wirelength.halfPerimeter).toBeGreaterThanOrEqual(knownOptimum(options).optimum);
  });

  test.for(['0.7', '1'])('places macros at a utilization of %s', async (utilization) => {
    const files = withoutRows(generated({ cells: 60 }, withMacros));
    const { bookshelf } = await place(files, '--utilization', utilization);
    expect(bookshelf.cells.filter(({ height }) => height > 1)).toHaveLength(3);
  });

  test('keeps clear of a fixed block, and of the end of a short row', async () => {
    const files = generated({ cells: 60, utilization: 0.25 }, (problem) => {
      problem.isFixed[0] = 1;
      [problem.given.x[0], problem.given.y[0]] = [7.25, 8.5];
      return withMacros(problem);
    });
    files['in.scl'] = files['in.scl'].replace(/(Coordinate : 4\n[^]*?NumSites :) \d+/, '$1 6');
    const { at, bookshelf } = await place(files);
    const { rows, pads } = readBookshelf(at('in.aux'));
    expect(bookshelf).toMatchObject({ rows, pads });
  });
});

test.for(padChoices)('--pads %s', async (method) => {
  const places =
    'clock left\nclear left\nunused 0 -2\na top\ntotal right\nodd bottom\none bottom\n';
  const given = method === 'fixed' ? ['--fixed-pads', 'pads.txt'] : [];
  const files = { ...accumulator, 'pads.txt': places };
  const { def, layout } = await placeAndCheck(files, '--pads', method, ...given);
  expect(layout.pads).toBe(method);
  expect(def.pads.map(({ isFixed }) => isFixed)).toEqual(Array(17).fill(method === 'fixed'));
  if (method === 'fixed')
    expect(def.pads).toContainEqual(expect.objectContaining({ name: 'unused', x: 0, y: -2 }));
});

test.for(['kl', 'delay'])('--partitioner %s', async (partitioner) => {
  await placeAndCheck(accumulator, '--placer', 'min-cut', '--partitioner', partitioner);
});

test('a fault in a written file is found', async () => {
  const { at, lef, bookshelf } = await placeAndCheck(accumulator);
  const [def, corners] = ['out.def', 'out.pl'].map((name) => readFileSync(at(name), 'utf8'));
  const nudged = def.replace(/PLACED \( (\d+)/, (_, x) => `PLACED ( ${Number(x) + 1}`);
  expect(judge(readDef(nudged, lef)).faults).toContain('cell 0 is not on a site');
  expect(() => readDef(def.replace(/^- .*PLACED.*\n/m, ''), lef)).toThrow('count of COMPONENTS');

  const [first, second] = bookshelf.cells;
  const cornerOf = ({ x, y }) => ` ${x} ${y} :`;
  writeFileSync(at('out.pl'), corners.replace(cornerOf(first), cornerOf(second)));
  const spoilt = judge(readBookshelf(at('out.aux')));
  expect(spoilt.faults).toContain('cell 1 overlaps cell 0');
  expect(spoilt.wirelength).not.toBe(judge(bookshelf).wirelength);
});

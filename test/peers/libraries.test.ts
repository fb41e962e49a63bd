import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  cellLibraries,
  isProvedEqual,
  libraryFlags,
  readCells,
  unpacked,
} from '../../bench/cell-proof';
import { corpusPath } from '../../bench/commands';
import {
  abc,
  abcPrograms,
  cokernel,
  cokernelInPlace,
  run,
  scratch,
  yosys,
  yosysPrograms,
} from './programs';

const map = (source: string, library: string, netlist: string, ...flags: string[]) =>
  cokernelInPlace('map', source, ...libraryFlags(library), '-o', netlist, ...flags);

test('every library of the corpus loads', async () => {
  const files = readdirSync(corpusPath('cells')).filter((name) => /lib(\.gz)?$/.test(name));
  expect(files.length).toBeGreaterThan(11);
  for (const file of files) {
    const { cells } = JSON.parse(await cokernel('library', corpusPath('cells', file), '--json'));
    expect(cells.gates + cells.flipFlops, file).toBeGreaterThan(0);
  }
});

test.for(Object.keys(cellLibraries))(
  's344 mapped to %s is proved equal',
  async (library, context) => {
    const [source, netlist] = [corpusPath('iscas89', 's344.blif'), scratch(context)('mapped.v')];
    await map(source, library, netlist);
    expect(isProvedEqual(source, netlist, library)).toBe(true);
  },
);

test('so is c17, whose names start with digits', async (context) => {
  const [source, netlist] = [corpusPath('iscas85', 'c17.blif'), scratch(context)('mapped.v')];
  await map(source, 'osu018', netlist);
  expect(isProvedEqual(source, netlist, 'osu018')).toBe(true);
});

test('a netlist with one wrong register is not', async (context) => {
  const [source, netlist] = [corpusPath('iscas89', 's27.blif'), scratch(context)('mapped.v')];
  await map(source, 'synch', netlist);
  const text = readFileSync(netlist, 'utf8');
  writeFileSync(netlist, text.replace(/dff_re (\w+) \(\.D/, 'tff_re $1 (.T'));
  expect(isProvedEqual(source, netlist, 'synch')).toBe(false);
});

test.for([
  ['sky130', 'mapped.blif', 'kept'],
  ['osu018', 'mapped.v', 'free'],
  ['synch', 'mapped.v', 'free'],
])(
  's1423 is proved equal on %s as %s, with state polarity %s',
  async ([library, name, polarity], context) => {
    const [source, netlist] = [corpusPath('iscas89', 's1423.blif'), scratch(context)(name)];
    await map(source, library, netlist, '--state-polarity', polarity);
    expect(isProvedEqual(source, netlist, library)).toBe(true);
  },
);

const ADDER =
  'module add(input [7:0] a, b, c, output [9:0] y, output one, zero); assign y = a + b + c; assign {one, zero} = 2; endmodule';

describe.for(['osu018', 'sky130'])('an adder on %s', (library) => {
  test.for(abcPrograms)('is read by %s as gates', async (program, context) => {
    const path = scratch(context);
    writeFileSync(path('add.v'), ADDER);
    await map(path('add.v'), library, path('mapped.blif'));
    await yosys(`read_verilog "${path('add.v')}"; techmap; write_blif "${path('plain.blif')}"`);
    const script = `read_lib -w "${unpacked(library, path('cells.lib'))}"; cec "${path('plain.blif')}" "${path('mapped.blif')}"`;
    expect(await abc(script, program)).toMatch(/^Networks are equivalent/m);
  });
});

const CLOCKED = `
  always @(posedge clk) if (e) enabled <= a;
  always @(posedge clk) toggled <= toggled ^ b;
  always @(posedge clk) jk <= jk ? !a : b;
  always @(posedge clk) chosen <= e ? a : b;`;
const ASYNCHRONOUS = `
  always @(posedge clk or negedge rn) if (!rn) cleared <= 0; else cleared <= s ? a : b;
  always @(posedge clk or posedge s) if (s) preset <= 1; else preset <= a;
  always @(posedge clk or negedge rn or posedge s) if (!rn) both <= 0; else if (s) both <= 1; else both <= b;
  always @(negedge clk) falling <= a;
  always @* if (e) latched = b;`;

test.for([
  ['synch', CLOCKED, ['dff_enable_re', 'tff_re', 'jkff_re']],
  ['sky130', CLOCKED + ASYNCHRONOUS, ['sdfxtp', 'sdfrtp', 'dfstp', 'dfbbp', 'dlxtp']],
  ['osu018', CLOCKED + ASYNCHRONOUS, ['DFFSR', 'DFFNEGX1', 'LATCH']],
] as const)('registers become the special cells of %s', async ([library, body, cells], context) => {
  const path = scratch(context);
  const outputs = new Set(body.match(/\w+(?= <?= )/g));
  const ports = `input clk, rn, s, e, a, b, output reg ${[...outputs].join(', ')}`;
  writeFileSync(path('top.v'), `module top(${ports});${body}\nendmodule`);
  await map(path('top.v'), library, path('mapped.v'));
  for (const cell of cells) expect(readFileSync(path('mapped.v'), 'utf8')).toContain(cell);

  // With the clock as an ordinary input, edges and asynchronous pins are part of the proof.
  const step = (name: string, read: string) =>
    yosys(
      `${read} "${path(`${name}.v`)}"; hierarchy -check -top top; proc; flatten; clk2fflogic; techmap;
       opt_clean; setundef -zero -init; aigmap; write_aiger -zinit -symbols "${path(`${name}.aig`)}"`,
      yosysPrograms.at(-1),
    );
  await step('top', 'read_verilog');
  await step('mapped', `${readCells(library, path('cells'))}; read_verilog`);
  expect(await abc(`dsec "${path('top.aig')}" "${path('mapped.aig')}"`)).toMatch(
    /^Networks are equivalent/m,
  );

  if (library === 'synch') return;
  const commands = `read_liberty ${unpacked(library, path('cells.lib'))}\nread_verilog ${path('mapped.v')}\nputs "linked [link_design top]"`;
  writeFileSync(path('link.tcl'), commands);
  const output = await run(['sta', '-no_splash', '-exit', path('link.tcl')]);
  expect(output).toContain('linked 1');
  expect(output).not.toMatch(/Error|mapped\.v/);
});

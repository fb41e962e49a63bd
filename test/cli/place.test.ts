import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { model } from '../analysis/designs';
import { folderWith } from '../analysis/scratch';
import { built, cokernel, node } from './command';
import { gates, genlib, lef, macro, technology } from './placeable';

const files = { 'gates.blif': gates, 'a.genlib': genlib, 'a.lef': lef };
const asIs = 'gates.blif --as-is --lib a.genlib --lef a.lef';
const counter = `module counter(input clock, load, input [2:0] start, output reg [2:0] count);
  always @(posedge clock) count <= load ? start : count + 1;
endmodule`;

function folder(more = {}) {
  const at = folderWith({ ...files, 'counter.v': counter, ...more });
  const run = (line: string) => cokernel(at(), 'place', '--no-progress', ...line.split(' '));
  const json = async (line: string) => {
    const { status, out, error } = await run(`${line} --json`);
    expect(status, error).toBe(0);
    return JSON.parse(out);
  };
  return { at, run, json, read: (name: string) => readFileSync(at(name), 'utf8') };
}

const pinsOf = (def: string) =>
  Object.fromEntries(
    [...def.matchAll(/^- (\S+) \+ NET .* (\w+) \( (\S+) (\S+) \) N ;$/gm)].map(
      ([, name, status, x, y]) => [name, [status, x / 2000, y / 2000]],
    ),
  );

describe('the report', () => {
  test('has the layout, and lines that add up to the Steiner wirelength', async () => {
    const { totals, layout, statements } = await folder().json('counter.v');
    const paid = statements.reduce((sum, { wirelength }) => sum + wirelength, 0);
    expect(paid).toBeCloseTo(totals.wirelength.steiner, 3);
    expect(totals.wirelength.halfPerimeter).toBeGreaterThan(0);
    expect(layout.height).toBe(8 * layout.rows);
    expect(layout.utilization).toBeCloseTo((32 * totals.cells.area) / layout.width / layout.height);
    expect(layout.utilization).toBeLessThanOrEqual(0.7);
    expect(layout.delay).toBeGreaterThan(totals.delay);
    expect(Math.max(...layout.congestion.tiles.flat())).toBeCloseTo(layout.congestion.peak, 2);
  });

  test('gives the units as text, and says why LUTs have no delay with wires', async () => {
    const { out } = await folder().run('counter.v --lut 4');
    expect(out).toMatch(/Wirelength +[\d,.]+ µm half-perimeter, [\d,.]+ µm Steiner/);
    expect(out).toMatch(/Delay with wires +n\/a \(LUTs/);
  });

  test('depends on the seed, and tells its progress on standard error', async () => {
    const { at, json } = folder();
    const lengthAt = async (seed) =>
      (await json(`counter.v --pads random --seed ${seed}`)).totals.wirelength;
    expect(await lengthAt(2)).toEqual(await lengthAt(2));
    expect(await lengthAt(2)).not.toEqual(await lengthAt(3));
    const { error } = await cokernel(at(), 'place', 'counter.v', '--progress');
    expect(error).toMatch(/^cokernel: note: .* \(\d+%\)$/m);
  });

  test('is the same from Node.js', async () => {
    const { at, json } = folder();
    const options = "{ asIs: true, library: 'a.genlib', lef: 'a.lef', rows: 2, output: 'b.def' }";
    const script = `require(${JSON.stringify(resolve('dist/index.js'))}).place(['gates.blif'], ${options})
      .then((report) => console.log(JSON.stringify(report)))`;
    expect(JSON.parse((await node(at(), '-e', script)).out)).toEqual(
      await json(`${asIs} --rows 2`),
    );
    expect(readdirSync(at())).toContain('b.def');
  });

  test('is the same from the installed command', async () => {
    const { at, json } = folder();
    const { out } = await built(at(), 'place', '--json', ...asIs.split(' '));
    expect(JSON.parse(out)).toEqual(await json(asIs));
  });
});

describe('settings', () => {
  test.each([
    ['--rows 1 --utilization 1', 1, 9],
    ['--rows 2 --utilization 1', 2, 5],
    ['--rows 1 --utilization 0.5', 1, 18],
    ['--width 5.2 --utilization 1', 2, 5],
    ['--rows 3 --width 20', 3, 20],
  ])('%s', async (flags, rows, width) => {
    const { layout } = await folder().json(`${asIs} ${flags}`);
    expect(layout).toMatchObject({ rows, width, height: 5 * rows, sizes: 'LEF' });
  });

  test('a flag wins over a configuration, which adds to the shared keys', async () => {
    const layout = { lef: 'a.lef', rows: 4, width: 10, pads: 'random' };
    const one = { files: 'gates.blif', layout: { rows: 3, timingDriven: true } };
    const settings = { library: 'a.genlib', layout, configurations: { one } };
    const report = await folder({ 'cokernel.json': JSON.stringify(settings) }).json('--width 12');
    expect(report.layout).toMatchObject({ rows: 3, width: 12, pads: 'random', timingDriven: true });
  });

  test('a LEF that is not there stops only placement', async () => {
    const { at, run } = folder({ 'cokernel.json': '{ "layout": { "lef": "none.lef" } }' });
    expect((await cokernel(at(), 'report', 'counter.v')).status).toBe(0);
    expect((await run('counter.v')).error).toContain("'none.lef': no such file");
  });

  test.each([
    [{ 'pads.txt': 'a left\ny 3 -1 # below\n' }, ' --fixed-pads pads.txt'],
    [{ 'cokernel.json': '{ "layout": { "fixedPads": { "a": "left", "y": [3, -1] } } }' }, ''],
  ])('pads stay where the user fixes them (%#)', async (more, flags) => {
    const text =
      'module m(input [1:0] a, output y, z); NAND2 g(.A(a[0]), .B(a[1]), .Y(y)); assign z = y; endmodule';
    const cells = technology + macro('NAND2', 1);
    const { json, read } = folder({ ...more, 'm.v': text, 'a.lef': cells });
    await json(`m.v --as-is --lef a.lef --rows 2 --width 8 -o m.def${flags}`);
    expect(pinsOf(read('m.def'))).toMatchObject({
      'a[1]': ['FIXED', -1.25, 2.5],
      'a[0]': ['FIXED', -1.25, 7.5],
      y: ['FIXED', 3, -1],
      z: ['PLACED', expect.any(Number), expect.any(Number)],
    });
  });
});

describe('written files', () => {
  test("a DEF has the LEF's units and site, the netlist's names, and marks the clock", async () => {
    const { json, read } = folder();
    await json(`${asIs} --rows 2 --utilization 1 -o a.def`);
    const def = read('a.def');
    expect(def).toContain('TRACKS Y -5000 DO 16 STEP 2000 LAYER metal ;');
    expect(def).toContain('ROW ROW_1 unit 0 10000 FS DO 10 BY 1 STEP 1000 0 ;');
    expect(def).toMatch(/^- clock\n {2}\( \S+ CLK \)\n {2}\( PIN clock \)\n {2}\+ USE CLOCK ;$/m);
    expect(def).toMatch(/^- second\n( {2}\( \S+ [AYD] \)\n){3} {2}\+ USE SIGNAL ;$/m);
    expect(Object.keys(pinsOf(def))).toEqual(['clock', 'a[0]', 'a[1]', 'y', 'q']);
  });

  test("a register's output keeps its name through mapping", async () => {
    const text =
      'module m(input c, d, output y); reg kept; always @(posedge c) kept <= d; assign y = ~kept; endmodule';
    const { json, read } = folder({ 'm.v': text });
    await json('m.v -o m.def');
    expect(read('m.def')).toMatch(/^- kept\n( {2}\( g\d [QA] \)\n){2} {2}\+ USE SIGNAL/m);
  });

  test('the written LEF gives the same sizes back', async () => {
    const { json } = folder();
    const first = await json('counter.v -o own.lef');
    const second = await json('counter.v --lef own.lef');
    expect(second.totals.wirelength).toEqual(first.totals.wirelength);
    expect(second.layout.sizes).toBe('LEF');
  });

  test('names are escaped, and stay apart', async () => {
    const odd = model(
      'm',
      '<a&b> c;d c"d e/f g:h',
      'y',
      '.names <a&b> c;d c"d e/f g:h y',
      '11111 1',
    );
    const { json, read } = folder({ 'odd.blif': odd });
    const { layout } = await json('odd.blif -o o.def -o o.svg -o o.aux');
    expect(Object.keys(pinsOf(read('o.def')))).toEqual([
      '<a&b>',
      'c_d',
      'c_d_1',
      'e\\/f',
      'g:h',
      'y',
    ]);
    expect(read('o.svg')).toContain('<title>&#60;a&#38;b&#62;</title>');
    expect((await json('o.aux')).layout.nets).toBe(layout.nets);
  });

  test('one that cannot be written leaves the others as they were', async () => {
    const { at, run, read } = folder({ 'o.def': 'earlier', 'o.pl/file': '' });
    const before = readdirSync(at());
    expect(await run(`${asIs} -o o.def -o o.aux`)).toMatchObject({ status: 2, out: '' });
    expect([read('o.def'), readdirSync(at())]).toEqual(['earlier', before]);
  });
});

test.each([
  ['no cells', 'module m(input a, output y, z); assign y = a; assign z = 0; endmodule'],
  ['nothing', 'module m; endmodule'],
  ['a black box', 'module m(input [1:0] a, output y); ram r(.a(~a), .y(y)); endmodule'],
  [
    'a three-state',
    "module m(input a, e, inout p, output y); assign p = e ? a : 1'bz; assign y = ~p; endmodule",
  ],
])('a design with %s is placed and written', async (_, text) => {
  const { json, read } = folder({ 'm.v': text });
  const { layout } = await json('m.v --top m -o m.def -o m.svg -o m.aux');
  expect(read('m.nets')).toContain(`NumNets : ${layout.nets}\n`);
  expect(read('m.def') + read('m.svg') + read('m.pl')).not.toMatch(/NaN|undefined|Infinity/);
});

test('a netlist without ports is placed', async () => {
  const text =
    "module m; wire a, b; INV i(.A(a), .Y(b)); DFF r(.D(b), .CLK(1'b0), .Q(a)); endmodule";
  const { totals, layout } = await folder({ 'm.v': text }).json('m.v --as-is');
  expect([totals.cells.count, layout.nets]).toEqual([2, 2]);
});

test.each([
  [`${asIs} --lef empty.lef`, 2, /'empty\.lef': it is empty/],
  [
    `${asIs} --rows 1 --width 8`,
    1,
    /gates\.blif:\d+:1: error: The cell .*\n.*take 18 sites, and it has 16/,
  ],
  [`${asIs} --width 3`, 1, /gates\.blif:8:1: error: The cell 'dff' of 4 × 5 µm is too large/],
  [`${asIs} --rows 2 --width 4.5`, 1, /finds no room in the core: .+\n.*the cells do not fit/],
  [
    asIs.replace('a.lef', 'few.lef'),
    1,
    /gates\.blif:4:1: .*'nand'[^]*'few\.lef' lacks 'dff', 'nand'/,
  ],
  [`${asIs} --utilization 1e-12`, 1, /the limit 'coreSites'/],
  [`${asIs} --utilization 1.1`, 2, /above 0, up to 1/],
  [`${asIs} --lef gates.blif`, 2, /gates\.blif:1:1: error: Expected a statement of LEF/],
  [`${asIs} --fixed-pads pads.txt`, 2, /pads\.txt:2:1: error: There is no port 'clok'; .*'clock'/],
  [`${asIs} --pads fixed`, 2, /'q' has no place/],
  [`${asIs} -o a.lef`, 2, /it is one of the input files/],
  [`${asIs} -o a.png`, 2, /its extension is none of \.def/],
])('place %s names the cause', async (line, status, message) => {
  const { run } = folder({
    'few.lef': technology + macro('inv', 1),
    'empty.lef': '',
    'pads.txt': 'y top\nclok left',
  });
  expect(await run(line)).toEqual({ status, out: '', error: expect.stringMatching(message) });
});

test('a fault in the layout of cokernel.json is located', async () => {
  const { at, run } = folder();
  writeFileSync(at('cokernel.json'), '{ "layout": {\n  "utilisation": 1 } }');
  expect((await run('counter.v')).error).toMatch(/^cokernel\.json:2:3: error: .*'utilization'/);
});

test("the manual's examples run", async () => {
  const [, block] = /```sh\n([^`]*)```/.exec(readFileSync('docs/placement.md', 'utf8'))!;
  const { json } = folder({ 'examples/pwm.v': counter });
  const lines = [...block.matchAll(/^cokernel place (.*?) +#/gm)];
  expect(lines.length).toBeGreaterThan(3);
  for (const [, line] of lines) expect((await json(line)).layout.nets).toBeGreaterThan(0);
});

import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { lines } from '../analysis/designs';
import { folderWith } from '../analysis/scratch';
import { cokernel } from './command';
import { faultsIn, graphRules, hierarchyRules, islandRules } from './fabric-checker';
import { nets, nodes } from './placeable';

const adder = lines(
  'module top(input clk, input [3:0] a, b, output reg [4:0] y, output z);',
  'always @(posedge clk) y <= a + b;',
  'assign z = ^a;',
  'endmodule',
);
const netlist = lines(
  '.model m\n.inputs clk a b c d e\n.outputs y q',
  '.names a b m\n11 1',
  '.names m c d e a y\n11111 1',
  '.names m q n\n10 1',
  '.latch n q re clk 0\n.end',
);
const halves = readFileSync('examples/halves.fabric.json', 'utf8');
const island = (more: object) => JSON.stringify({ version: 1, kind: 'island', ...more });

function folder(settings: object = {}, files = {}) {
  const at = folderWith({
    'a.v': adder,
    'm.blif': netlist,
    'gate.v': readFileSync('examples/gate.v'),
    'halves.json': halves,
    'cokernel.json': JSON.stringify({ effort: 'fast', ...settings }),
    ...files,
  });
  const run = (line: string) => cokernel(at(), ...line.split(' '));
  const read = (name: string) => readFileSync(at(name), 'utf8');
  const place = async (options: string, expected = 0) => {
    const { status, out, error } = await run(`place ${options} --json -o out.json --no-progress`);
    expect(status, error).toBe(expected);
    return { ...JSON.parse(out), written: JSON.parse(read('out.json')), error };
  };
  return { at, run, read, place };
}

const sum = (items, figure) => items.reduce((total, item) => total + figure(item), 0);
const siteOf = ({ blocks }, name: string) => blocks.find((block) => block.name === name).site;
const faultsOnIsland = (written) => faultsIn(written, islandRules(written.fabric));

test('the written placement is legal, and has the lengths of the report and of its lines', async () => {
  const { totals, statements, fabric, written } = await folder().place('a.v --fabric island');
  expect(faultsOnIsland(written)).toEqual([]);
  const spanOf = ({ driver, readers }, axis: string) => {
    const members = written.blocks.filter(({ name }) => [driver, ...readers].includes(name));
    const places = members.map((block) => block[axis]);
    return Math.max(...places) - Math.min(...places);
  };
  const halfPerimeter = sum(written.nets, (net) => spanOf(net, 'x') + spanOf(net, 'y'));
  const routed = sum(written.nets, ({ wires }) => wires.length);
  expect(totals.wirelength).toEqual({ halfPerimeter, steiner: expect.any(Number), routed });
  expect(totals.wirelength.steiner).toBeGreaterThanOrEqual(halfPerimeter);
  expect(totals.wirelength.steiner).toBeLessThan(1.5 * halfPerimeter);
  expect(sum(statements, (each) => each.wirelength)).toBe(halfPerimeter);
  expect(sum(statements, (each) => each.routedLength)).toBe(routed);
  const parity = written.nets.find(({ name }) => name === 'z').wires.length;
  expect(statements.find(({ line }) => line === 3).routedLength).toBeGreaterThanOrEqual(parity);
  const [logic, pads] = fabric.blocks;
  expect(logic.sites).toBe(Math.ceil(Math.sqrt(logic.used)) ** 2);
  expect(pads).toEqual({ type: 'pad', used: 15, sites: 8 * fabric.columns });
  expect(fabric.routing.delay).toBeGreaterThan(0.25 * totals.luts.depth);

  const [first, second] = written.nets;
  second.wires.push(first.wires.shift());
  written.blocks[0].type = 'pad';
  expect(faultsOnIsland(written)).toEqual([
    `${written.blocks[0].name} is on a wrong site`,
    `${first.name} is open`,
  ]);
  first.wires.push(second.wires.at(-1));
  expect(faultsOnIsland(written)).toContain(`${second.wires.at(-1).name} has two owners`);
});

test('one track less than the least leaves nets open, which are named and written as open', async () => {
  const { place, read } = folder({ layout: { fabric: 'island' } });
  const { leastChannelWidth } = (await place('a.v')).fabric.routing;
  const { fabric, written, error } = await place(
    `a.v --channel-width ${leastChannelWidth - 1} -o out.svg`,
    1,
  );
  const { openNets, ...routing } = fabric.routing;
  expect(routing).toMatchObject({ complete: false, leastChannelWidth: null, delay: null });
  expect(faultsOnIsland(written)).toEqual(openNets.map(({ name }) => `${name} is open`));
  expect(written.nets.filter(({ open }) => open)).toHaveLength(openNets.length);
  expect(written.complete).toBe(false);
  expect(error).toContain(`'${openNets[0].signal}' at a.v:${openNets[0].line}`);
  expect(error).toMatch(/^a\.v:\d+:\d+: warning: This line has .* \[open-net\]/);
  expect(read('out.svg')).toContain('(incomplete: ');
});

test('a netlist keeps its LUTs and names, and a built-in fabric grows to take them', async () => {
  const { place, read } = folder();
  const { totals, fabric, written } = await place(
    'm.blif --as-is --fabric island --no-route --moves window -o m.place',
  );
  expect(totals.wirelength.routed).toBeNull();
  expect(fabric.method).toEqual({ joint: false, moves: 'window' });
  expect(fabric).not.toHaveProperty('routing');
  const readers = written.nets.map(({ name, readers }) => `${name}: ${readers.sort().join(' ')}`);
  expect(readers.sort().join('; ')).toBe(
    'a: m y; b: m; c: y; d: y; e: y; m: q y; q: out:q; y: out:y',
  );
  const { x, y, slot } = written.blocks.find(({ name }) => name === 'out:q');
  expect(read('m.place')).toContain(`\nout:q\t${x}\t${y}\t${slot}\t`);
});

test.each(['a.v', 'gate.v --joint'])('%s is legal on a hierarchy', async (input) => {
  const { written } = await folder().place(`${input} --fabric hierarchy`);
  const faults = () => faultsIn(written, hierarchyRules(written.fabric));
  expect(faults()).toEqual([]);
  const net = written.nets.find(({ wires }) => wires.length > 1);
  const reader = written.blocks.find(({ name }) => name === net.readers[0]);
  const away = reader.site.replace(/^x\d+/, `x${reader.x ^ 1}`);
  for (const pin of net.pins) if (pin.site === reader.site) pin.site = away;
  Object.assign(reader, { site: away, x: reader.x ^ 1 });
  expect(faults()).toContain(`${net.name} is open`);
});

test('a pin is drawn straight to a long wire', async () => {
  const { place, read } = folder({}, { 'long.json': island({ wireLength: 4 }) });
  await place('a.v --fabric long.json -o a.svg');
  const lines = [...read('a.svg').matchAll(/M(\S+) (\S+?)L(\S+) ([\d.]+)/g)];
  expect(lines.length).toBeGreaterThan(20);
  expect(lines.filter(([, x1, y1, x2, y2]) => +x1 !== +x2 && +y1 !== +y2)).toEqual([]);
});

test('threads and the command route change nothing', async () => {
  const { run } = folder();
  const placed = await run('place a.v --fabric hierarchy --jobs 1 --no-progress');
  expect(placed.out).toMatch(/Channel width +\d+ tracks, the least that routes/);
  expect(placed.out).toMatch(/Critical path with routes[^]* ns /);
  expect(await run('route a.v --fabric hierarchy --jobs 2 --no-progress')).toEqual(placed);
});

describe('placing and routing together', () => {
  const rules = graphRules(JSON.parse(halves));

  test('keeps its locks', async () => {
    const { fabric, written } = await folder().place(
      'gate.v --fabric halves.json --joint-cost steiner --lock y=b --lock a=p0 --lock-wire r2=y --reserve bus',
    );
    expect(fabric.method).toEqual({ joint: true, moves: 'directed', cost: 'steiner' });
    expect(faultsIn(written, rules)).toEqual([]);
    expect([siteOf(written, 'y'), siteOf(written, 'a')]).toEqual(['b', 'p0']);
    const users = (wire: string) =>
      written.nets.filter(({ wires }) => wires.some(({ name }) => name === wire));
    expect(users('r2')).toMatchObject([{ name: 'y' }]);
    expect(users('bus')).toEqual([]);
  });

  test('names the nets that remain open', async () => {
    const { fabric, written } = await folder().place(
      'gate.v --fabric halves.json --joint --reserve bus --reserve r0',
      1,
    );
    const open = fabric.routing.openNets.map(({ name }) => `${name} is open`);
    expect(open).not.toEqual([]);
    expect(faultsIn(written, rules)).toEqual(open);
  });

  test('finds a width on an island', async () => {
    const { fabric, written } = await folder().place('gate.v --fabric island --joint');
    expect(fabric.routing.leastChannelWidth).toBe(1);
    expect(faultsOnIsland(written)).toEqual([]);
  });
});

test("a lock of an output is its pad's or its block's, by the site", async () => {
  const locked = { z: 'x2y1', 'y[0]': 'x0y2.pad1', 'out:z': 'x1y0.pad0' };
  const { written } = await folder({ layout: { fabric: 'island', locked } }).place('a.v');
  const sites = ['z', 'out:y[0]', 'out:z'].map((name) => siteOf(written, name));
  expect(sites).toEqual(Object.values(locked));
});

test('the nearer choice of cells, a target or a fabric wins', async () => {
  const configurations = { fpga: { layout: { fabric: 'island' } }, part: {} };
  const { run } = folder({ target: 'ice40', configurations });
  const libraryOf = async (line: string) => JSON.parse((await run(line)).out).settings.library;
  expect(await libraryOf('report gate.v --json --config fpga')).toBe('lut4');
  expect(await libraryOf('report gate.v --json --config part')).toBe('ice40');
  expect(await libraryOf('place gate.v --json --config fpga --lib generic')).toBe('generic');
  expect(await libraryOf('place gate.v --json --config part --fabric halves.json')).toBe('lut2');
});

test.each([
  [
    'a.v --fabric small.json',
    1,
    /small\.json:1:\d+: error: 'size' is too small.* logic blocks where/,
  ],
  ['m.blif --as-is --fabric small.json', 1, /a LUT has 5 inputs, but the fabric's LUTs have 4/],
  ['a.v --fabric apart.json', 2, /apart\.json:1:\d+: error: The fabric is not connected/],
  ['a.v --fabric islands', 2, /'islands' is no file, and none of the built-in/],
  ['a.v --fabric small.json --lut 6', 2, /'block\.lutSize' is 4, and 'lut' is 6/],
  ['a.v --fabric island --lib generic', 2, /does not combine with --lib/],
  ['a.v --fabric island --target ice40', 2, /does not combine with --target/],
  ['a.v --fabric island --buffers', 2, /--buffers is for cells in rows/],
  ['a.v --fabric island --stack 2', 2, /--stack is for cells in rows/],
  ['a.v --fabric island --joint --no-route', 2, /--joint is for routing/],
  ['a.v --fabric island --channel-width 0', 2, /whole number from 1/],
  ['a.v --fabric island -o a.def', 2, /on a fabric, its extension is none of/],
  ['a.v --fabric small.json -o small.json', 2, /one of the input files/],
  ['a.v --fabric island -o cokernel.json', 2, /one of the input files/],
  ['a.v --moves window', 2, /--moves needs --fabric/],
  ['a.v', 2, /only --fabric has sites/],
  ['b.nodes b.nets --fabric island', 2, /Bookshelf netlist has no LUTs/],
  ['gate.v --fabric halves.json --lock bothh=a', 2, /named 'bothh'.*'both'/],
  ['gate.v --fabric halves.json --lock c=q', 2, /no site named 'q'/],
  ['gate.v --fabric halves.json --lock c=a', 2, /'c' needs a 'pad' site, and 'a' is none/],
  ['gate.v --fabric halves.json --lock a=p0 --lock b=p0', 2, /'b' and 'a' are both on 'p0'/],
  ['gate.v --fabric halves.json --lock a=p0 --lock a=p1', 2, /'a' is already locked to 'p0'/],
  [
    'gate.v --fabric halves.json --joint --reserve a --reserve b',
    1,
    /not fit the fabric 'halves': it needs \d of the sites for 'logic'/,
  ],
  ['gate.v --fabric halves.json --reserve bus', 2, /add --joint/],
  ['gate.v --fabric island --joint --reserve w1', 2, /give one with --channel-width/],
])('place %s ends with %i and writes nothing', async (options, status, message) => {
  const sites = ['a', 'b'].map((name) => ({ name, type: 'pad', x: 0, y: 0, wires: name }));
  const files = {
    'small.json': island({ size: { columns: 2, rows: 2 } }),
    'apart.json': island({ kind: 'graph', wires: ['a', 'b'], sites }),
    'b.nodes': nodes,
    'b.nets': nets,
  };
  const { run, at } = folder({}, files);
  const ending = await run(`place ${options} -o out.json`);
  expect(ending).toEqual({ status, out: '', error: expect.stringMatching(message) });
  expect(existsSync(at('out.json'))).toBe(false);
});

test.each([
  [{ layout: { fabric: 'gone.json' } }, /gone\.json/],
  [{ layout: { fabric: 4 } }, /'fabric' is "island"/],
  [{ layout: { fabric: 'island', buffers: true } }, /'buffers' is for cells in rows/],
  [{ layout: { fabric: 'island' }, device: 'hx8k' }, /does not combine with '(target|device)'/],
  [{ layout: { fabric: 'island', locked: { a: 'x9y9' } } }, /no site named 'x9y9'/],
])('the settings %j are refused at their place', async (settings, message) => {
  const { status, error } = await folder(settings).run('place gate.v');
  expect(status).toBe(2);
  expect(error.split('\n')[0]).toMatch(/^cokernel\.json:1:\d+: error: /);
  expect(error.split('\n')[0]).toMatch(message);
});

import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../analysis/scratch';
import { cokernel } from './command';
import { nets, nodes } from './placeable';

const adder = 'module top(input [5:0] a, b, output [6:0] y); assign y = a + b; endmodule';
const powered = `library(l) { time_unit: "1ns"; capacitive_load_unit(1, pf); nom_voltage: 1;
  leakage_power_unit: "1uW";
  cell(inv) { area: 3; cell_leakage_power: 5;
    pin(A) { direction: input; capacitance: 0.002; } pin(Y) { direction: output; function: "!A"; } }
  cell(nand) { area: 4; cell_leakage_power: 9; pin(A, B) { direction: input; capacitance: 0.002; }
    pin(Y) { direction: output; function: "!(A&B)"; } } }`;

function folder(stack?: unknown, others = {}) {
  const at = folderWith({
    'a.v': adder,
    'a.lib': powered,
    'b.nodes': nodes,
    'b.nets': nets,
    'cokernel.json': JSON.stringify({ effort: 'fast', layout: { stack, ...others } }),
  });
  const run = (line: string) => cokernel(at(), ...line.split(' '));
  const json = async (options: string) => {
    const { status, out, error } = await run(`place a.v --json ${options}`.trim());
    expect(status, error).toBe(0);
    return JSON.parse(out);
  };
  return { run, json, read: (name: string) => readFileSync(at(name), 'utf8') };
}

const sumOf = (layers, key: string) => layers.reduce((sum, layer) => sum + layer[key], 0);

test("one die is placed as usual, and is as warm as the library's power makes it", async () => {
  const { json } = folder({ ambient: 40, sink: 2000 });
  const { totals, layout } = await json('--lib a.lib');
  const flat = await json('--lib a.lib --without-stack');
  expect(flat.layout.stack).toBeUndefined();
  expect(totals.wirelength).toEqual(flat.totals.wirelength);
  expect(layout.stack).toMatchObject({ vias: 0, powerFrom: 'estimate' });
  expect(layout.stack.power).toBeCloseTo(totals.power.total, 4);
  const flux = (totals.power.total * 1e-6) / (layout.width * layout.height * 1e-12);
  const rise = flux * (1 / 2000 + (500e-6 + 10e-6 / 3) / 150);
  expect((layout.stack.temperature.mean - 40) / rise).toBeCloseTo(1, 3);
});

test.each(['thermal', 'wirelength', 'balance'])('%s gives a legal stack', async (method) => {
  const { json, read } = folder({ power: 0.002, layers: 2 });
  const { totals, layout } = await json(`--stack 3 --stack-method ${method} -o a.csv -o a.svg`);
  const { layers, temperature, vias, wirelength } = layout.stack;
  expect(layout.placer).toBe(method);
  expect(sumOf(layers, 'power')).toBeCloseTo(2000, 3);
  expect(sumOf(layers, 'utilization') / 3).toBeCloseTo(layout.utilization, 4);
  expect(layout.utilization).toBeGreaterThan(0.6);
  expect(temperature.peak).toBe(Math.max(...layers.map(({ peak }) => peak)));
  expect(wirelength).toBeCloseTo(totals.wirelength.halfPerimeter + 20 * vias, 3);

  const rows = read('a.csv').trim().split('\n').slice(1);
  const cells = rows
    .filter((row) => !row.includes(',pad,'))
    .map((row) => row.split(',').slice(2).map(Number));
  expect(cells).toHaveLength(totals.cells.count);
  expect(layers.map((_, layer) => cells.filter(([own]) => own === layer).length)).toEqual(
    layers.map((layer) => layer.cells),
  );
  const sites = cells.flatMap(([layer, x, y, width, height]) => {
    expect([x >= 0, y >= 0, x + width <= layout.width, y + height <= layout.height]).not.toContain(
      false,
    );
    return Array.from({ length: width }, (_, site) => `${layer} ${x + site} ${y / height}`);
  });
  expect(sites.join()).not.toContain('.');
  expect(new Set(sites).size).toBe(sites.length);
  expect(read('a.svg').match(/class="tile"/g)).toHaveLength(3 * layers[0].tiles.flat().length);
  expect(read('a.svg').match(/class="cell"/g)).toHaveLength(cells.length);
});

test.each([
  ['--lut 4', /^LUTs have no power data; give the total/, 'shares of the area'],
  ['--seed 1', /^the library has no power data; give the total/, 'shares of the estimate'],
])('with %s there is no temperature without a total', async (option, reason, powerFrom) => {
  const { json } = folder(2);
  const { stack } = (await json(option)).layout;
  expect(stack).toMatchObject({ power: null, temperature: null });
  expect(stack.reasons.temperature).toMatch(reason);
  const given = (await json(`${option} --stack-power 0.001`)).layout.stack;
  expect(given).toMatchObject({ power: 1000, powerFrom, layers: [{}, {}], reasons: {} });
});

test('a netlist that is taken as it is has its power in a stack', async () => {
  const { run, json } = folder(2);
  await run('map a.v --lib a.lib -o cells.v');
  const { out } = await run('place cells.v --as-is --lib a.lib --json');
  const { totals } = await json('--lib a.lib');
  expect(JSON.parse(out).layout.stack.power / totals.power.total).toBeCloseTo(1, 1);
});

describe('bad input', () => {
  test.each([
    [{ sink: 0 }, '0', "The stack has no heat sink: 'stack.sink'"],
    [{ sink: null }, 'null', "The stack has no heat sink: 'stack.sink'"],
    [{ sink: -5 }, '-5', "'stack.sink' is a number"],
    [{ top: '1' }, '"1"', "'stack.top' is a number"],
    [{ layers: 2.5 }, '2.5', "'stack.layers' is a whole number"],
    [0, '0', "'stack' is a whole number"],
    [[2], '[2]', "'stack' is a number of layers, an object or false"],
    [{ bond: { conductivity: 0 } }, '0', "'stack.bond.conductivity' is a number"],
    [{ layer: { thickness: -1 } }, '-1', "'stack.layer.thickness' is a number"],
    [{ substrate: 500 }, '500', "'stack.substrate' is an object"],
    [{ ambient: -300 }, '-300', "'stack.ambient' is a number"],
    [{ power: 0 }, '0', "'stack.power' is a number of watts"],
    [{ method: 'cool' }, '"cool"', `'stack.method' is "thermal"`],
    [{ bond: { thicknes: 1 } }, '"thicknes"', "The key 'thicknes' means nothing in 'stack.bond'"],
  ])('%j is an error at its field', async (stack, place, message) => {
    const { run, read } = folder(stack);
    const { status, error } = await run('place a.v');
    const column = read('cokernel.json').indexOf(place) + 1;
    expect(error).toContain(`cokernel.json:1:${column}: error: ${message}`);
    expect(status).toBe(2);
  });

  test('a step of one plane beside it is an error at the stack', async () => {
    const { run, read } = folder(2, { route: true });
    const { status, error } = await run('place a.v');
    const column = read('cokernel.json').indexOf('2') + 1;
    expect(error).toContain(`cokernel.json:1:${column}: error: A stack of 2 layers does not`);
    expect(status).toBe(2);
    expect((await run('place a.v --stack 3')).error).not.toContain('cokernel.json:');
  });

  test.each([
    ['place a.v --stack 0', "'stack.layers' is a whole number"],
    ['place a.v --stack-power much', "'stack.power' is a number of watts"],
    ['place a.v --placer annealing', 'a stack of 2 layers does not combine with a placer'],
    ['place a.v --buffers', 'does not combine with buffers'],
    ['place a.v --stack 1 --stack-method thermal --timing-driven', "placed by 'thermal' does not"],
    ['route a.v', "does not combine with routing ('route')"],
    ['map a.v --with-layout -o b.v', 'does not combine with mapping with layout'],
    ['place a.v -o a.def', 'its format has no layers'],
    ['place b.nodes b.nets', 'a Bookshelf netlist has no power'],
  ])('%s is refused', async (line, message) => {
    const { status, error } = await folder(2).run(line);
    expect(error).toContain(message);
    expect(status).toBe(2);
  });

  test('cells that do not fit are told against the sites of all layers', async () => {
    const { status, error } = await folder(2).run('place a.v --rows 2 --width 20');
    expect(error).toMatch(/in 2 rows and 2 layers: they take \d+ sites, and it has 80/);
    expect(status).toBe(1);
  });
});

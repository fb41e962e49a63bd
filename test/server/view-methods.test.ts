import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver';
import { formatNumber } from '../../analysis/wording';
import { colourings } from '../../views/placement/colourings';
import { boxOfTile, cellsPaidBy, centreOf } from '../../views/placement/geometry';
import { statementsAt } from '../../views/sources';
import { lines } from '../analysis/designs';
import { accumulator } from '../analysis/timing/design';
import { cokernel } from '../cli/command';
import { startClient } from './client';

async function startChoosing(layout = {}, text = accumulator, others = {}) {
  const files = { 'mac.v': text, 'cokernel.json': JSON.stringify({ effort: 'fast', layout }) };
  const client = await startClient({ files: { ...files, ...others } });
  await client.configure({ cokernel: { layout: { enabled: true } } });
  await client.open('mac.v', text);
  const ask = (methods, more = {}, ...token) =>
    client.connection.sendRequest<Record<string, never>>(
      'cokernel/view',
      { uri: client.uriOf('mac.v'), view: 'placement', methods, ...more },
      ...token,
    );
  const draw = async (methods = {}) => (await ask(methods)).data;
  const command = async (name, ...options) =>
    JSON.parse((await cokernel(client.at(), name, 'mac.v', '--json', '--jobs=1', ...options)).out);
  return { client, ask, draw, command };
}

const choiceOf = ({ methods }, name) => methods.find((method) => method.name === name);
const lengthText = (length) => `${formatNumber(length, length < 100 ? 1 : 0)} µm`;

test('a choice starts from the settings, gives the command line’s figures and changes no others', async () => {
  const { client, ask, draw, command } = await startChoosing({ placer: 'min-cut' });
  const first = await ask({});
  expect(choiceOf(first.data, 'placer')).toMatchObject({ setting: 'min-cut', value: 'min-cut' });
  await client.report('mac.v', { stage: 'layout', module: 'times' });
  const shown = async () => [await client.lenses('mac.v'), await client.diagnostics('mac.v')];
  const before = await shown();
  expect(before[0].join()).toContain(first.data.die.totals[0]);

  const chosen = await draw({ placer: 'quadratic' });
  const { totals } = await command('place', '--placer', 'quadratic');
  expect(choiceOf(chosen, 'placer')).toMatchObject({ setting: 'min-cut', value: 'quadratic' });
  expect(chosen.die.totals[0]).toContain(lengthText(totals.wirelength.halfPerimeter));
  expect(chosen.die.x).not.toEqual(first.data.die.x);
  expect(await shown()).toEqual(before);
  expect((await client.report('mac.v', { stage: 'layout' })).layout.placer).toBe('min-cut');
  expect(await ask({}, { known: first.stamp })).toEqual({ ...first, data: undefined });

  await expect(ask({ placer: 'best' })).rejects.toThrow(/'methods.placer' must be "quadratic" or/);
  await expect(ask({ lef: 'cells.lef' })).rejects.toThrow(/'lef', which is none of .*placer/);
  await expect(ask('route')).rejects.toThrow(/'methods' must be an object/);
});

test('the work on a choice tells its progress, and can be cancelled and asked for again', async () => {
  const { client, ask, draw } = await startChoosing();
  const [source, heard] = [new CancellationTokenSource(), []];
  client.connection.onUnhandledProgress(({ token, value }) => {
    if (token !== 'mine') return;
    heard.push(value);
    source.cancel();
  });
  const asking = ask({ placer: 'annealing' }, { workDoneToken: 'mine' }, source.token);
  await expect(asking).rejects.toThrow(/cancelled/);
  expect(choiceOf(await draw(), 'placer').value).toBe('quadratic');
  expect(heard.slice(0, 2)).toMatchObject([
    { kind: 'begin' },
    { kind: 'report', message: expect.any(String), percentage: expect.any(Number) },
  ]);
  expect(heard.at(-1)).toEqual({ kind: 'end' });
  expect((await draw({ placer: 'annealing' })).die.cellCount).toBeGreaterThan(50);
});

const lengthOf = (pieces) =>
  pieces.reduce((sum, value, at) => sum + (at % 4 < 2 ? Math.abs(value - pieces[at + 2]) : 0), 0);

test('routes have the length and the tiles of the command line, and what is overfull is named', async () => {
  const { draw, command } = await startChoosing({ trackShare: 0.1 });
  const [{ die }, { layout }] = await Promise.all([draw({ route: true }), command('route')]);
  const { length, overflow, tiles, overfullNets } = layout.routing;
  expect(overflow).toBeGreaterThan(0);
  expect(die.totals[0]).toContain(`routed ${lengthText(length)}, overflow ${overflow}`);
  expect(lengthOf(die.routes.ofNets.flat())).toBeCloseTo(length, 0);
  expect(die.routedUse.values).toEqual(tiles.toReversed().flat());
  // An edge parts two tiles.
  expect(die.overflow.values.reduce((sum, each) => sum + each)).toBe(2 * overflow);
  expect(die.routes.faulty.toSorted()).toEqual(overfullNets.map(({ id }) => id).toSorted());
  expect(die.notes).toEqual([
    expect.stringMatching(/^The routing is incomplete.*\(\d+, \d+\).*mac.v:9/),
  ]);
  expect(die.timing.period).toBeCloseTo(layout.routing.delay);
  expect((await draw()).die.routes).toBeUndefined();
});

test('a floorplan is that of the command line, and each block leads to its instance', async () => {
  const { ask, draw, command } = await startChoosing({ floorplan: true });
  const [{ others }, plan] = await Promise.all([draw(), command('floorplan')]);
  const [{ x, y, shapes, statements, statementOf, netObjects }] = others;
  plan.blocks.forEach((block, at) => {
    expect(shapes[at].name).toBe(block.name);
    expect(x[at] - shapes[at].width / 2).toBeCloseTo(block.x);
    expect(plan.height - y[at] - shapes[at].height / 2).toBeCloseTo(block.y);
    expect(statements[statementOf[at]].line).toBe({ mac: 1, unit: 4 }[block.name]);
  });
  expect(new Set(netObjects)).toEqual(new Set([0, 1]));
  expect((await draw({ floorplan: false })).others).toEqual([]);

  const flat = (await ask({}, { module: 'times' })).data;
  expect(choiceOf(flat, 'floorplan')).toMatchObject({
    value: true,
    reason: expect.stringMatching(/no instances/),
  });
  expect(flat).toMatchObject({ others: [], die: { module: 'times' } });
});

test('after an edit, the settings’ own methods have figures with ≈, and a chosen one’s have none', async () => {
  const { client, draw } = await startChoosing({ channels: true });
  await draw();
  await client.change('mac.v', accumulator.replace('y = total', 'y = total ^ a[0]'));
  expect((await draw()).others[0].totals[0]).toMatch(/^≈\d+ tracks/);
  const { die, others } = await draw({ placer: 'square-clusters' });
  expect([...die.totals, ...others[0].totals].join()).not.toContain('≈');
  expect(die.clusters).toHaveLength(die.cellCount);
});

const namesOf = ({ methods }) => methods.map(({ name }) => name);
const counter = lines(
  'module counter(input clk, up, output reg [3:0] q);',
  '  wire [3:0] next = q + up;',
  '  always @(posedge clk) q <= next;',
  'endmodule',
);

test('a chosen fabric has the blocks and wires of the command line, and a block has all its lines', async () => {
  const { client, draw, command } = await startChoosing({ placer: 'min-cut' }, counter);
  const [data, report] = await Promise.all([
    draw({ fabric: 'island', moves: 'window' }),
    command('place', '--fabric', 'island', '--moves', 'window', '-o', 'placed.json'),
  ]);
  const { die } = data;
  const { blocks, nets } = JSON.parse(readFileSync(client.at('placed.json'), 'utf8'));
  expect(namesOf(data)).toEqual(['fabric', 'route', 'joint', 'moves', 'channelWidth']);
  expect(die.totals[0]).toContain(`wirelength ${report.totals.wirelength.routed} tiles`);
  expect(die.totals[0]).toContain(`least channel width ${report.fabric.routing.channelWidth}`);
  expect(
    die.shapes.map(({ name }, at) => [
      name,
      Math.floor(die.x[at]),
      die.core.height - Math.ceil(die.y[at]),
    ]),
  ).toEqual(blocks.map(({ name, x, y }) => [name, x, y]));
  const sites = report.fabric.blocks.reduce((sum, type) => sum + type.sites, 0);
  expect(die.fabric.freeSites).toHaveLength(4 * (sites - blocks.length));
  nets.forEach(({ wires }, net) => {
    expect(lengthOf(die.routes.ofNets[net])).toBeGreaterThan(
      lengthOf(wires.flatMap(({ line }) => line)),
    );
  });
  expect(die.fabric.path.length).toBeGreaterThan(1);

  const litBy = (line) =>
    cellsPaidBy(
      die,
      statementsAt(die.statements.slice(0, die.firstDeclaration), {
        file: 'mac.v',
        line,
        column: 1,
      }),
    ).map((block) => die.shapes[block].name);
  // Each bit's flip-flop shares a block with the LUT of its sum.
  expect(litBy(1).filter((name) => litBy(2).includes(name))).toHaveLength(4);
  const pad = die.shapes.findIndex(({ name }) => name === 'up');
  expect(die.statements[die.statementOf[pad]]).toMatchObject({ name: 'up', line: 1 });
  expect((await client.lenses('mac.v')).join()).not.toContain('island');

  const foreign = await draw({ fabric: 'placed.json' });
  expect(choiceOf(foreign, 'fabric').reason).toMatch(/^only the built-in/);
  expect(foreign.die.fabric).toBeUndefined();
});

test('the project’s own fabric is offered, and the nets that stay open on it are drawn and named', async () => {
  const gate = 'module gate(input a, b, output y); assign y = a & b; endmodule';
  const { draw, command } = await startChoosing({ fabric: 'own.json' }, gate, {
    'own.json': readFileSync('examples/tree.fabric.json', 'utf8'),
  });
  const [data, { fabric }] = await Promise.all([
    draw({ joint: true, channelWidth: 1 }),
    command('place', '--joint', '--channel-width', '1'),
  ]);
  expect(choiceOf(data, 'fabric').choices).toEqual([
    'own.json',
    'island',
    'depopulated',
    'hierarchy',
  ]);
  expect(namesOf(data)).toEqual(expect.arrayContaining(['jointMoves', 'jointCost']));
  expect(fabric.routing.complete).toBe(false);
  expect(data.die.routes.faulty).toHaveLength(fabric.routing.openNets.length);
  expect(data.die.notes).toEqual([expect.stringContaining(fabric.routing.openNets[0].signal)]);
  expect((await draw({ route: false })).die.routes).toBeUndefined();
});

test('an FPGA target has no rows, and can be put on a fabric', async () => {
  const { draw, command } = await startChoosing({}, counter, {
    'cokernel.json': '{ "target": "ice40" }',
  });
  const plain = await draw();
  expect(plain.die).toMatch(/is an FPGA.*Choose a fabric/);
  expect(namesOf(plain)).toEqual(['fabric']);
  const [{ die }, { totals }] = await Promise.all([
    draw({ fabric: 'hierarchy' }),
    command('place', '--fabric', 'hierarchy'),
  ]);
  expect(die.totals).toContain(`half-perimeter ${totals.wirelength.halfPerimeter} tiles`);
});

test('a stack has the command line’s temperatures on each layer, under one scale', async () => {
  const { ask, draw, command } = await startChoosing();
  const [data, { layout }] = await Promise.all([
    draw({ stack: 3, stackMethod: 'wirelength', stackPower: 0.01, route: true }),
    command('place', '--stack', '3', '--stack-method', 'wirelength', '--stack-power', '0.01'),
  ]);
  const { die } = data;
  const { layers, temperature, vias } = layout.stack;
  expect(namesOf(data)).toEqual(['fabric', 'stack', 'stackMethod', 'stackPower', 'floorplan']);
  expect(die.totals).toContain(`${vias} vias`);
  expect(die.heat.peak.celsius).toBe(temperature.peak);
  const { map, categories, categoryOf } = colourings.temperature(die);
  expect(map.values).toEqual(layers.flatMap(({ tiles }) => tiles.toReversed().flat()));
  const boundOf = (band) => Number(categories[band]?.label.replace(/[^\d.]/g, '') ?? -Infinity);
  map.values.forEach((value, tile) => {
    expect(value).toBeLessThanOrEqual(boundOf(categoryOf[tile]));
    expect(value).toBeGreaterThan(boundOf(categoryOf[tile] + 1));
  });
  expect(new Set(categoryOf).size).toBeGreaterThan(2);

  const isIn = (box, { x, y }) =>
    x > box.x && x < box.x + box.width && y > box.y && y < box.y + box.height;
  const cells = Array.from({ length: die.cellCount }, (_, cell) => centreOf(die, cell));
  expect(die.stack.layers.map((box) => cells.filter((cell) => isIn(box, cell)).length)).toEqual(
    layers.map((layer) => layer.cells),
  );
  const marked = map.values.find((_, tile) =>
    isIn(boxOfTile(die.stack.layers, map, tile), die.heat.peak),
  );
  expect(marked).toBe(Math.max(...map.values));

  expect((await draw({ stack: 1 })).die.totals[0]).toMatch(/temperature n\/a/);
  await expect(ask({ stack: 0 })).rejects.toThrow(/'methods.stack' must be from 1 to/);
});

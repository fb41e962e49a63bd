import { expect, test, vi } from 'vitest';
import { lines } from '../analysis/designs';
import { refreshing, startClient } from './client';

const design = (flag = 'c[0] & c[1]') =>
  lines(
    'module top(input [7:0] a, b, c, output [7:0] sum, output any);',
    'assign sum = a + b;',
    `assign any = ${flag};`,
    'endmodule',
  );

async function start(layout = {}, files = {}, changesSince = 'off') {
  const client = await startClient({
    files: { 'a.v': design(), ...files },
    capabilities: refreshing,
    initializationOptions: { layout: { enabled: true, ...layout }, changesSince },
  });
  await client.open('a.v', design());
  const hover = async (line: number, character: number) => {
    const found = await client.request('textDocument/hover', 'a.v', {
      position: { line, character },
    });
    return (found as { contents: { value: string } }).contents.value.split('\n')[0];
  };
  const ended = (stage: string, revision: number) =>
    client.waitFor(
      'cokernel/status',
      (status) => status.stage === stage && status.revision === revision,
    );
  const lens = async () =>
    (await client.lenses('a.v')).find((title) => /wirelength|placement|routed/.test(title));
  return { ...client, hover, ended, lens };
}

test('the lens, the hover and the report have the layout, exact at first and then marked', async () => {
  const client = await start();
  await client.ended('layout', 1);
  const cold = await client.report('a.v');
  expect(cold).toMatchObject({
    stage: 'layout',
    revision: 1,
    layout: { rows: expect.any(Number) },
  });
  expect(cold).not.toHaveProperty('incremental');
  const length = Math.round(cold.totals['wirelength']['halfPerimeter']).toLocaleString('en');
  expect(await client.lens()).toMatch(
    new RegExp(`^1: wirelength ${length} µm, [\\d.]+ ns with wires$`),
  );
  expect(await client.hover(1, 8)).toMatch(/8 bits · .* · wires [\d.]+ µm, the longest [\d.]+ µm$/);
  expect(await client.hover(2, 8)).toMatch(/1 bit · probability .* · wire [\d.]+ µm$/);

  await client.change('a.v', design('^c[2:0]'));
  const report = await client.report('a.v', { stage: 'layout' });
  expect(report).toMatchObject({ stage: 'layout', revision: 2, incremental: true });
  expect(await client.lens()).toMatch(/^1: wirelength ≈[\d,]+ µm, ≈[\d.]+ ns with wires$/);
  expect(await client.hover(2, 8)).toMatch(/wire ≈[\d.]+ µm$/);
  expect(
    client
      .all('cokernel/status')
      .map(({ stage }) => stage)
      .join(' '),
  ).toBe('quick refined layout quick refined layout');

  await client.change('a.v', design('^c[2:0] +'));
  await client.ended('quick', 3);
  expect(await client.lens()).toMatch(/with wires \(stale\)$/);
  await client.configure({ cokernel: { layout: { enabled: false } } });
  expect(await client.lens()).toBeUndefined();
});

test('the cost and verdict of an edit come before the wirelength, and steady lenses last', async () => {
  const client = await start({}, {}, 'save');
  await client.ended('layout', 1);
  await client.change('a.v', design('^c[2:0]').replace('top', 'top #(parameter P = 1)'));
  const order = [
    /literals/,
    /gates/,
    /delay/,
    /\+\d+ gates?,/,
    /function changed/,
    /switched capacitance/,
    /wirelength ≈/,
    /Rent exponent/,
    /default parameters/,
  ];
  await vi.waitFor(async () => {
    const titles = (await client.lenses('a.v')).filter((title) => title.startsWith('1: '));
    expect(titles).toEqual(order.map((pattern) => expect.stringMatching(pattern)));
  }, 30_000);
});

test('the lens of a large module places it', async () => {
  const client = await start({ mostCells: 5 });
  await client.ended('refined', 1);
  const lenses: { command }[] = await client.request('textDocument/codeLens', 'a.v');
  const { command } = lenses.find((lens) => lens.command.title === 'place for wirelength')!;
  await client.connection.sendRequest('workspace/executeCommand', command);
  expect(await client.lens()).toMatch(/^1: wirelength [\d,]+ µm/);
  const place = (argument) =>
    client.connection.sendRequest('workspace/executeCommand', {
      ...command,
      arguments: [argument],
    });
  await expect(place({})).rejects.toThrow(/'uri' must be/);
  await expect(place({ uri: client.uriOf('a.v'), module: 'tip' })).rejects.toThrow(/'top'/);
});

test('cells that do not fit are an error of the layout alone', async () => {
  const client = await start({}, { 'cokernel.json': '{ "layout": { "rows": 1, "width": 20 } }' });
  expect((await client.ended('layout', 1)).error).toMatch(/do not fit/);
  expect(await client.lens()).toMatch(/no placement: the cells do not fit/);
  await expect(client.report('a.v', { stage: 'layout' })).rejects.toThrow(/do not fit/);
  expect(await client.report('a.v')).toMatchObject({ stage: 'refined' });
});

test('a long critical wire is a finding on its line, until the stage is switched off', async () => {
  const layout = {
    rows: 1,
    width: 4000,
    wireResistance: 0.001,
    fixedPads: { a: 'left', b: 'left', sum: 'right' },
  };
  const client = await start({}, { 'cokernel.json': JSON.stringify({ layout }) });
  await client.ended('layout', 1);
  const longWires = async () =>
    (await client.diagnostics('a.v')).filter(({ code }) => code === 'long-wire');
  await vi.waitFor(
    async () => expect((await longWires())[0]).toMatchObject({ range: { start: { line: 1 } } }),
    30_000,
  );
  await client.configure({ cokernel: { layout: { enabled: false } } });
  await vi.waitFor(async () => expect(await longWires()).toEqual([]), 30_000);
});

test('with `route`, the lens has the routing, and overflow is a finding on its line', async () => {
  const layout = { route: true, utilization: 0.3, trackShare: 0.02 };
  const client = await start({}, { 'cokernel.json': JSON.stringify({ layout }) });
  await client.ended('layout', 1);
  const { length, overflow } = (await client.report('a.v')).layout!['routing'];
  expect(overflow).toBeGreaterThan(0);
  const shown = Math.round(length).toLocaleString('en');
  expect(await client.lens()).toMatch(`1: routed ${shown} µm, overflow ${overflow}, `);
  const expectOnSum = (message: RegExp) =>
    vi.waitFor(async () => {
      const found = (await client.diagnostics('a.v')).find(({ code }) => code === 'overflow');
      expect(found).toMatchObject({ range: { start: { line: 1 } } });
      expect(found!.message).toMatch(message);
    }, 30_000);
  await expectOnSum(/tracks run out: .* for \d+ wires$/);

  await client.change('a.v', design('^c[2:0]'));
  expect(await client.report('a.v', { stage: 'layout' })).toMatchObject({
    incremental: true,
    layout: { routing: { complete: false } },
  });
  expect(await client.lens()).toMatch(/^1: routed ≈[\d,]+ µm, overflow ≈\d+, ≈[\d.]+ ns/);
  await expectOnSum(/placed incrementally/);
});

import { writeFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { lines } from '../analysis/designs';
import { cokernel } from '../cli/command';
import { refreshing, startClient } from './client';

const design = (operator = '+') =>
  lines(
    'module top(input [3:0] a, b, output [3:0] y);',
    `assign y = a ${operator} b;`,
    'endmodule',
  );
const island = (more = {}) => JSON.stringify({ version: 1, kind: 'island', ...more });

test("the lens and the findings follow the text and the fabric's file", async () => {
  const settings = JSON.stringify({ effort: 'fast', layout: { fabric: 'chip.fabric.json' } });
  const client = await startClient({
    files: { 'a.v': design(), 'chip.fabric.json': island(), 'cokernel.json': settings },
    capabilities: refreshing,
    initializationOptions: { layout: { enabled: true }, changesSince: 'off' },
  });
  const soon = (ask: () => unknown) => expect.poll(ask, { timeout: 30_000, interval: 20 });
  const lenses = async () => (await client.lenses('a.v')).join('\n');
  const codes = async () => (await client.diagnostics('a.v')).map(({ code }) => code);
  const saveFabric = (more: object) => {
    writeFileSync(client.at('chip.fabric.json'), island(more));
    const changes = [{ uri: client.uriOf('chip.fabric.json'), type: 2 }];
    return client.connection.sendNotification('workspace/didChangeWatchedFiles', { changes });
  };
  await client.open('a.v', design('^'));
  await client.waitFor('cokernel/status', ({ stage }) => stage === 'layout');

  await client.change('a.v', design());
  const report = await client.report('a.v', { stage: 'layout' });
  const printed = JSON.parse((await cokernel(client.at(), 'place', 'a.v', '--json')).out);
  expect(report).toMatchObject(printed);
  const { delay, channelWidth } = printed.fabric.routing;
  expect(await lenses()).toContain(
    `1: on chip: wirelength ${printed.totals.wirelength.routed} tiles, ${Number(delay.toFixed(2))} ns, least channel width ${channelWidth}`,
  );
  const position = { line: 1, character: 7 };
  expect(JSON.stringify(await client.request('textDocument/hover', 'a.v', { position }))).toMatch(
    /wires \d+ tiles, the longest \d+ tile/,
  );

  await saveFabric({ channelWidth: 1 });
  await soon(lenses).toMatch(/on chip: \d+ open nets? at channel width 1$/m);
  await soon(codes).toContain('open-net');

  await saveFabric({ size: { columns: 1, rows: 1 } });
  await soon(lenses).toMatch(/no placement: .* logic blocks where the fabric has 1/);
  await soon(codes).toEqual(['too-large']);

  await saveFabric({ pads: 0 });
  await vi.waitFor(() => {
    const told = client.all('textDocument/publishDiagnostics');
    expect(told.findLast(({ uri }) => uri === client.uriOf('chip.fabric.json'))).toMatchObject({
      diagnostics: [{ message: expect.stringMatching(/^'pads' is a whole number/) }],
    });
  }, 30_000);

  await saveFabric({ block: { lutSize: 2 }, channelWidth: 9 });
  await soon(lenses).toMatch(/ ns, channel width 9$/m);
  expect((await client.report('a.v')).totals).toMatchObject({ luts: { k: 2 } });
  await soon(codes).toEqual([]);
});

test('a black box of another type needs another site', async () => {
  const boxed = (type: string) =>
    lines('module top(input a, output y);', `${type} box(.d(a), .q(y));`, 'endmodule');
  const boxes = ['ram', 'rom'].map(
    (type) => `(* blackbox *) module ${type}(input d, output q); endmodule`,
  );
  const sites = [
    { name: 'm', type: 'ram', x: 1, y: 0, inputs: ['u'], outputs: ['v'] },
    ...['p', 'q'].map((name, y) => ({ name, type: 'pad', x: 0, y, wires: ['u', 'v'] })),
  ];
  const client = await startClient({
    files: {
      'a.v': boxed('ram'),
      'boxes.v': lines(...boxes),
      'chip.fabric.json': island({ kind: 'graph', wires: ['u', 'v'], sites }),
      'cokernel.json': JSON.stringify({ effort: 'fast', layout: { fabric: 'chip.fabric.json' } }),
    },
    initializationOptions: { layout: { enabled: true }, changesSince: 'off' },
  });
  await client.open('a.v', boxed('ram'));
  expect((await client.report('a.v', { stage: 'layout' })).fabric.routing.complete).toBe(true);
  await client.change('a.v', boxed('rom'));
  await expect
    .poll(async () => (await client.lenses('a.v')).join('\n'), { timeout: 10_000, interval: 20 })
    .toMatch(/no placement: .* 1 'rom' site where the fabric has 0/);
});

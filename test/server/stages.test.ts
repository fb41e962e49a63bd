import { expect, test } from 'vitest';
import { lines } from '../analysis/designs';
import { refreshing, startClient } from './client';

const design = lines(
  'module top(input clock, a, b, c, output y, output reg q);',
  '  assign y = a & b | a & c;',
  '  always @(posedge clock) q <= b ^ c;',
  'endmodule',
);
const onRequest = { capabilities: refreshing, initializationOptions: { run: 'onRequest' } };
const rowsOf = (lenses: string[]) => lenses.map((lens) => parseInt(lens));

test('estimates are marked, and have the rows of lenses that the settled figures have', async () => {
  const client = await startClient(onRequest);
  const hover = async (line: number) => {
    const position = { line, character: 9 };
    return (await client.request('textDocument/hover', 'a.v', { position })).contents.value;
  };
  await client.open('a.v', design);
  expect(await client.lenses('a.v')).toEqual([]);
  expect(await hover(1)).toContain('No gate count: synthesis runs on request');

  await client.report('a.v', { stage: 'quick' });
  expect(await client.report('a.v')).toMatchObject({ stage: 'quick', revision: 1 });
  const estimates = await client.lenses('a.v');
  expect(estimates.join('\n')).toMatch(/≈\d gates, area.*\n1: delay ≈0.*arrival ≈0/s);
  expect((await client.hints('a.v')).join()).toMatch(/^(\d+:\d+ ≈\d gates?,?){3}$/);
  expect(await hover(1)).toMatch(/≈\d gates?: /);

  await client.connection.sendRequest('workspace/executeCommand', {
    command: 'cokernel.synthesize',
  });
  await client.waitFor('cokernel/status', ({ stage }) => stage === 'refined');
  const settled = await client.lenses('a.v');
  expect(settled.join()).not.toContain('≈');
  expect(new Set(rowsOf(settled))).toEqual(new Set(rowsOf(estimates)));

  await client.change('a.v', `\n${design}`);
  expect(await hover(2)).toMatch(/\d gates?: .*stale/);
});

test('a large file has lenses only on its modules, and hints for the lines in view', async () => {
  const client = await startClient();
  await client.open('a.v', design.replace('  always', `${'\n'.repeat(20_000)}  always`));
  expect(new Set(rowsOf(await client.lenses('a.v')))).toEqual(new Set([1]));
  expect(rowsOf(await client.hints('a.v'))).toEqual([1, 2]);
  const [start, end] = [19_990, 20_010].map((line) => ({ line, character: 0 }));
  expect(rowsOf(await client.hints('a.v', { start, end }))).toEqual([20_003]);
});

test("an edit of a child outdates its parent's status, and no other", async () => {
  const parent = lines('module up(input a, output y);', 'top u (.a(a), .y(y));', 'endmodule');
  const client = await startClient(onRequest);
  await client.open('a.v', design);
  await client.open('up.v', parent);
  await client.open('apart.v', lines('module apart(input a, output y);', 'endmodule'));
  await client.report('up.v');
  await client.change('a.v', design.replace('|', '^'));
  await client.diagnostics('a.v');
  expect(client.all('cokernel/outdated').at(-1)).toEqual({ uri: client.uriOf('up.v') });
  expect(client.all('cokernel/outdated')).not.toContainEqual({ uri: client.uriOf('apart.v') });
});

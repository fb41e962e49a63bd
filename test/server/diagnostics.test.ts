import { expect, test } from 'vitest';
import { child, loop, parent } from '../analysis/designs';
import { startClient } from './client';

test('findings follow the text, and go when it is closed', async () => {
  const client = await startClient();
  await client.open('a.blif', parent);
  expect(await client.diagnostics('a.blif')).toEqual([
    {
      range: { start: { line: 3, character: 8 }, end: { line: 3, character: 13 } },
      severity: 2,
      code: 'black-box',
      source: 'cokernel',
      message: expect.stringContaining("'child'"),
    },
  ]);
  await client.change('a.blif', parent + child);
  expect(await client.diagnostics('a.blif')).toEqual([]);
  await client.change('a.blif', loop);
  expect(await client.diagnostics('a.blif')).toMatchObject([
    { code: 'combinational-loop', severity: 1 },
  ]);
  await client.close('a.blif');
  const cleared = await client.waitFor(
    'textDocument/publishDiagnostics',
    ({ version }) => !version,
  );
  expect(cleared.diagnostics).toEqual([]);
});

test('a half-typed line, or binary text, gets one finding', async () => {
  const client = await startClient();
  await client.open('a.blif', child.replace('.names p q r\n11 0', '.latch p'));
  await client.open('b.blif', '\0\x01\x02 ELF \0\n.x\n.y');
  expect(await client.diagnostics('a.blif')).toMatchObject([{ code: 'syntax' }]);
  expect(await client.diagnostics('b.blif')).toMatchObject([
    { message: expect.stringContaining('binary') },
  ]);
});

test("a child's faults stay in its own file", async () => {
  const client = await startClient({ files: { 'child.blif': child.replace('p q r', 'p u r') } });
  await client.open('a.blif', parent);
  expect(await client.diagnostics('a.blif')).toEqual([]);
});

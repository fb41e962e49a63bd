import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { randomModel } from '../analysis/designs';
import { startClient } from './client';

test('after shutdown and exit the server ends with 0, even in the midst of work', async () => {
  const { server, connection, open, diagnostics } = await startClient({ ownProcess: true });
  await open('a.blif', randomModel(1, 3000));
  await diagnostics('a.blif');
  await connection.sendRequest('shutdown');
  const ended = once(server, 'exit');
  await connection.sendNotification('exit');
  expect(await ended).toEqual([0, null]);
});

test('the server ends when its input does', async () => {
  const { server } = await startClient({ ownProcess: true });
  server.stdin.end();
  expect(await once(server, 'exit')).toEqual([1, null]);
});

test("the server ends when the client's process has", async () => {
  const gone = spawn(process.execPath, ['-e', '']);
  await once(gone, 'exit');
  const { server } = await startClient({ ownProcess: true, processId: gone.pid });
  expect(await once(server, 'exit')).toEqual([1, null]);
});

test('the server asks nothing of a client that offers nothing', async () => {
  const client = await startClient();
  await client.open('a.blif', randomModel(1, 10));
  await client.lenses('a.blif');
  expect([
    ...client.all('client/registerCapability'),
    ...client.all('workspace/configuration'),
  ]).toEqual([]);
});

test('a client that can watch files is asked to', async () => {
  const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
  const { waitFor } = await startClient({ capabilities });
  expect(JSON.stringify(await waitFor('client/registerCapability', Boolean))).toMatch(
    /\.blif.*cokernel\.json/,
  );
});

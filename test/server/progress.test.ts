import { expect, test } from 'vitest';
import { randomModel } from '../analysis/designs';
import { startClient } from './client';

test('the search of high effort shows each round, and then ends', async () => {
  const client = await startClient({
    files: { 'cokernel.json': '{ "effort": "high" }' },
    capabilities: { window: { workDoneProgress: true } },
  });
  const heard = [];
  let search;
  client.connection.onUnhandledProgress(({ token, value }) => {
    // The file has a second model, whose search follows.
    if (/^Optimizing /.test(value.title)) search ??= token;
    if (token === search) heard.push(value);
  });
  await client.open('a.blif', randomModel(3, 30));
  await client.waitFor('cokernel/status', ({ stage }) => stage === 'refined');
  await expect.poll(() => heard.at(-1)).toEqual({ kind: 'end' });
  expect(heard.slice(0, -1).map(({ percentage }) => percentage)).toEqual([0, 20, 40, 60, 80, 100]);
});

import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { randomModel } from '../analysis/designs';
import { dying } from '../analysis/dying';
import { cokernel } from '../cli/command';
import { startClient } from './client';

const text = randomModel(1, 30);

test('workers that die at their jobs are replaced, and the figures are the right ones', async () => {
  const { env, deathsLeft } = dying({ regions: 1, synthesize: 2 });
  const { at, open, report, all, waitFor } = await startClient({
    ownProcess: { env },
    files: { 'a.blif': text },
  });
  await open('a.blif', text);
  await waitFor('cokernel/status', ({ stage }) => stage === 'refined');
  expect(deathsLeft()).toBe(0);
  expect(all('cokernel/status').filter(({ error }) => error)).toEqual([]);
  expect(all('window/showMessage')).toEqual([]);
  const expected = JSON.parse((await cokernel(at(), 'report', '--json', 'a.blif')).out);
  expect((await report('a.blif')).totals).toEqual(expected.totals);
});

test('a job that kills each of its workers is reported, and the next edit has figures', async () => {
  const { env } = dying({ synthesize: 3 });
  const { open, change, report, waitFor } = await startClient({ ownProcess: { env } });
  await open('a.blif', text);
  const { error } = await waitFor('cokernel/status', ({ stage }) => stage === 'refined');
  expect(error).toContain('a worker thread stopped unexpectedly');
  await change('a.blif', `${text}# a comment\n`);
  expect((await report('a.blif', { stage: 'refined' })).totals['delay']).toBeGreaterThan(0);
});

test('the process ends with its front thread, so that the editor starts another', async () => {
  const { env, frontDeath } = dying();
  const { server, open, diagnostics } = await startClient({ ownProcess: { env } });
  await open('a.blif', randomModel(1, 600));
  await diagnostics('a.blif');
  writeFileSync(frontDeath, '');
  expect(await once(server, 'exit')).toEqual([3, null]);
});

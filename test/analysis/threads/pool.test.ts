import { expect, onTestFinished, test, vi } from 'vitest';
import { figuresOf } from '../../../analysis/figures/module-figures';
import { reportOf } from '../../../analysis/figures/report';
import { inPlace, isCancelled } from '../../../analysis/threads/executor';
import { WorkerPool } from '../../../analysis/threads/pool';
import { randomModel } from '../designs';
import { folderWith, snapshotOf } from '../scratch';

/** A worker that does as the job's name says, and answers with its thread. */
const obedient = `
const { parentPort, threadId } = require('node:worker_threads');
parentPort.on('message', ({ job, cancellation }) => {
  if (job.name === 'die') process.exit(1);
  if (job.name === 'throw') throw new Error('thrown');
  while (job.name === 'poll' && Atomics.load(cancellation, 0) === 0);
  while (job.name === 'hang');
  parentPort.postMessage({ output: threadId });
});`;

function poolOf(options) {
  const pool = new WorkerPool({ script: folderWith({ 'w.cjs': obedient })('w.cjs'), ...options });
  onTestFinished(() => pool.dispose());
  return (name, size = 1, signal?) => pool.run({ name, size, input: {} as never }, signal);
}

test('a worker gives the same figures as this thread', async () => {
  const pool = new WorkerPool({ threads: 2, script: './dist/engine.js' });
  onTestFinished(() => pool.dispose());
  const files = { 'cokernel.json': '{}', 'a.blif': randomModel(3, 150) };
  const [there, here] = await Promise.all(
    [pool, inPlace].map(async (executor) => {
      const snapshot = snapshotOf(files);
      return reportOf(await figuresOf(snapshot, snapshot.definitions[0], executor));
    }),
  );
  expect(there.totals.rent).not.toBeNull();
  expect(there).toEqual(here);
});

test('cancelling sets the flag, and keeps the worker', async () => {
  const run = poolOf({ threads: 1, graceMilliseconds: 60_000 });
  const thread = await run('answer');
  const controller = new AbortController();
  const cancelled = [run('poll', 1, controller.signal), run('hang', 1, controller.signal)];
  controller.abort();
  for (const job of cancelled) await expect(job).rejects.toSatisfy(isCancelled);
  expect(await run('answer')).toBe(thread);
});

test.each([
  ['die', /stopped unexpectedly/],
  ['throw', /thrown/],
])('a worker that must %s has its job reported, and is replaced', async (name, message) => {
  const run = poolOf({ threads: 1 });
  const thread = await run('answer');
  const [lost, next] = [run(name), run('answer')];
  await expect(lost).rejects.toThrow(message);
  expect(await next).toBeGreaterThan(thread as never);
});

test('a worker that ignores the flag is replaced', async () => {
  const run = poolOf({ threads: 1, graceMilliseconds: 20 });
  const thread = await run('answer');
  await expect(run('hang', 1, AbortSignal.timeout(1))).rejects.toSatisfy(isCancelled);
  expect(await run('answer')).toBeGreaterThan(thread as never);
});

test('a worker whose answer is heard after its grace gets no other job', async () => {
  const run = poolOf({ threads: 1 });
  const thread = await run('answer');
  const controller = new AbortController();
  const [cancelled, next] = [run('answer', 1, controller.signal), run('answer')];
  vi.useFakeTimers();
  controller.abort();
  // This thread stands still while the worker answers.
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
  vi.runAllTimers().useRealTimers();
  await expect(cancelled).rejects.toSatisfy(isCancelled);
  expect(await next).toBeGreaterThan(thread as never);
});

test('a small job passes the long ones, which keep to their number of threads', async () => {
  const run = poolOf({ threads: 1, reserveUpTo: 10 });
  const controller = new AbortController();
  const ended: string[] = [];
  const first = run('poll', 100, controller.signal).catch(() => ended.push('first'));
  const second = run('answer', 100).then(() => ended.push('second'));
  await run('answer', 1).then(() => ended.push('small'));
  controller.abort();
  await Promise.all([first, second]);
  expect(ended).toEqual(['small', 'first', 'second']);
});

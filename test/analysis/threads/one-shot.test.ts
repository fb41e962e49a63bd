import { expect, onTestFinished, test, vi } from 'vitest';
import { figuresOf } from '../../../analysis/figures/module-figures';
import { inPlace } from '../../../analysis/threads/executor';
import { oneShotExecutor } from '../../../analysis/threads/one-shot';
import { WorkerPool } from '../../../analysis/threads/pool';
import { randomModel } from '../designs';
import { snapshotOf } from '../scratch';

test.each([
  { jobs: 2, factor: 1, aside: [] },
  { jobs: 2, factor: 1000, aside: ['rent'] },
  { jobs: 1, factor: 1000, aside: [] },
])(
  'with $jobs jobs and $factor times the nodes, a worker runs $aside',
  async ({ jobs, factor, aside }) => {
    const warmUp = vi.spyOn(WorkerPool.prototype, 'warmUp').mockImplementation(() => {});
    const run = vi.spyOn(WorkerPool.prototype, 'run').mockImplementation(inPlace.run);
    onTestFinished(() => void vi.restoreAllMocks());
    const executor = oneShotExecutor(jobs);
    const expectAside = (nodeCount) => executor.expectAside!(factor * nodeCount);
    const snapshot = snapshotOf({ 'cokernel.json': '{}', 'a.blif': randomModel(3, 20) });
    await figuresOf(snapshot, snapshot.definitions[0], { ...executor, expectAside });
    expect(run.mock.calls.map(([job]) => job.name)).toEqual(aside);
    expect(warmUp).toHaveBeenCalledTimes(aside.length);
  },
);

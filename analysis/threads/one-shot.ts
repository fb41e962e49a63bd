import { availableParallelism } from 'node:os';
import { type Executor, inPlace } from './executor';
import { WorkerPool } from './pool';

/** Below this many nodes, starting a worker and warming its code cost more than they can save. */
const leastSizeForWorker = 50_000;

/** For a run that ends with its result. `jobs` is the most threads that work at once. */
export function oneShotExecutor(jobs: number = availableParallelism()): Executor {
  const pool = new WorkerPool({ threads: jobs });
  return {
    run: (job, signal) =>
      (jobs > 1 && job.size >= leastSizeForWorker ? pool : inPlace).run(job, signal),
  };
}

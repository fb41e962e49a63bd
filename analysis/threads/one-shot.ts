import { availableParallelism } from 'node:os';
import { type Executor, inPlace } from './executor';
import { WorkerPool } from './pool';

/** Below this many nodes, starting a worker and warming its code cost more than they can save. */
const leastSizeForWorker = 50_000;
/** The same where this thread has other work meanwhile. */
const leastSizeAside = 6000;

/** For a run that ends with its result. `jobs` is the most threads that work at once. */
export function oneShotExecutor(jobs: number = availableParallelism()): Executor {
  const pool = new WorkerPool({ threads: jobs });
  let isWarm = false;
  return {
    run(job, signal) {
      const isWorthIt = job.size >= leastSizeForWorker || (isWarm && job.isAside);
      return (jobs > 1 && isWorthIt ? pool : inPlace).run(job, signal);
    },
    expectAside(nodeCount) {
      if (isWarm || jobs === 1 || nodeCount < leastSizeAside) return;
      isWarm = true;
      pool.warmUp();
    },
  };
}

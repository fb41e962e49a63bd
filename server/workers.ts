import { availableParallelism } from 'node:os';
import type { Executor } from '../analysis/threads/executor';
import { WorkerPool } from '../analysis/threads/pool';

/** A job of this many nodes takes about as long as a pause in typing. */
const smallJobSize = 3000;
/** Each worker compiles the engine anew, and takes memory of its own. */
const mostQuickThreads = 6;

/** The threads that run a server's jobs. `script` is the engine's bundle, if not beside this one. */
export function startWorkers(script?: string): Executor {
  const cores = availableParallelism();
  const threads = Math.max(1, Math.floor(cores / 2));
  const background = new WorkerPool({ threads, reserveUpTo: smallJobSize, script });
  // Workers of their own, so that regions never wait behind the refined stage. One core is left
  // for this thread and the compiler.
  const quickThreads = Math.max(1, Math.min(cores - 1, mostQuickThreads));
  const quick = new WorkerPool({ threads: quickThreads, script });
  quick.warmUp();
  return {
    run(job, signal) {
      if (job.name === 'regions') return quick.run(job, signal);
      // However small, a placement leaves the reserve to the refined stage.
      return background.run(job.name === 'layout' ? { ...job, size: Infinity } : job, signal);
    },
  };
}

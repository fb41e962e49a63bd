import { Budget, Cancelled } from '../../engine/budget';
import { type Job, type JobName, type JobOutput, runJob } from './jobs';

/** Runs the engine's jobs. A job whose signal is aborted ends with `Cancelled`. */
export interface Executor {
  run<Name extends JobName>(job: Job<Name>, signal?: AbortSignal): Promise<JobOutput<Name>>;
  /** Tells early that a job on a circuit of so many nodes will run aside, so that its thread can start. */
  expectAside?(nodeCount: number): void;
  /** Called as a search of many jobs begins. */
  startProgress?(title: string): Progress;
}

export interface Progress {
  report(text: string, fraction: number): void;
  /** Called once, however the work ends. */
  end(): void;
}

export const inPlace: Executor = {
  async run(job, signal) {
    if (signal?.aborted) throw new Cancelled();
    return runJob(job, new Budget());
  },
};

export const isCancelled = (error: unknown): boolean => error instanceof Cancelled;

/** For a promise's `catch`, where cancelled work has no result. */
export function unlessCancelled(error: unknown): undefined {
  if (!isCancelled(error)) throw error;
  return undefined;
}

/** Lets other work on this thread have a turn, and ends ours if it is no longer wanted. */
export async function pause(signal: AbortSignal): Promise<void> {
  await new Promise((resume) => setImmediate(resume));
  if (signal.aborted) throw new Cancelled();
}

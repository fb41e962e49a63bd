// In the optimizer's bundle, esbuild.mjs puts this in the place of the list of all jobs.
import type * as all from '../analysis/threads/jobs';
import { optimizationJobs } from '../analysis/threads/optimization-jobs';
import { NeedsFrontThread } from './absent-languages';

export function runJob(...[{ name, input }, budget]: Parameters<typeof all.runJob>): unknown {
  if (!Object.hasOwn(optimizationJobs, name)) throw new NeedsFrontThread();
  return optimizationJobs[name as keyof typeof optimizationJobs](input as never, budget);
}

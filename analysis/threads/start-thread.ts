import * as path from 'node:path';
import type * as threads from 'node:worker_threads';

/** The bundles that esbuild.mjs puts side by side. */
export const bundlePath = (name: 'commands' | 'analyze' | 'engine'): string =>
  path.join(__dirname, `${name}.js`);

/** Real files nest thousands of levels deep, which a main thread's stack cannot follow. */
export function startThread(script: string, options: threads.WorkerOptions = {}): threads.Worker {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it takes milliseconds to load
  const { Worker } = require('node:worker_threads') as typeof threads;
  return new Worker(script, { resourceLimits: { stackSizeMb: 128 }, ...options });
}

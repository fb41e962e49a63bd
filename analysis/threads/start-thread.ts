import * as path from 'node:path';
import { Worker, type WorkerOptions } from 'node:worker_threads';

/** The bundles that esbuild.mjs puts side by side. */
export const bundlePath = (name: 'commands' | 'analyze' | 'engine'): string =>
  path.join(__dirname, `${name}.js`);

/** Real files nest thousands of levels deep, which a main thread's stack cannot follow. */
export function startThread(script: string, options: WorkerOptions = {}): Worker {
  return new Worker(script, { resourceLimits: { stackSizeMb: 128 }, ...options });
}

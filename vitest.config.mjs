import { defineConfig } from 'vitest/config';
import { nativeLayers } from './scripts/native-layers.mjs';

const minutes = (count) => count * 60_000;

/** With a worker on every core, no core is free for V8's compiler and collector. */
const lessBackgroundWork = [
  '--single-threaded-gc',
  // As in cli/compiler-hints.ts, for the V8 of Node.js 20 alone.
  ...(process.versions.v8.startsWith('11.3.')
    ? ['--interrupt-budget=200000', '--max-inlined-bytecode-size-cumulative=200']
    : []),
];

/** A tier that needs more than Node and the checkout. It is the folder of its name. */
const tier = (name, options) => ({
  extends: true,
  test: {
    name,
    include: [`test/${name}/**/*.test.ts`],
    testTimeout: minutes(5),
    hookTimeout: minutes(5),
    ...options,
  },
});

export default defineConfig({
  plugins: [nativeLayers],
  test: {
    // Parsing recurses as deep as the source nests. This is most of a main thread's 8 MB.
    pool: 'forks',
    execArgv: ['--stack-size=7000', ...lessBackgroundWork],
    // A worker keeps its modules and their optimized code from file to file, so no test may mock one.
    isolate: false,
    unstubEnvs: true,
    // By default Vitest leaves one core idle, which on two cores doubles the time.
    maxWorkers: '100%',
    // Timeouts only catch a hang: speed is measured by `npm run bench`.
    testTimeout: minutes(1),
    hookTimeout: minutes(1),
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/{peers,editor,package}/**'],
        },
      },
      tier('peers'),
      tier('package'),
      // Its files take turns at one code-server, and each writes the user's settings anew.
      tier('editor', { fileParallelism: false, globalSetup: 'test/editor/global-setup.ts' }),
    ],
  },
});

import { join } from 'node:path';
import { runCachedBundle } from '../analysis/threads/cached-bundle';
import type * as commands from './commands-worker';

// The front thread's script.
(runCachedBundle(join(__dirname, 'commands.bundle.js')) as typeof commands).runOnThisWorker();

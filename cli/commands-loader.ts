import { join } from 'node:path';
import { runCachedBundle } from '../analysis/threads/cached-bundle';

runCachedBundle(join(__dirname, 'commands.bundle.js'));

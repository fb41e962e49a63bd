#!/usr/bin/env node
import { version } from '../package.json';
import { writeSync } from 'node:fs';

const [first, ...rest] = process.argv.slice(2);
if (rest.length === 0 && (first === '--version' || first === '-V')) {
  // Setting up `process.stdout` would take longer than all else here.
  try {
    writeSync(1, `${version}\n`);
  } catch {
    // The reader has gone.
  }
} else {
  void import('./front-thread').then(({ runOnFrontThread }) => runOnFrontThread());
}

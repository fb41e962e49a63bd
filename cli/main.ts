#!/usr/bin/env node
import { version } from '../package.json';
import { writeSync } from 'node:fs';

const argv = process.argv.slice(2);
const [first, ...rest] = argv;
if (rest.length === 0 && (first === '--version' || first === '-V')) {
  // Setting up `process.stdout` would take longer than all else here.
  try {
    writeSync(1, `${version}\n`);
  } catch {
    // The reader has gone.
  }
} else {
  void import('./choose-thread').then(({ runOnSuitableThread }) => runOnSuitableThread(argv));
}

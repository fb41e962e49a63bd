// node scripts/rehearse.mjs BUNDLE: runs everyday commands from a bundle, and saves the bytecode that they needed.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';
import { writeCache } from './bytecode.mjs';

const inCheckout = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const example = (name) => inCheckout(`examples/${name}`);
const sample = (name) => inCheckout(`bench/fuzz/samples/${name}`);

/** By bundle. They run in an empty folder. */
const commands = {
  'light.bundle.js': [
    ['library', sample('cells.lib')],
    ['convert', sample('toggle.bench'), '-o', 'toggle.aig'],
    ['convert', example('seven-segment.pla'), '-o', 'digit.aig'],
    ['optimize', 'digit.aig', '-o', 'small.aig'],
    ['equiv', 'digit.aig', 'small.aig'],
  ],
  'optimizer.bundle.js': [
    ['optimize', example('seven-segment.pla'), '--effort', 'fast', '-o', 'digit.aig'],
    ['optimize', 'digit.aig', '-o', 'small.aig'],
  ],
  'commands.bundle.js': [
    ['library', sample('cells.lib')],
    ['convert', example('alarm.blif'), '-o', 'alarm.v'],
    ['convert', example('traffic.v'), '-o', 'traffic.blif'],
    ['check', example('interrupt.v')],
    ['report', example('stopwatch.v')],
  ],
};

const [file] = process.argv.slice(2);
const source = readFileSync(file, 'utf8');
const script = new Script(source, { filename: file });
const require = createRequire(file);
// The cache records V8's flags, so the commands' hints to the compiler must not reach it.
const requireInBundle = (name) =>
  name === 'node:v8' ? { ...require(name), setFlagsFromString() {} } : require(name);
const bundle = { exports: {} };
script.runInThisContext()(bundle.exports, requireInBundle, bundle, file, dirname(file));

const folder = mkdtempSync(join(tmpdir(), 'cokernel-'));
process.chdir(folder);
try {
  for (const argv of commands[basename(file)]) {
    const hasRun = await bundle.exports.tryOnThisThread(argv);
    if (!hasRun || process.exitCode) throw new Error(`cokernel ${argv.join(' ')} failed`);
  }
} finally {
  process.chdir(tmpdir());
  rmSync(folder, { recursive: true });
}
writeCache(file, source, script);

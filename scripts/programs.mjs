// Runs programs the same way on every system: through Node, never through a shell.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = dirname(dirname(fileURLToPath(import.meta.url)));

export function readJson(...path) {
  return JSON.parse(readFileSync(join(root, ...path), 'utf8'));
}

/** Runs a program in the checkout. If it fails it has said why, so this script ends with its status. */
export function run(program, args, options = {}) {
  const { error, status } = spawnSync(program, args, { cwd: root, stdio: 'inherit', ...options });
  if (error) console.error(`Cannot run ${program}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

export function runNode(args, options) {
  run(process.execPath, args, options);
}

/** Runs the one command of an installed package. */
export function runPackage(name, args, options) {
  const { bin } = readJson('node_modules', name, 'package.json');
  const script = typeof bin === 'string' ? bin : Object.values(bin)[0];
  runNode([join(root, 'node_modules', name, script), ...args], options);
}

/** Keeps a step's chatter out of standard output, which `npm pack` and `npm run bench` print results to. */
export const toStandardError = { stdio: ['ignore', 2, 2] };

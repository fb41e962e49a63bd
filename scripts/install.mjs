// Installs the locked packages, unless they are all there.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readJson, root, run, runNode, toStandardError } from './programs.mjs';

function isInstalled([folder, { version, optional }]) {
  if (folder === '' || optional) return true;
  if (!existsSync(join(root, folder, 'package.json'))) return false;
  return readJson(folder, 'package.json').version === version;
}

const args = [
  'install',
  '--no-save',
  '--prefer-offline',
  '--no-audit',
  '--no-fund',
  // No package needs its install script, and our own `prepare` would come back here.
  '--ignore-scripts',
  // An outer `npm install --global` or `npm pack --dry-run` hands its options down to us.
  '--include=dev',
  '--global=false',
  '--location=project',
  '--dry-run=false',
  '--prefix=.',
];

if (!Object.entries(readJson('package-lock.json').packages).every(isInstalled)) {
  console.error('Installing the packages that the build needs…');
  const npm = process.env.npm_execpath;
  if (npm?.endsWith('npm-cli.js')) runNode([npm, ...args], toStandardError);
  else run('npm', args, { ...toStandardError, shell: process.platform === 'win32' });
}

import { execFile } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { readZip } from '@vscode/vsce/out/zip';
import { afterAll, beforeAll, expect, test } from 'vitest';
import manifest from '../../package.json';

const scratch = mkdtempSync(join(tmpdir(), 'cokernel-package-'));
const clone = join(scratch, 'clone');
const example = join(clone, 'examples', 'interrupt.v');
const gitUrl = `git+${pathToFileURL(clone)}`;
const archive = (extension: string) => `cokernel-${manifest.version}.${extension}`;

/** A user's environment: nothing of the `npm run` that started these tests leads back to the checkout. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name),
    ),
  ),
  PATH: process.env
    .PATH!.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
};

async function run(cwd: string, program: string, args: string[], more = {}) {
  return (await promisify(execFile)(program, args, { cwd, env: { ...env, ...more } })).stdout;
}

async function expectToReport(command: string) {
  const { statements } = JSON.parse(await run(scratch, command, ['report', '--json', example]));
  expect(statements.find(({ targets }) => targets.includes('irq')).literals).toEqual({
    written: 19,
    factored: 7,
  });
}

/** Installs `source` into a new project, and checks the command and the library there. */
async function expectToInstall(name: string, source: string) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{}');
  await run(project, 'npm', ['install', '--prefer-offline', '--no-audit', source]);
  const modules = join(project, 'node_modules');
  expect(readdirSync(modules).filter((name) => !name.startsWith('.'))).toEqual(['cokernel']);

  await expectToReport(join(modules, '.bin', 'cokernel'));
  const script = "import('cokernel').then((api) => console.log(typeof api.analyze))";
  expect(await run(project, process.execPath, ['-e', script])).toBe('function\n');
  return readdirSync(join(modules, 'cokernel'), { recursive: true }).sort();
}

const bundles = () => readdirSync(join(clone, 'dist')).map((name) => `dist/${name}`);
const packageFiles = () =>
  ['LICENSE', 'README.md', 'cokernel.schema.json', 'package.json', 'dist', ...bundles()]
    .filter((file) => file !== 'dist/extension.js')
    .sort();

// What a clone would hold if the work tree were committed as it is.
beforeAll(async () => {
  const files = await run('.', 'git', [
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  ]);
  for (const file of files.split('\0').filter(existsSync)) cpSync(file, join(clone, file));
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@localhost'];
  await run(clone, 'git', ['init', '--quiet']);
  await run(clone, 'git', ['add', '.']);
  await run(clone, 'git', [...identity, 'commit', '--quiet', '--no-gpg-sign', '-m', 'Snapshot']);
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test('npm start on a fresh clone shows costs, packages the extension and opens the editor', async () => {
  const bin = join(scratch, 'bin');
  mkdirSync(bin);
  writeFileSync(join(bin, 'code'), '#!/bin/sh\necho "started with $@"\n', { mode: 0o755 });
  const output = await run(clone, 'npm', ['start'], { PATH: bin + delimiter + env.PATH });
  expect(output).toMatch(/^ +[1-9].* ns +19 → 7 .*assign irq/m);
  expect(output).toMatch(/started with .*--extensionDevelopmentPath=.*clone .*interrupt\.v/);
  expect(existsSync(join(clone, archive('vsix')))).toBe(true);
  expect(await run(clone, 'git', ['status', '--porcelain'])).toBe('');
});

test('the .vsix holds only what the extension needs', async () => {
  const entries = await readZip(join(clone, archive('vsix')), (name) =>
    name.startsWith('extension/'),
  );
  const needed = [
    ...['license.txt', 'readme.md', 'cokernel.schema.json', 'package.json'],
    'client/side-bar-icon.svg',
    ...readdirSync('syntaxes').map((name) => `syntaxes/${name.toLowerCase()}`),
    ...readdirSync('examples').map((name) => `examples/${name}`),
    ...['docs/editor.png', ...readdirSync('docs/views').map((name) => `docs/views/${name}`)],
    ...bundles().filter((file) => !/(index|analyze)\.js$|\.cache$/.test(file)),
  ];
  expect([...entries.keys()].sort()).toEqual(needed.map((file) => `extension/${file}`).sort());
});

test("installs from npm pack's tarball", async () => {
  await run(clone, 'npm', ['pack', '--pack-destination', scratch]);
  expect(await expectToInstall('from-tarball', join(scratch, archive('tgz')))).toEqual(
    packageFiles(),
  );
});

test('installs from a git URL', async () => {
  expect(await expectToInstall('from-git', gitUrl)).toEqual(packageFiles());
});

test('installs globally from a git URL', async () => {
  const prefix = join(scratch, 'global');
  await run(scratch, 'npm', [
    'install',
    '--global',
    '--prefer-offline',
    '--prefix',
    prefix,
    gitUrl,
  ]);
  await expectToReport(join(prefix, 'bin', 'cokernel'));
});

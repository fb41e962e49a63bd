import { execFile } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { readZip } from '@vscode/vsce/out/zip';
import { afterAll, beforeAll, expect, test } from 'vitest';
import manifest from '../../package.json';
import { blocksOf, installCommands } from '../manual/pages';

const scratch = mkdtempSync(join(tmpdir(), 'cokernel-package-'));
const clone = join(scratch, 'clone');
const example = join(clone, 'examples', 'interrupt.v');
const bin = join(scratch, 'bin');
const gitUrl = `git+${pathToFileURL(clone)}`;
const archive = (extension: string) => `cokernel-${manifest.version}.${extension}`;

/** A user's environment: nothing of the `npm run` that started these tests leads back to the checkout. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name),
    ),
  ),
  PATH: [bin, ...process.env.PATH!.split(delimiter)]
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
  npm_config_cache: join(scratch, 'empty-cache'),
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

const schemas = ['cokernel.schema.json', 'fabric.schema.json'];
const bundles = () =>
  readdirSync(join(clone, 'dist'), { recursive: true }).map((name) => `dist/${name}`);
const packageFiles = () =>
  ['LICENSE', 'README.md', ...schemas, 'package.json', 'dist', ...bundles()]
    .filter((file) => !['dist/extension.js', 'dist/icon.png'].includes(file))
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

  // It stands in for VS Code, in which test/editor installs the .vsix.
  const code = '[ "$1" != --install-extension ] || [ -f "$2" ] && echo "started with $@"';
  mkdirSync(bin);
  writeFileSync(join(bin, 'code'), `#!/bin/sh\n${code}\n`, { mode: 0o755 });
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

type Runner = (args?: string[], more?: object) => Promise<string>;

/** What each of the README's install commands must do. */
const promises: Record<string, (runIt: Runner) => Promise<void>> = {
  async 'npm start'(runIt) {
    const output = await runIt();
    expect(output).toMatch(/^ +[1-9].* ns +19 → 7 .*assign irq/m);
    expect(output).toMatch(/started with .*--extensionDevelopmentPath=.*clone .*interrupt\.v/);
    expect(existsSync(join(clone, archive('vsix')))).toBe(true);
    expect(await run(clone, 'git', ['status', '--porcelain'])).toBe('');
  },
  async 'npm test'(runIt) {
    // One file shows that the tests start. The others are a tier of their own.
    const output = await runIt(['--', 'test/cli/wildcards.test.ts'], { NO_COLOR: '1' });
    expect(output).toMatch(/Test Files +1 passed/);
  },
  async [`code --install-extension ${archive('vsix')}`](runIt) {
    expect(await runIt()).toContain('started with --install-extension');
  },
  async 'npm install --global .'(runIt) {
    const prefix = join(scratch, 'linked');
    await runIt(['--prefix', prefix]);
    await expectToReport(join(prefix, 'bin', 'cokernel'));
  },
};

test("the README's install commands are those that are tested", () => {
  expect(installCommands()).toEqual(Object.keys(promises));
});

test.each(installCommands())('in a fresh clone, with a new npm cache: %s', (command) => {
  const [program, ...args] = command.split(' ');
  return promises[command]((rest = [], more) => run(clone, program, [...args, ...rest], more));
});

test('the .vsix holds only what the extension needs', async () => {
  const entries = await readZip(join(clone, archive('vsix')), (name) =>
    name.startsWith('extension/'),
  );
  const needed = [
    ...['license.txt', 'readme.md', ...schemas, 'package.json'],
    'client/side-bar-icon.svg',
    ...readdirSync('syntaxes').map((name) => `syntaxes/${name.toLowerCase()}`),
    ...readdirSync('examples').map((name) => `examples/${name}`),
    ...new Set(JSON.stringify(manifest.contributes.walkthroughs).match(/docs\/[\w/-]+\.png/g)),
    ...bundles().filter(
      (file) => !/(index|analyze|(light|optimizer)\.bundle)\.js$|\.cache$|^dist\/types/.test(file),
    ),
  ];
  expect([...entries.keys()].sort()).toEqual(needed.map((file) => `extension/${file}`).sort());
  expect(entries.get(`extension/${manifest.icon}`)!.toString('latin1', 1, 4)).toBe('PNG');
  expect(statSync(join(clone, archive('vsix'))).size).toBeLessThan(5_000_000);
});

test("installs from npm pack's tarball", async () => {
  await run(clone, 'npm', ['pack', '--pack-destination', scratch]);
  expect(await expectToInstall('from-tarball', join(scratch, archive('tgz')))).toEqual(
    packageFiles(),
  );
});

/** It compiles only if the types are more than `any`. */
const misuse = `import { analyze } from 'cokernel';
// @ts-expect-error
analyze([], { effort: 'heroic' });
// @ts-expect-error
analyze([]).then(({ totals }) => totals.registers.length);`;

/** A report has one type of wirelength, wherever the design is placed, and it needs no narrowing. */
const reader = `import { place, type Wirelength } from 'cokernel';
const none: Wirelength = { halfPerimeter: 0, steiner: 0 };
const lengthOf = ({ steiner, atPins }: Wirelength): number => atPins ?? steiner;
place([]).then(({ totals }) => lengthOf(totals.wirelength ?? none));`;

test("the library's examples compile strictly, and print what they say", async () => {
  const project = join(scratch, 'from-tarball');
  const write = (name: string, text: string) => writeFileSync(join(project, name), text);
  const compiler = resolve('node_modules/typescript/bin/tsc');
  const strict = '--strict --target es2022 --lib es2022,dom --skipDefaultLibCheck';
  const compile = (words: string) =>
    run(project, process.execPath, [compiler, ...`${strict} ${words}`.split(' ')]);

  const blocks = blocksOf('docs/api.md');
  expect(blocks.map(({ words }) => words[0])).toEqual(['ts', 'js']);
  cpSync('examples', join(project, 'examples'), { recursive: true });
  write('module.mts', blocks[0].text);
  write('script.cjs', blocks[1].text);
  write('misuse.cts', misuse);
  write('reader.cts', reader);
  await compile('--module node16 module.mts misuse.cts reader.cts');
  await compile('--module esnext --moduleResolution bundler --noEmit module.mts');

  for (const [index, script] of ['module.mjs', 'script.cjs'].entries()) {
    const [, said] = /; \/\/ (.*)/.exec(blocks[index].text)!;
    expect(await run(project, process.execPath, [script])).toBe(`${said}\n`);
  }
  expect(readFileSync(join(project, 'pwm.def'), 'utf8')).toContain('DESIGN pwm ;');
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

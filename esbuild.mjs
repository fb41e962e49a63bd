import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { saveAllBytecode, saveRehearsedBytecode } from './scripts/bytecode.mjs';
import { writeDeclarations } from './scripts/declarations.mjs';
import { drawIcon } from './scripts/icon.mjs';
import { noticesOf } from './scripts/notices.mjs';

const root = fileURLToPath(new URL('.', import.meta.url));

const loader = 'analysis/threads/bundle-loader.ts';

/** Each thread loads one file, which holds only what that thread needs. */
const entryPoints = {
  cli: 'cli/main.ts',
  commands: 'cli/commands-loader.ts',
  'commands.bundle': 'cli/commands-worker.ts',
  server: loader,
  'server.bundle': 'server/stdio.ts',
  engine: loader,
  'engine.bundle': 'analysis/threads/engine-worker.ts',
  index: 'analysis/index.ts',
  analyze: 'analysis/threads/analyze-worker.ts',
  extension: 'client/extension.ts',
  highs: 'node_modules/highs/build/highs.js',
};

/** Only `cokernel lsp` pays for loading the language server. */
const serverApart = {
  name: 'server-apart',
  setup(builder) {
    builder.onResolve({ filter: /\/server\/stdio$/ }, ({ kind }) =>
      kind === 'dynamic-import' ? { path: './server.js', external: true } : undefined,
    );
  },
};

/** The integer solver is shared by all bundles, and finds its WebAssembly beside itself. */
const highsApart = {
  name: 'highs-apart',
  setup(builder) {
    builder.onResolve({ filter: /^highs$/ }, () => ({ path: './highs.js', external: true }));
  },
};

/** Commander wants this only for subcommands that are programs, and loading it loads the network. */
const noChildProcesses = {
  name: 'no-child-processes',
  setup(builder) {
    builder.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      /[\\/]commander[\\/]/.test(importer) ? { path, namespace: 'empty' } : undefined,
    );
    builder.onLoad({ filter: /./, namespace: 'empty' }, () => ({ contents: '' }));
  },
};

/** Leaves out Verilog and BLIF, and any module of which nothing is then used. */
const withoutGrammars = {
  name: 'without-grammars',
  setup(builder) {
    builder.onResolve({ filter: /^\.\/(verilog|blif)\/language$/ }, ({ importer }) =>
      basename(importer) === 'languages.ts'
        ? { path: join(root, 'cli', 'absent-languages.ts') }
        : undefined,
    );
    builder.onResolve(
      { filter: /^\./ },
      async ({ path, kind, resolveDir, importer, pluginData }) => {
        if (pluginData === 'resolving' || !importer.endsWith('.ts')) return undefined;
        const found = await builder.resolve(path, { kind, resolveDir, pluginData: 'resolving' });
        return { path: found.path, errors: found.errors, sideEffects: false };
      },
    );
  },
};

/** Leaves out the engine's other work, which the list of jobs would bring in. */
const onlyOptimizationJobs = {
  name: 'only-optimization-jobs',
  setup(builder) {
    builder.onResolve({ filter: /^\.\/jobs$/ }, ({ resolveDir }) =>
      basename(resolveDir) === 'threads'
        ? { path: join(root, 'cli', 'optimizer-jobs.ts') }
        : undefined,
    );
  },
};

const elkFile = (name) => readFileSync(join(root, 'node_modules', 'elkjs', name), 'utf8');

/** A page may load no file, so the schematic starts its layout worker from a string. */
const elkWorkerAsText = {
  name: 'elk-worker-as-text',
  setup(builder) {
    builder.onResolve({ filter: /^elk-worker-text$/ }, ({ path }) => ({ path, namespace: 'elk' }));
    builder.onLoad({ filter: /./, namespace: 'elk' }, () => ({
      contents: elkFile('lib/elk-worker.min.js'),
      loader: 'text',
    }));
  },
};

/** It heads the views' bundle, and so goes wherever that goes: the .vsix, the package, a report. */
const viewsNotice = `/*!
This file contains elkjs ${JSON.parse(elkFile('package.json')).version}. Copyright (c) Kiel University and others.
It is made available under the Eclipse Public License 2.0, which follows. Its source code is
available under that licence at https://github.com/kieler/elkjs and https://github.com/eclipse/elk.

${elkFile('LICENSE.md').replaceAll('\r', '')}
It also contains d3-hierarchy, under the ISC licence:

${readFileSync(join(root, 'node_modules', 'd3-hierarchy', 'LICENSE'), 'utf8')}*/`;

const options = {
  absWorkingDir: root,
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node18',
  // The UMD builds that some packages name as `main` hide their imports from a bundler.
  mainFields: ['module', 'main'],
  supported: { 'dynamic-import': false },
  external: ['vscode'],
  minify: !process.argv.includes('--debug'),
  logLevel: 'warning',
  metafile: true,
};
const plugins = [serverApart, highsApart, noChildProcesses];

const builds = await Promise.all([
  build({ ...options, entryPoints, plugins }),
  build({
    ...options,
    entryPoints: { 'light.bundle': 'cli/light-commands.ts' },
    plugins: [...plugins, withoutGrammars],
  }),
  build({
    ...options,
    entryPoints: { 'optimizer.bundle': 'cli/optimizer-command.ts' },
    plugins: [...plugins, onlyOptimizationJobs, withoutGrammars],
  }),
  // For a panel of the editor and the page of a report alike. It comes with `views.css`.
  build({
    ...options,
    entryPoints: { views: 'views/main.ts' },
    platform: 'browser',
    format: 'iife',
    target: 'chrome114',
    plugins: [elkWorkerAsText],
    banner: { js: viewsNotice },
  }),
]).catch(() => process.exit(1));

const metafiles = builds.map(({ metafile }) => metafile);
writeFileSync(join(root, 'dist', 'notices.txt'), noticesOf(root, metafiles));
writeFileSync(join(root, 'dist', 'icon.png'), drawIcon());
copyFileSync(join(root, 'node_modules/highs/build/highs.wasm'), join(root, 'dist', 'highs.wasm'));
writeDeclarations('analysis/index');

const bundleOf = (name) => join(root, 'dist', `${name}.bundle.js`);
const rehearsals = ['commands', 'light', 'optimizer'].map(bundleOf).map(saveRehearsedBytecode);
for (const name of ['server', 'engine']) saveAllBytecode(bundleOf(name));
await Promise.all(rehearsals);

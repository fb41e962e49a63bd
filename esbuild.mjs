import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('.', import.meta.url));

/** Each thread loads one file, which holds only what that thread needs. */
const entryPoints = {
  cli: 'cli/main.ts',
  commands: 'cli/commands-worker.ts',
  server: 'server/stdio.ts',
  engine: 'analysis/threads/engine-worker.ts',
  index: 'analysis/index.ts',
  analyze: 'analysis/threads/analyze-worker.ts',
  extension: 'client/extension.ts',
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

await build({
  absWorkingDir: root,
  entryPoints: Object.entries(entryPoints)
    .filter(([, source]) => existsSync(root + source))
    .map(([out, source]) => ({ in: source, out })),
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
  plugins: [serverApart],
  logLevel: 'warning',
}).catch(() => process.exit(1));

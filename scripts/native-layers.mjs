// A Vitest plugin. Vitest transforms each module by itself and reads each imported name through a
// getter, which makes a hot loop several times slower. So the layers that hold those loops are
// compiled once, file for file, and Node.js loads them as they are.
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { build } from 'esbuild';
import { root } from './programs.mjs';

const LAYERS = ['engine', 'language', 'protocol', 'analysis', 'cli'];

const importsOfFiles = {
  name: 'imports-of-files',
  setup(builder) {
    builder.onResolve({ filter: /^\./ }, ({ path, kind }) =>
      kind === 'entry-point' || path.endsWith('.json')
        ? undefined
        : { path: `${path}.mjs`, external: true },
    );
  },
};

/** For each source file, the compiled one. */
async function compile() {
  const sources = LAYERS.flatMap((layer) =>
    readdirSync(join(root, layer), { recursive: true })
      .filter((name) => name.endsWith('.ts'))
      .map((name) => join(layer, name)),
  );
  // Vitest leaves all in `node_modules` to Node.js. Runs at the same time each have a folder.
  const cache = join(root, 'node_modules', '.cache');
  mkdirSync(cache, { recursive: true });
  const outdir = mkdtempSync(join(cache, 'layers-'));
  process.once('exit', () => rmSync(outdir, { recursive: true, force: true }));
  await build({
    absWorkingDir: root,
    entryPoints: sources.map((source) => join(root, source)),
    outdir,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
    target: 'node20',
    sourcemap: true,
    // The code expects to be a CommonJS bundle in dist/.
    define: { __dirname: JSON.stringify(join(root, 'dist')) },
    banner: {
      js: "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);",
    },
    plugins: [importsOfFiles],
  });
  return new Map(
    sources.map((source) => [join(root, source), join(outdir, source.replace(/ts$/, 'mjs'))]),
  );
}

let compiled;
let isWatching = false;

export const nativeLayers = {
  name: 'native-layers',
  enforce: 'pre',
  configureVitest({ vitest }) {
    isWatching = vitest.config.watch;
  },
  async resolveId(path, importer) {
    // Vitest can watch only what it transforms.
    if (isWatching || importer === undefined || !path.startsWith('.')) return undefined;
    const file = (await (compiled ??= compile())).get(resolve(dirname(importer), `${path}.ts`));
    // Vite's ids have forward slashes on every system.
    return file?.replaceAll(sep, '/');
  },
};

// Generates the optimizer's WebAssembly and rewriting table, and from each Langium grammar its syntax
// tree types and its parser.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import './install.mjs';
import './assembly.mjs';
import './rewriting-table.mjs';
import { root, runPackage, toStandardError } from './programs.mjs';

// These can be loaded only once they are installed.
const { transformSync } = await import('esbuild');
const { compileGrammar } = await import('./compile-grammar.mjs');

/** What a TypeScript file of Langium's exports. */
function load(file) {
  const { code } = transformSync(readFileSync(file, 'utf8'), { loader: 'ts' });
  const linked = code.replace('from "langium"', `from "${import.meta.resolve('langium')}"`);
  return import(`data:text/javascript,${encodeURIComponent(linked)}`);
}

for (const folder of readdirSync(join(root, 'language'))) {
  const configuration = join('language', folder, 'langium-config.json');
  if (!existsSync(join(root, configuration))) continue;
  const generated = (name) => join(root, 'language', folder, 'generated', name);
  // Langium stops to ask about a file in its folder that it did not write.
  rmSync(generated('parser.ts'), { force: true });
  runPackage('langium-cli', ['generate', '--file', configuration], toStandardError);
  const [grammar] = Object.values(await load(generated('grammar.ts')));
  const { reflection } = await load(generated('ast.ts'));
  writeFileSync(generated('parser.ts'), compileGrammar(grammar(), reflection));
}

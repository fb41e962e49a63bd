// Generates the rewriting table, and each language's syntax tree types and grammar.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import './install.mjs';
import './rewriting-table.mjs';
import { root, runPackage, toStandardError } from './programs.mjs';

for (const folder of readdirSync(join(root, 'language'))) {
  const configuration = join('language', folder, 'langium-config.json');
  if (existsSync(join(root, configuration))) {
    runPackage('langium-cli', ['generate', '--file', configuration], toStandardError);
  }
}

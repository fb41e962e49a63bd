import { execFile } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';

/** Packages the extension in `folder` as `file`. */
export async function packageExtension(folder: string, file: string) {
  const vsce = resolve('node_modules/@vscode/vsce/vsce');
  await promisify(execFile)(process.execPath, [vsce, 'package', '--out', file], { cwd: folder });
  return file;
}

/** Another Verilog extension, whose grammar takes the word `assign`, and no other, for a comment. */
export function packageNeighbour(folder: string, publisher: string) {
  const grammar = { scopeName: 'source.verilog', patterns: [{ match: 'assign', name: 'comment' }] };
  const manifest = {
    name: 'verilog',
    publisher,
    version: '1.0.0',
    engines: { vscode: '^1.85.0' },
    files: ['grammar.json'],
    contributes: {
      languages: [{ id: 'verilog', extensions: ['.v'] }],
      grammars: [{ language: 'verilog', scopeName: grammar.scopeName, path: './grammar.json' }],
    },
    vsce: { dependencies: false, allowMissingRepository: true, skipLicense: true },
  };
  mkdirSync(folder);
  writeFileSync(join(folder, 'grammar.json'), JSON.stringify(grammar));
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
  return packageExtension(folder, `${folder}.vsix`);
}

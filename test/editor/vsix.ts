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

/** Reports each `oops` as a problem, and gives every file an outline of one symbol. */
const neighbourCode = `
const vscode = require('vscode');
exports.activate = () => {
  const problems = vscode.languages.createDiagnosticCollection();
  const start = new vscode.Range(0, 0, 0, 1);
  vscode.workspace.onDidChangeTextDocument(({ document }) => {
    if (document.languageId !== 'verilog') return;
    const found = document.getText().includes('oops');
    problems.set(document.uri, found ? [new vscode.Diagnostic(start, 'The neighbour misses oops')] : []);
  });
  vscode.languages.registerDocumentSymbolProvider('verilog', {
    provideDocumentSymbols: () => [new vscode.DocumentSymbol('from_neighbour', '', 1, start, start)],
  });
};`;

/** Another Verilog extension, whose grammar takes the word `assign`, and no other, for a comment. */
export function packageNeighbour(folder: string, publisher: string) {
  const grammar = { scopeName: 'source.verilog', patterns: [{ match: 'assign', name: 'comment' }] };
  const manifest = {
    name: 'verilog',
    publisher,
    version: '1.0.0',
    engines: { vscode: '^1.85.0' },
    main: './main.js',
    activationEvents: ['onLanguage:verilog'],
    files: ['grammar.json', 'main.js'],
    contributes: {
      languages: [{ id: 'verilog', extensions: ['.v'] }],
      grammars: [{ language: 'verilog', scopeName: grammar.scopeName, path: './grammar.json' }],
    },
    vsce: { dependencies: false, allowMissingRepository: true, skipLicense: true },
  };
  mkdirSync(folder);
  writeFileSync(join(folder, 'main.js'), neighbourCode);
  writeFileSync(join(folder, 'grammar.json'), JSON.stringify(grammar));
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
  return packageExtension(folder, `${folder}.vsix`);
}

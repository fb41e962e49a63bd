import { join } from 'node:path';
import { readJson, root, runPackage } from './programs.mjs';

/** Packages the built extension, and gives the path of the .vsix. */
export function packageExtension() {
  const { name, version } = readJson('package.json');
  const file = join(root, `${name}-${version}.vsix`);
  // Its list of files and its warnings about their sizes are of no use here; errors still show.
  runPackage('@vscode/vsce', ['package', '--out', file], { stdio: ['ignore', 'ignore', 2] });
  return file;
}

import * as path from 'node:path';
import type { ParsedFile } from '../language/design';
import { InputError } from './errors';
import { FileStore } from './file-store';
import { nameOfFile } from './files';
import { loadProject } from './project';
import { isSeed, largestSeed, type ProjectSettings } from './project-file';
import { Snapshot } from './snapshot';

/** Reads and parses exactly these files, for one run. Throws an `InputError` that names the cause. */
export function openFiles(names: readonly string[], flags: ProjectSettings = {}): Snapshot {
  if (names.length === 0) throw new InputError('no files were given');
  if (flags.seed !== undefined && !isSeed(flags.seed)) {
    throw new InputError(`the seed must be a whole number from 0 to ${largestSeed}`);
  }
  const store = new FileStore(flags.includeFolders, flags.defines);
  const paths = [...new Set(names.map((name) => path.resolve(name)))];
  const sources = paths.map((file) => store.read(file));
  if (sources.every(({ text }) => text.trim() === '')) {
    const list = paths.map((file) => `'${nameOfFile(file)}'`).join(', ');
    throw new InputError(`${list} ${paths.length === 1 ? 'is' : 'are'} empty`);
  }
  const project = loadProject(store, paths[0], { folder: process.cwd(), flags });
  if (project.fault !== undefined) throw project.fault;
  const files: ParsedFile[] = [];
  for (const source of sources) {
    const isAlike = (earlier: ParsedFile): boolean =>
      store.languageOf(earlier.source.path) === store.languageOf(source.path);
    files.push(store.parse(source, files.findLast(isAlike)));
  }
  return new Snapshot(files, project, {
    findDefiningFile: () => undefined,
    findFile: (name, from) => store.findNamed(name, from),
  });
}

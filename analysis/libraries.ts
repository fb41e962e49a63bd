import * as path from 'node:path';
import { genericLibrary } from '../engine/library/generic';
import type { Library } from '../engine/library/library';
import { readGenlib } from '../language/formats/genlib';
import type { SourceFile } from '../language/source';
import { InputError } from './errors';
import { nameOfFile } from './files';

/** The library that some names stand for: the built-in one, or files relative to `folder`. */
export function loadLibrary(
  names: readonly string[],
  folder: string,
  read: (file: string) => SourceFile,
): Library {
  if (names.every((name) => name === genericLibrary.name)) return genericLibrary;
  if (names.includes(genericLibrary.name)) {
    throw new InputError(`the library '${genericLibrary.name}' cannot be mixed with others`);
  }
  const files = new Set(names.map((name) => path.resolve(folder, name)));
  return [...files].map((file) => readLibrary(read(file))).reduce(merge);
}

function readLibrary(source: SourceFile): Library {
  const subject = `cannot use the library '${nameOfFile(source.path)}'`;
  if (source.text.trim() === '') throw new InputError(`${subject}: it is empty`);
  const { library, findings } = readGenlib(source);
  const errors = findings.filter((found) => found.severity === 'error');
  if (errors.length > 0) throw new InputError(`${subject}: it is not valid genlib`, errors);
  if (library.cells.length === 0) throw new InputError(`${subject}: it has no cells`);
  return library;
}

/** Of two cells of one name, the earlier library's is kept. */
function merge(first: Library, second: Library): Library {
  const taken = new Set(first.cells.map((cell) => cell.name));
  return {
    ...first,
    name: `${first.name}+${second.name}`,
    cells: [...first.cells, ...second.cells.filter((cell) => !taken.has(cell.name))],
  };
}

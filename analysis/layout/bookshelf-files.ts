import * as path from 'node:path';
import type { Core } from '../../engine/layout/problem';
import { FindingError } from '../../language/findings/catalogue';
import { Bookshelf, readAux } from '../../language/formats/layout/bookshelf';
import { readRows } from '../../language/formats/layout/bookshelf-rows';
import type { SourceFile, Span } from '../../language/source';
import { DesignError, InputError } from '../errors';
import { nameOfFile, readSource, stampOf } from '../files';

const PARTS = ['.nodes', '.blocks', '.nets', '.wts', '.pl', '.scl'];

export interface BookshelfDesign {
  readonly name: string;
  readonly netlist: Bookshelf;
  /** That of the `.scl`, if there is one. */
  readonly core?: Core;
  /** All that were read. */
  readonly files: readonly string[];
  /** Those that an `.aux` lists, and that placement has no use for. */
  readonly passedOver: readonly string[];
}

interface Part {
  readonly name: string;
  readonly span?: Span;
}

const extensionOf = (file: string): string =>
  path.extname(file.replace(/\.gz$/i, '')).toLowerCase();

const stemOf = (file: string): string => file.replace(/\.\w+(?:\.gz)?$/i, '');

export const isBookshelfFile = (file: string): boolean =>
  ['.aux', ...PARTS].includes(extensionOf(file));

/**
 * Reads an `.aux`, whose parts give way to any that are named with it; or the parts that are named;
 * or one part and those of the same name beside it.
 */
export function openBookshelf(
  files: readonly string[],
  { needsNets = true }: { needsNets?: boolean } = {},
): BookshelfDesign {
  if (files.length === 0) throw new InputError('no files were given');
  const stranger = files.find((file) => !isBookshelfFile(file));
  if (stranger !== undefined) {
    throw new InputError(
      `'${nameOfFile(stranger)}' is no Bookshelf file, and cannot be placed as one`,
    );
  }
  const parts = findParts(files, needsNets ? ['.nodes', '.nets'] : ['.nodes']);
  const netlist = new Bookshelf();
  const read = <Result>(kind: string, use: (source: SourceFile) => Result): Result | undefined =>
    parts.has(kind) ? readPart(parts.get(kind)!, use) : undefined;
  if (parts.has('.nodes')) read('.nodes', (source) => netlist.readNodes(source));
  else read('.blocks', (source) => netlist.readBlocks(source));
  read('.nets', (source) => netlist.readNets(source));
  read('.wts', (source) => netlist.readWeights(source));
  read('.pl', (source) => netlist.readPlaces(source));
  const names = [...parts.values()].map(({ name }) => name);
  return {
    name: path.basename(stemOf(files[0])),
    netlist,
    core: read('.scl', readRows),
    files: names,
    passedOver: names.filter((name) => !isBookshelfFile(name)),
  };
}

function findParts(files: readonly string[], needed: readonly string[]): Map<string, Part> {
  const parts = new Map<string, Part>();
  for (const name of new Set(files)) {
    const rival = parts.get(extensionOf(name))?.name;
    if (rival !== undefined) {
      throw new InputError(
        `only one of '${nameOfFile(rival)}' and '${nameOfFile(name)}' can be placed`,
      );
    }
    parts.set(extensionOf(name), { name });
  }
  const aux = parts.get('.aux');
  const add = (part: Part): void => {
    if (!parts.has(extensionOf(part.name))) parts.set(extensionOf(part.name), part);
  };
  if (aux !== undefined) {
    for (const { name, span } of readPart(aux, readAux)) {
      add({ name: path.resolve(path.dirname(aux.name), name), span });
    }
  } else {
    if (files.length === 1) readSource(files[0]);
    for (const kind of files.length === 1 ? PARTS : ['.nodes', '.blocks', '.nets']) {
      const name = stemOf(files[0]) + kind;
      if (stampOf(name) !== undefined) add({ name });
    }
  }
  const lacking = needed.find(
    (kind) => !parts.has(kind) && !(kind === '.nodes' && parts.has('.blocks')),
  );
  if (lacking === undefined) return parts;
  throw new InputError(`cannot place '${nameOfFile(files[0])}': it has no ${lacking} file`);
}

function readPart<Result>({ name, span }: Part, use: (source: SourceFile) => Result): Result {
  try {
    const source = readSource(name);
    if (source.text.trim() === '' && extensionOf(name) !== '.wts') {
      throw new InputError(`'${nameOfFile(name)}' is empty`);
    }
    return use(source);
  } catch (error) {
    if (error instanceof InputError && span) throw new InputError(error.message, [error.at(span)]);
    if (!(error instanceof FindingError)) throw error;
    throw new DesignError(`'${nameOfFile(name)}' has an error`, [error.finding]);
  }
}

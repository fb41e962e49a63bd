import { findNodeAtLocation, type Node, type ParseError, parseTree } from 'jsonc-parser';
import { type Finding, finding } from '../language/findings/catalogue';
import type { SourceFile } from '../language/source';
import { InputError } from './errors';
import { nameOfFile } from './files';

export interface ProjectSettings {
  readonly library?: readonly string[];
  readonly seed?: number;
  readonly includeFolders?: readonly string[];
  readonly defines?: ReadonlyMap<string, string>;
}

export const largestSeed = 2 ** 32 - 1;

export const isSeed = (value: unknown): value is number =>
  typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= largestSeed;

/** Reads `cokernel.json`. Keys that it does not know are left for later releases. */
export function readProjectFile(source: SourceFile): ProjectSettings {
  const at = (node: Pick<Node, 'offset' | 'length'>): Finding['span'] => ({
    file: source,
    start: node.offset,
    end: node.offset + node.length,
  });
  const refuse = (cause: Finding): InputError =>
    new InputError(`cannot use the settings in '${nameOfFile(source.path)}'`, [cause]);

  const errors: ParseError[] = [];
  const root = parseTree(source.text, errors, {
    allowTrailingComma: true,
    allowEmptyContent: true,
  });
  if (errors.length > 0) throw refuse(finding('syntax', at(errors[0]), 'This is not valid JSON'));
  if (root === undefined) return {};
  if (root.type !== 'object') throw refuse(finding('invalid', at(root), 'Expected an object'));

  const library = findNodeAtLocation(root, ['library']);
  const names = library && (library.type === 'array' ? (library.children ?? []) : [library]);
  const stray = names?.find((name) => name.type !== 'string');
  if (stray !== undefined) {
    throw refuse(finding('invalid', at(stray), "'library' is a file name, or a list of them"));
  }
  const seed = findNodeAtLocation(root, ['seed']);
  if (seed !== undefined && !isSeed(seed.value)) {
    throw refuse(finding('invalid', at(seed), `'seed' is a whole number from 0 to ${largestSeed}`));
  }
  return { library: names?.map((name) => name.value), seed: seed?.value };
}

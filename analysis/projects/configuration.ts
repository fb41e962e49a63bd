import type { Span } from '../../language/source';

/** A setting's text, and its place if a file gave it. */
export interface Given {
  readonly text: string;
  readonly span?: Span;
}

/** What to read, and how: from `cokernel.json`, a list of files, or flags. Paths are absolute. */
export interface Configuration {
  /** Its name in `cokernel.json`, or the name of the list that it was made from. */
  name?: string;
  top?: Given;
  /** In order: macros carry from each to the next. */
  readonly files: Given[];
  /** Files and folders whose modules count only where they are instantiated. */
  readonly libraryFiles: Given[];
  readonly libraryFolders: string[];
  readonly libraryExtensions: string[];
  readonly includeFolders: string[];
  readonly defines: Map<string, string>;
  /** Those of the top module. */
  readonly parameters: Map<string, Given>;
}

export function emptyConfiguration(): Configuration {
  return {
    files: [],
    libraryFiles: [],
    libraryFolders: [],
    libraryExtensions: [],
    includeFolders: [],
    defines: new Map(),
    parameters: new Map(),
  };
}

export const listedFiles = ({ files, libraryFiles }: Configuration): Given[] => [
  ...files,
  ...libraryFiles,
];

export function containsAll(configuration: Configuration, files: readonly string[]): boolean {
  const listed = new Set(listedFiles(configuration).map(({ text }) => text));
  return files.every((file) => listed.has(file));
}

export const isMacroName = (name: string): boolean => /^[A-Za-z_][\w$]*$/.test(name);

/** Splits `NAME=VALUE` at the first sign. */
export function splitAssignment(text: string): [name: string, value?: string] {
  const sign = text.indexOf('=');
  return sign < 0 ? [text] : [text.slice(0, sign), text.slice(sign + 1)];
}

/** What a macro stands for when it is defined without a text. */
export const plainMacroText = '1';

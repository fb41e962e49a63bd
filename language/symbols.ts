import type { SourceFile, Span } from './source';

export type SymbolKind =
  | 'module'
  | 'interface'
  | 'package'
  | 'port'
  | 'signal'
  | 'parameter'
  | 'genvar'
  | 'type'
  | 'enumMember'
  | 'member'
  | 'function'
  | 'instance'
  | 'block'
  | 'modport'
  | 'macro';

/** Something that has a name. */
export interface Declaration {
  /** Equal for one thing, through whichever file it is seen. */
  readonly key: string;
  readonly name: string;
  readonly kind: SymbolKind;
  readonly nameSpan: Span;
  readonly span: Span;
  /** What stands before the name, as `input [7:0]` does. */
  readonly detail: string;
  /** The declaration as code, without a body. */
  readonly signature: string;
  readonly container?: Declaration;
  readonly children: readonly Declaration[];
  /** This file only uses it, as it may a macro. Its spans are those of that use. */
  readonly isElsewhere?: boolean;
}

/** A place that names something. Several may share one span, as the two in `.clock` do. */
export interface Occurrence {
  readonly name: string;
  readonly span: Span;
  readonly role: 'declaration' | 'write' | 'read';
  /** The span is not the name, but a macro or a wildcard that stands for it. */
  readonly isHidden?: boolean;
  /** It is sought in something else, as the `b` of `a.b` is. */
  readonly isMember?: boolean;
  /** Why the name cannot be changed here. */
  readonly obstacle?: string;
  /** What it names, or what `name` would in its place. */
  resolve(view: View, name?: string): Declaration | undefined;
  /** The span's text once it names `spelling`, where that is more than the spelling itself. */
  readonly rewrite?: (spelling: string) => string;
}

/** What one file's names can see of the other files. */
export interface View {
  /** The module, interface or package that a name in `from` stands for. */
  findUnit(name: string, from: SourceFile): Declaration | undefined;
  unitNames(from: SourceFile): Iterable<string>;
  findFile(name: string, from: SourceFile): SourceFile | undefined;
  /** Names are resolved as if this had been done. */
  readonly renaming?: { readonly declaration: Declaration; readonly to: string };
}

export interface Completion {
  /** As it is to be written. */
  readonly text: string;
  readonly kind: SymbolKind | 'keyword';
  readonly detail?: string;
  /** It is a port or a parameter, whose value is to follow in parentheses. */
  readonly takesValue?: boolean;
}

export interface Completions {
  /** The part of a name that has been typed. */
  readonly replaced: Span;
  readonly items: readonly Completion[];
}

/** Lines count from 1. The first one stays in view. */
export interface Fold {
  readonly firstLine: number;
  readonly lastLine: number;
  readonly kind?: 'comment' | 'region';
}

export interface FileLink {
  readonly span: Span;
  readonly file: SourceFile;
}

export interface NewName {
  readonly name: string;
  readonly spelling: string;
}

/** The names of one parsed file, known from its syntax alone. */
export interface FileSymbols {
  /** What is declared outside all else, here or in an included file. */
  readonly outline: readonly Declaration[];
  /** Here and in the included files, in no order. */
  readonly occurrences: readonly Occurrence[];
  /** Also those that depend on other files, as what `.*` connects does. */
  occurrencesNamed(name: string, view: View): Occurrence[];
  folds(): Fold[];
  links(view: View): FileLink[];
  complete(offset: number, view: View): Completions | undefined;
  /** Reads a name that a user typed for a declaration. A string says why it is none. */
  readName(typed: string, declaration: Declaration): NewName | string;
  /** False if another file's text cannot name the declaration as `name`, which saves parsing it. */
  mayName(text: string, declaration: Declaration, name: string): boolean;
}

export const isUnit = ({ kind }: Declaration): boolean =>
  kind === 'module' || kind === 'interface' || kind === 'package';

export const keyAt = ({ file, start }: Span, name: string): string =>
  `${file.path}\0${start}\0${name}`;

/** Looks in one table of names. If a renaming would clash there, the present owner is found. */
export function findIn<Found extends Declaration>(
  table: (name: string) => Found | undefined,
  name: string,
  { renaming }: View,
): Found | undefined {
  const found = table(name);
  if (found !== undefined || name !== renaming?.to) return found;
  const renamed = table(renaming.declaration.name);
  return renamed?.key === renaming.declaration.key ? renamed : undefined;
}

import type { ParsedFile } from '../../language/design';
import { type Span, touches } from '../../language/source';
import { type Declaration, isUnit, keyAt, type Occurrence } from '../../language/symbols';
import { symbolsOf } from '../../language/symbols-of';
import type { Navigator } from './navigator';

/** A name in the text, and what it stands for. */
export interface Target {
  readonly occurrence: Occurrence;
  readonly declaration: Declaration;
}

/** Mostly one. A name in an included file may have its meaning only where that is included. */
export function targetsAt(navigator: Navigator, offset: number): Target[] {
  const { source, symbols, view } = navigator;
  const isHere = ({ span, isHidden }: Occurrence): boolean =>
    !isHidden && touches(span, source, offset);
  const resolved = (occurrences: readonly Occurrence[]): Target[] =>
    occurrences.flatMap((occurrence) => {
      const declaration = occurrence.resolve(view);
      return declaration === undefined ? [] : [{ occurrence, declaration }];
    });
  const here = symbols.occurrences.filter(isHere);
  const own = resolved(here);
  if (own.length > 0 || here.length === 0 || symbols.outline.some(isUnit)) return own;
  const includers = navigator.filesWhere(() => false).slice(1);
  return resolved(includers.flatMap((file) => symbolsOf(file).occurrences.filter(isHere)));
}

/** The declaration itself, or those of a macro that this file does not define. */
export function definitionsOf(navigator: Navigator, declaration: Declaration): Declaration[] {
  if (!declaration.isElsewhere) return [declaration];
  const defined = filesNaming(navigator, declaration).flatMap((file) =>
    symbolsOf(file).outline.filter(({ key }) => key === declaration.key),
  );
  return distinct(defined, ({ nameSpan }) => nameSpan);
}

/** Where the name or the included file at an offset comes from. */
export function definitionsAt(navigator: Navigator, offset: number): Span[] {
  const { source, symbols, view } = navigator;
  const spans = targetsAt(navigator, offset)
    .flatMap(({ declaration }) => definitionsOf(navigator, declaration))
    .map(({ nameSpan }) => nameSpan);
  if (spans.length > 0) return distinct(spans, (span) => span);
  const link = symbols.links(view).find(({ span }) => touches(span, source, offset));
  return link === undefined ? [] : [{ file: link.file, start: 0, end: 0 }];
}

export function filesNaming(
  navigator: Navigator,
  declaration: Declaration,
  name: string = declaration.name,
): ParsedFile[] {
  const mayName = (text: string): boolean => navigator.symbols.mayName(text, declaration, name);
  return navigator.filesWhere(mayName, declaration.nameSpan.file);
}

/** Whatever they stand for. Those in an included file come once for each file that includes it. */
export function occurrencesNamed(
  { view }: Navigator,
  files: readonly ParsedFile[],
  name: string,
): Occurrence[] {
  return files.flatMap((file) => symbolsOf(file).occurrencesNamed(name, view));
}

/** In the order of files and of their text. */
export function referencesTo(
  navigator: Navigator,
  declaration: Declaration,
  files: readonly ParsedFile[] = filesNaming(navigator, declaration),
): Occurrence[] {
  const found = occurrencesNamed(navigator, files, declaration.name).filter(
    (occurrence) => occurrence.resolve(navigator.view)?.key === declaration.key,
  );
  return distinct(found, ({ span }) => span).sort((one, other) => compare(one.span, other.span));
}

/** The places in this file that name what the one at an offset does. */
export function highlightsAt(navigator: Navigator, offset: number): Occurrence[] {
  const target = targetsAt(navigator, offset).at(0);
  if (target === undefined) return [];
  return referencesTo(navigator, target.declaration, navigator.snapshot.files.slice(0, 1)).filter(
    ({ span, isHidden }) => !isHidden && span.file.path === navigator.source.path,
  );
}

/** The first item for each place. */
export function distinct<Item>(items: readonly Item[], spanOf: (item: Item) => Span): Item[] {
  const byPlace = new Map<string, Item>();
  for (const item of items) {
    const place = keyAt(spanOf(item), '');
    if (!byPlace.has(place)) byPlace.set(place, item);
  }
  return [...byPlace.values()];
}

function compare(one: Span, other: Span): number {
  if (one.file.path === other.file.path) return one.start - other.start;
  return one.file.path < other.file.path ? -1 : 1;
}

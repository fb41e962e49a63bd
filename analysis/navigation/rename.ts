import * as path from 'node:path';
import { lineOf, type Span, type TextEdit, textOf } from '../../language/source';
import { type Declaration, keyAt, type Occurrence } from '../../language/symbols';
import { DesignError } from '../errors';
import type { Navigator } from './navigator';
import { definitionsOf, filesNaming, occurrencesNamed, type Target, targetsAt } from './references';

/** A name, and every place where it has to change. */
export interface Renamable extends Target {
  readonly references: readonly Occurrence[];
}

const placeOf = (span: Span): string => `${path.basename(span.file.path)}:${lineOf(span)}`;

/** Throws a `DesignError` unless the name at an offset can be changed everywhere. */
export function prepareRename(navigator: Navigator, offset: number): Renamable {
  const target = targetsAt(navigator, offset).at(0);
  if (target === undefined) throw new DesignError('There is no declared name here to rename');
  const { declaration } = target;
  const { name, key } = declaration;
  const refusal = (span: Span, reason: string): DesignError =>
    new DesignError(`'${name}' cannot be renamed: at ${placeOf(span)}, ${reason}`);
  if (definitionsOf(navigator, declaration).length === 0)
    throw new DesignError(`'${name}' cannot be renamed: no file defines it`);

  const namesakes = occurrencesNamed(navigator, filesNaming(navigator, declaration), name);
  const meanings = new Map(namesakes.map((each) => [each, each.resolve(navigator.view)]));
  const references = namesakes.filter((each) => meanings.get(each)?.key === key);
  const byPlace = new Map(references.map((each) => [keyAt(each.span, ''), each]));
  for (const [occurrence, meaning] of meanings) {
    const { span, obstacle, isMember, rewrite } = occurrence;
    const sharer = byPlace.get(keyAt(span, ''));
    if (meaning?.key === key) {
      if (obstacle !== undefined) throw refusal(span, obstacle);
    } else if (meaning === undefined) {
      if (isMember && sharer === undefined && isMemberOfType(declaration))
        throw refusal(span, 'it is a member of something whose type is not known');
    } else if (sharer !== undefined && (rewrite === undefined || sharer.rewrite === undefined)) {
      throw refusal(span, 'the same text also names something else');
    }
  }
  return { ...target, references };
}

const isMemberOfType = ({ kind, container }: Declaration): boolean =>
  kind === 'member' || container?.kind === 'interface';

/** Throws a `DesignError` if the new name is none, or if any name would change its meaning. */
export function rename(navigator: Navigator, offset: number, typed: string): TextEdit[] {
  const { declaration, references } = prepareRename(navigator, offset);
  const newName = navigator.symbols.readName(typed, declaration);
  if (typeof newName === 'string') throw new DesignError(newName);
  if (newName.name === declaration.name) return [];
  checkMeaningsStay(navigator, declaration, references, newName.name);
  return editsFor(references, newName.spelling);
}

function editsFor(references: readonly Occurrence[], spelling: string): TextEdit[] {
  const edits = new Map<string, TextEdit>();
  for (const { span, isHidden, rewrite } of references) {
    const place = keyAt(span, '');
    const text = rewrite?.(spelling) ?? spelling;
    // In a module's instance of itself, both ends of a shorthand change, and it stays one.
    const isBothEnds = (edits.get(place)?.text ?? text) !== text;
    edits.set(place, { span, text: !isBothEnds ? text : isHidden ? textOf(span) : spelling });
  }
  // The blank that ends an escaped name may be there already.
  return [...edits.values()].map(({ span, text }) => ({
    span,
    text: /\s/.test(span.file.text[span.end] ?? '') ? text.trimEnd() : text,
  }));
}

function checkMeaningsStay(
  navigator: Navigator,
  declaration: Declaration,
  references: readonly Occurrence[],
  to: string,
): void {
  const after = { ...navigator.view, renaming: { declaration, to } };
  for (const reference of references) {
    const meaning = reference.resolve(after, to);
    if (meaning?.key === declaration.key) continue;
    throw new DesignError(
      `'${to}' is already taken, at ${placeOf(meaning?.nameSpan ?? reference.span)}`,
    );
  }
  for (const other of occurrencesNamed(navigator, filesNaming(navigator, declaration, to), to)) {
    const before = other.resolve(navigator.view);
    if (before?.kind === 'macro' && declaration.kind === 'macro')
      throw new DesignError(`'${to}' is already taken, at ${placeOf(other.span)}`);
    if (other.resolve(after)?.key !== before?.key)
      throw new DesignError(`The '${to}' at ${placeOf(other.span)} would change its meaning`);
  }
}

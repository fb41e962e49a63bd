import type { AstNode } from 'langium';
import { insertAt, lineBreakOf, textBefore } from '../../line-edits';
import { lineOf, type SourceFile, type Span, type TextEdit } from '../../source';
import { spanOf } from '../../syntax/tokens';
import type { Expression } from '../generated/ast';
import { atomOf } from '../sites/notation';
import { withoutComments } from '../syntax/comments';

/** Lines that belong to the item below them. */
const PREAMBLE = /^\s*(?:\/\/.*|\/\*.*\*\/|\(\*.*\*\)|generate)\s*$/;
const PREFIX = /^\s*(?:generate\s+)?(?:\(\*.*\*\)\s*)?$/;

export const sourceOf = (expression: Expression): string => atomOf(expression).text;

export const startsLine = (span: Span): boolean => textBefore(span).trim() === '';

/** That of the line on which the text starts. */
export const indentationOf = (span: Span): string => /^[ \t]*/.exec(textBefore(span))![0];

/** What the file most often adds for one more level of indentation. */
export function indentationStep({ text }: SourceFile): string {
  const counts = new Map<string, number>();
  let last = '';
  for (const [, indentation] of text.matchAll(/^([ \t]*)\w/gm)) {
    const step = indentation.startsWith(last) ? indentation.slice(last.length) : '';
    if (step !== '') counts.set(step, (counts.get(step) ?? 0) + 1);
    last = indentation;
  }
  return [...counts].sort((first, second) => second[1] - first[1])[0]?.[0] ?? '  ';
}

/** Lines as text that starts at a span, and goes on at the indentation of its line. */
export const linesAt = (span: Span, lines: readonly string[]): string =>
  lines.join(lineBreakOf(span.file) + indentationOf(span));

/** Puts lines before an item, and before the comments and attributes that lead it. */
export function insertBefore(item: AstNode, lines: readonly string[]): TextEdit {
  const span = spanOf(item);
  const { file } = span;
  if (!PREFIX.test(textBefore(span)))
    return insertAt(file, span.start, lines.map((text) => `${text.trimStart()} `).join(''));
  const textOfLine = (line: number): string =>
    file.text.slice(file.lineStarts[line - 1], file.endOfLine(line));
  let line = lineOf(span);
  while (line > 1 && PREAMBLE.test(textOfLine(line - 1))) line--;
  const indented = lines.map((text) => text && indentationOf(span) + text);
  const text = indented.map((each) => each + lineBreakOf(file)).join('');
  return insertAt(file, file.lineStarts[line - 1], text);
}

/** It has no macro, directive, attribute or string, which an edit would have to keep. */
export const isPlain = (text: string): boolean => !/[`"]|\(\*/.test(withoutComments(text));

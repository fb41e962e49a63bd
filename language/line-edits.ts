import { lineOf, type SourceFile, type Span, type TextEdit } from './source';

/** The line break that ends the line on which a span starts. */
export function lineBreakOf(span: Span): string {
  const [{ file }, line] = [span, lineOf(span)];
  return file.text.slice(file.endOfLine(line), file.lineStarts[line]) || '\n';
}

export const insertion = (file: SourceFile, offset: number, text: string): TextEdit => ({
  span: { file, start: offset, end: offset },
  text,
});

/** An insertion comes before a replacement that starts at its place. */
export const inOrder = (edits: readonly TextEdit[]): TextEdit[] =>
  edits.toSorted(
    ({ span: one }, { span: other }) => one.start - other.start || one.end - other.end,
  );

/** What stands before a span on its line. */
export function textBefore(span: Span): string {
  return span.file.text.slice(span.file.lineStarts[lineOf(span) - 1], span.start);
}

/** What parts a statement from a new one beside it: a new, equally indented line if it has its own. */
export function separatorAt(span: Span): string {
  const before = textBefore(span);
  return before.trim() === '' ? lineBreakOf(span) + before : ' ';
}

/** Removes a piece of text with the blanks after it, and its line if nothing else is on it. */
export function removal(span: Span): TextEdit {
  const { file, start, end } = span;
  const { line } = file.positionAt(end);
  const [before, after] = [textBefore(span), file.text.slice(end, file.endOfLine(line))];
  if (after.trim() !== '')
    return { span: { file, start, end: end + after.length - after.trimStart().length }, text: '' };
  if (before.trim() !== '') return { span, text: '' };
  const next = file.lineStarts[line] ?? file.text.length;
  return { span: { file, start: start - before.length, end: next }, text: '' };
}

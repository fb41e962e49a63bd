import { lineOf, type SourceFile, type Span, type TextEdit } from './source';

export const lineBreakOf = ({ text }: SourceFile): string => /\r\n?|\n/.exec(text)?.[0] ?? '\n';

export const insertAt = (file: SourceFile, offset: number, text: string): TextEdit => ({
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
  return before.trim() === '' ? lineBreakOf(span.file) + before : ' ';
}

/** Takes out a piece of text, with its lines if nothing else stands on them. */
export function remove(span: Span): TextEdit {
  const { file, start, end } = span;
  const before = textBefore(span);
  const [rest, lineBreak] = /^[ \t]*(\r\n?|\n)?/.exec(file.text.slice(end))!;
  const from = lineBreak === undefined ? start : start - /[ \t]*$/.exec(before)![0].length;
  const staysLine = lineBreak !== undefined && before.trim() !== '';
  const to = end + rest.length - (staysLine ? lineBreak.length : 0);
  return { span: { file, start: from, end: to }, text: '' };
}

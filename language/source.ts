/** A line and a column in UTF-16 units, both counted from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** One version of a file's text. */
export class SourceFile {
  private knownLineStarts?: number[];

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  positionAt(offset: number): Position {
    const starts = this.lineStarts;
    let low = 0;
    for (let high = starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low] + 1 };
  }

  offsetAt({ line, column }: Position): number {
    if (line > this.lineStarts.length) return this.text.length;
    return Math.min(this.lineStarts[line - 1] + column - 1, this.endOfLine(line));
  }

  /** The offset after a line's last character, before its line break. */
  endOfLine(line: number): number {
    const next = this.lineStarts[line];
    if (next === undefined) return this.text.length;
    return this.text.startsWith('\r\n', next - 2) ? next - 2 : next - 1;
  }

  get lineStarts(): readonly number[] {
    if (this.knownLineStarts === undefined) {
      this.knownLineStarts = [0];
      for (const lineBreak of this.text.matchAll(/\r\n?|\n/g)) {
        this.knownLineStarts.push(lineBreak.index + lineBreak[0].length);
      }
    }
    return this.knownLineStarts;
  }
}

/** The text from offset `start` up to, and without, `end`. */
export interface Span {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
}

export interface TextEdit {
  readonly span: Span;
  readonly text: string;
}

export const textOf = (span: Span): string => span.file.text.slice(span.start, span.end);

export const lineOf = (span: Span): number => span.file.positionAt(span.start).line;

/** An offset at the very end counts too, as a cursor there touches the text. */
export function touches(span: Span, file: SourceFile, offset: number): boolean {
  return span.file.path === file.path && span.start <= offset && offset <= span.end;
}

/** Whether two spans overlap or touch. */
export function meet(first: Span, second: Span): boolean {
  return (
    first.file.path === second.file.path && first.start <= second.end && second.start <= first.end
  );
}

export function contains(outer: Span, inner: Span): boolean {
  return (
    outer.file.path === inner.file.path && outer.start <= inner.start && inner.end <= outer.end
  );
}

/** The edits are in order of place, and do not overlap. */
export function applyEdits({ path, text }: SourceFile, edits: readonly TextEdit[]): SourceFile {
  const pieces = edits.map(
    (edit, index) => text.slice(edits[index - 1]?.span.end ?? 0, edit.span.start) + edit.text,
  );
  return new SourceFile(path, pieces.join('') + text.slice(edits.at(-1)?.span.end ?? 0));
}

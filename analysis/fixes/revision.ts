import { applyEdits, SourceFile, type TextEdit } from '../../language/source';

/** A line with its line break, marked as in a unified diff. */
export interface MarkedLine {
  readonly mark: ' ' | '-' | '+';
  readonly text: string;
}

const CHANGED = -1;

/** Diff tools end a line at a line feed only. */
const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

/** An edit may write its first and last lines again as they were. Those are no change. */
function markChange(old: readonly string[], present: readonly string[]): MarkedLine[] {
  const most = Math.min(old.length, present.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === present[head]) head++;
  while (head + tail < most && old.at(-1 - tail) === present.at(-1 - tail)) tail++;
  const marked = (mark: MarkedLine['mark'], lines: readonly string[]): MarkedLine[] =>
    lines.map((text) => ({ mark, text }));
  return [
    ...marked(' ', old.slice(0, head)),
    ...marked('-', old.slice(head, old.length - tail)),
    ...marked('+', present.slice(head, present.length - tail)),
    ...marked(' ', old.slice(old.length - tail)),
  ];
}

/**
 * A file's text through rounds of edits. It follows each line of the original, because finding the
 * changes afterwards would take time quadratic in their number.
 */
export class Revision {
  text: string;
  fixCount = 0;
  private readonly lines: readonly string[];
  /** Where each original line starts in `text`, or `CHANGED`. */
  private starts: readonly number[];

  constructor(readonly original: SourceFile) {
    this.text = original.text;
    this.lines = linesOf(original.text);
    let end = 0;
    this.starts = this.lines.map(({ length }) => (end += length) - length);
  }

  /** The edits are to the present text, in order of place, and do not overlap. */
  apply(edits: readonly TextEdit[], fixCount: number): void {
    this.followLines(edits);
    this.text = applyEdits(new SourceFile(this.original.path, this.text), edits).text;
    this.fixCount += fixCount;
  }

  /** All lines of the original and of the present text. */
  compare(): MarkedLine[] {
    const marked: MarkedLine[] = [];
    let reached = 0;
    const touched: string[] = [];
    const addChange = (end: number): void => {
      const present = linesOf(this.text.slice(reached, end));
      for (const line of markChange(touched.splice(0), present)) marked.push(line);
    };
    for (const [line, text] of this.lines.entries()) {
      const start = this.starts[line];
      if (start === CHANGED) {
        touched.push(text);
      } else {
        addChange(start);
        reached = start + text.length;
        marked.push({ mark: ' ', text });
      }
    }
    addChange(this.text.length);
    return marked;
  }

  /** From the original to the present text, by runs of changed lines. */
  edits(): TextEdit[] {
    const edits: TextEdit[] = [];
    let offset = 0;
    for (const { mark, text } of this.compare()) {
      const start = offset;
      if (mark !== '+') offset += text.length;
      if (mark === ' ') continue;
      const last = edits.at(-1)?.span.end === start ? edits.pop() : undefined;
      const span = { file: this.original, start: last?.span.start ?? start, end: offset };
      edits.push({ span, text: (last?.text ?? '') + (mark === '+' ? text : '') });
    }
    return edits;
  }

  private followLines(edits: readonly TextEdit[]): void {
    let next = 0;
    let shift = 0;
    this.starts = this.starts.map((start, line) => {
      if (start === CHANGED) return CHANGED;
      for (; next < edits.length && edits[next].span.end < start; next++) {
        const { span, text } = edits[next];
        shift += text.length - (span.end - span.start);
      }
      const text = this.lines[line];
      const last = start + text.length - (text.endsWith('\n') ? 1 : 0);
      return next < edits.length && edits[next].span.start <= last ? CHANGED : start + shift;
    });
  }
}

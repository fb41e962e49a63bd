import { count as counted } from '../../../protocol/numbers';
import { type Finding, finding } from '../../findings/catalogue';
import type { Span } from '../../source';
import type { Word } from '../lines';

export interface Row extends Span {
  /** A character for each column: `0`, `1` or `-` for an input, and for an output also `~`. */
  readonly marks: string;
}

const SEPARATORS = /[\s|\p{Cc}]+/u;
const synonyms: Readonly<Record<string, string>> = { 2: '-', 3: '~', 4: '1' };

export const looksLikeRow = ({ text }: Word): boolean => /^[-0-4~|\s]+$/.test(text);

/** The offset of each of a row's marks. */
export function offsetsOfMarks({ file, start, end }: Span): number[] {
  const found = file.text.slice(start, end).matchAll(/#[^\r\n]*|([^\s|\p{Cc}])/gu);
  return [...found].flatMap((match) => (match[1] === undefined ? [] : [start + match.index]));
}

/** Gathers rows from lines. A row may take several lines, and ends with one of them. */
export class RowReader {
  readonly rows: Row[] = [];
  /** With the broken ones. */
  count = 0;
  private span?: Span;
  /** The runs of marks of the row under way, and how many lines it has taken. */
  private fields: string[] = [];
  private lineCount = 0;
  private length = 0;

  constructor(
    readonly inputCount: number,
    readonly outputCount: number,
    private readonly findings: Finding[],
  ) {}

  read(line: Word): void {
    const width = this.inputCount + this.outputCount;
    const fields = line.text.split(SEPARATORS).filter((field) => field !== '');
    const length = fields.reduce((sum, field) => sum + field.length, 0);
    if (length === 0) return;
    if (this.length + length > width) this.finishRow();
    this.span = { file: line.file, start: this.span?.start ?? line.start, end: line.end };
    for (const field of fields) this.fields.push(field);
    this.length += length;
    this.lineCount++;
    if (this.length >= width) this.finishRow();
  }

  /** A row that is under way is too short. */
  finishRow(): void {
    const { span } = this;
    if (span === undefined) return;
    const written = this.fields.join('');
    const fault = this.strangerIn(written, span) ?? this.wrongWidth(span);
    if (fault !== undefined) this.findings.push(fault);
    else this.rows.push({ ...span, marks: written.replace(/[2-4]/g, (digit) => synonyms[digit]) });
    [this.span, this.fields, this.length, this.lineCount] = [undefined, [], 0, 0];
    this.count++;
  }

  private strangerIn(marks: string, span: Span): Finding | undefined {
    const isWhole = marks.length === this.inputCount + this.outputCount;
    const inInputs = isWhole ? marks.slice(0, this.inputCount).search(/[^-012]/) : -1;
    const column = inInputs >= 0 ? inInputs : marks.search(/[^-0-4~]/);
    if (column < 0) return undefined;
    const start = offsetsOfMarks(span)[column];
    const mark = String.fromCodePoint(marks.codePointAt(column)!);
    const rule = inInputs >= 0 ? 'An input is 0, 1 or -' : 'A row holds only 0, 1, - and ~';
    return finding(
      'syntax',
      { ...span, start, end: start + mark.length },
      `${rule}, not '${mark}'`,
    );
  }

  /** Where a line is parted at all, one part must end with the inputs. */
  private wrongWidth(span: Span): Finding | undefined {
    const { fields, inputCount, outputCount, length } = this;
    let end = 0;
    const isPartedWell =
      fields.length === this.lineCount ||
      inputCount === 0 ||
      fields.some((field) => (end += field.length) === inputCount);
    if (length === inputCount + outputCount && isPartedWell) return undefined;
    const planes = (inputs: number, outputs: number): string =>
      `${counted(inputs, 'input')} and ${counted(outputs, 'output')}`;
    const found =
      fields.length === 2 && this.lineCount === 1
        ? planes(fields[0].length, fields[1].length)
        : counted(length, 'column') + (isPartedWell ? '' : ', with no blank after the inputs');
    return finding(
      'syntax',
      span,
      `This row has ${found}, but the PLA has ${planes(inputCount, outputCount)}`,
    );
  }
}

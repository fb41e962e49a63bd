import { type Finding, finding, FindingError } from '../../findings/catalogue';
import type { SourceFile, Span } from '../../source';
import { linesOf, type Word, wordsOf } from '../lines';
import { type Column, Header } from '../pla/header';
import { isMarks, type KissRow, readRow } from './rows';

/** A KISS2 file as written, less its broken lines. */
export interface KissText {
  readonly name?: string;
  readonly inputs: readonly Column[];
  readonly outputs: readonly Column[];
  readonly rows: readonly KissRow[];
  readonly reset?: Word;
  readonly codes: readonly { readonly state: Word; readonly code: Word }[];
  /** The numbers of `.p` and `.s`. */
  readonly declared: { readonly rows?: Word; readonly states?: Word };
  /** What stands for the state register: the line of `.s`, or else the heading. */
  readonly register: Span;
  /** The first directive. */
  readonly heading: Span;
}

/** Where every row has the same fault, a few findings say as much as all. */
const MOST_FINDINGS = 20;
const directivesOfPla = ['.i', '.o', '.ilb', '.ob', '.model', '.name'];
/** What each directive with one operand takes. */
const operands = new Map([
  ['.p', { pattern: /^\d+$/, meaning: 'the number of rows' }],
  ['.s', { pattern: /^\d+$/, meaning: 'the number of states' }],
  ['.r', { pattern: /./, meaning: 'the reset state' }],
]);

/** There is no text if the file is empty, or its columns cannot be known. */
export function readKiss(source: SourceFile): { text?: KissText; findings: Finding[] } {
  const reader = new KissReader();
  try {
    return { text: reader.read(source), findings: reader.findings };
  } catch (error) {
    if (!(error instanceof FindingError)) throw error;
    return { findings: [...reader.findings, error.finding] };
  }
}

class KissReader {
  readonly findings: Finding[] = [];
  private readonly header = new Header();
  private readonly given = new Map<string, Word>();
  private readonly rows: KissRow[] = [];
  private readonly codes: { state: Word; code: Word }[] = [];
  private heading?: Word;
  private register?: Word;
  private widths?: [inputs: number, outputs: number];

  read(source: SourceFile): KissText | undefined {
    let last: Word | undefined;
    let isEnded = false;
    for (const line of linesOf(source)) {
      const isEnd = /^\.e(?:nd)?$/i.test(line.text);
      last = line;
      if (isEnd) isEnded = true;
      else if (isEnded) {
        this.findings.push(finding('table', line, "The text after '.e' is not read"));
        break;
      } else this.readLine(line);
      if (this.findings.length > MOST_FINDINGS) {
        throw new FindingError('syntax', line, 'After so many faults, the rest is not read');
      }
    }
    return last && this.finish(this.heading ?? last);
  }

  private readLine(line: Word): void {
    const [first, ...rest] = wordsOf(line);
    if (first === undefined) return;
    if (line.text.startsWith('.')) return this.readDirective(line, first, rest);
    if (!isMarks(first) && this.heading === undefined) {
      this.findings.push(finding('table', line, 'Text before the first directive is not read'));
    } else if (isMarks(first) || !this.header.continueLabels(line)) {
      this.addRow(line);
    }
  }

  private readDirective(line: Word, keyword: Word, words: readonly Word[]): void {
    const directive = keyword.text.toLowerCase();
    this.heading ??= line;
    if (directive === '.s') this.register ??= line;
    this.header.endLabels();
    if (directivesOfPla.includes(directive)) this.header.read(line);
    else if (operands.has(directive)) this.readOperand(directive, line, words);
    else if (directive === '.code') this.readCode(line, words);
    else if (directive !== '.start_kiss' && directive !== '.end_kiss') {
      const message = `'${keyword.text}' is not a directive of KISS2, so it is not read`;
      this.findings.push(finding('table', keyword, message));
    }
  }

  private readOperand(directive: string, line: Word, words: readonly Word[]): void {
    const { pattern, meaning } = operands.get(directive)!;
    if (words.length !== 1 || !pattern.test(words[0].text)) {
      this.findings.push(finding('syntax', line, `Expected ${meaning} after '${directive}'`));
    } else if ((this.given.get(directive) ?? words[0]).text !== words[0].text) {
      const message = `'${directive}' was given before, with another value`;
      this.findings.push(finding('invalid', line, message));
    } else this.given.set(directive, words[0]);
  }

  private readCode(line: Word, words: readonly Word[]): void {
    const [state, code] = words;
    if (words.length === 2 && /^[01]+$/.test(code.text)) this.codes.push({ state, code });
    else this.findings.push(finding('syntax', line, "Expected a state and its bits after '.code'"));
  }

  private addRow(line: Word): void {
    const widths = (this.widths ??= this.header.widthsFor(line));
    this.header.endLabels();
    try {
      this.rows.push(readRow(line, ...widths));
    } catch (error) {
      if (!(error instanceof FindingError)) throw error;
      this.findings.push(error.finding);
    }
  }

  private finish(heading: Span): KissText {
    const { header, findings, given, rows, codes } = this;
    const [inputs, outputs] = this.widths ?? header.widthsFor(heading);
    return {
      name: header.name,
      inputs: header.columnsOf(header.inputs, inputs, findings),
      outputs: header.columnsOf(header.outputs, outputs, findings),
      rows,
      reset: given.get('.r'),
      codes,
      declared: { rows: given.get('.p'), states: given.get('.s') },
      register: this.register ?? heading,
      heading,
    };
  }
}

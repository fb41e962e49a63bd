import { count } from '../../../protocol/numbers';
import { type Finding, finding, FindingError } from '../../findings/catalogue';
import type { SourceFile, Span } from '../../source';
import { linesOf, type Word } from '../lines';
import { type Column, Header, type PlaType } from './header';
import { looksLikeRow, type Row, RowReader } from './rows';

/** A PLA as written, less its broken rows. */
export interface PlaText {
  readonly name?: string;
  readonly type: PlaType;
  readonly inputs: readonly Column[];
  readonly outputs: readonly Column[];
  readonly rows: readonly Row[];
  /** The first directive. */
  readonly heading: Span;
}

/** Where every row has the same fault, a few findings say as much as all. */
const MOST_FINDINGS = 20;

/** There is no text if the file is empty, or its columns cannot be known. */
export function readPla(source: SourceFile): { text?: PlaText; findings: Finding[] } {
  const reader = new PlaReader();
  const { findings } = reader;
  try {
    const text = reader.read(source);
    return { text, findings };
  } catch (error) {
    if (!(error instanceof FindingError)) throw error;
    return { findings: [...findings, error.finding] };
  }
}

const isDirective = ({ text }: Word): boolean => text.startsWith('.');

class PlaReader {
  readonly findings: Finding[] = [];
  private readonly header = new Header();
  private heading?: Word;
  private rows?: RowReader;

  read(source: SourceFile): PlaText | undefined {
    let last: Word | undefined;
    let isEnded = false;
    for (const line of linesOf(source)) {
      if (isEnded) {
        this.findings.push(finding('table', line, "The text after '.e' is not read"));
        break;
      }
      last = line;
      isEnded = /^\.e(?:nd)?$/i.test(line.text);
      if (!isEnded) this.readLine(line);
      if (this.findings.length > MOST_FINDINGS) {
        throw new FindingError('syntax', line, 'After so many faults, the rest is not read');
      }
    }
    return last && this.finish(this.rowReader(this.heading ?? last));
  }

  private readLine(line: Word): void {
    const { header } = this;
    if (isDirective(line)) {
      this.rows?.finishRow();
      this.heading ??= line;
      const warning = header.read(line);
      if (warning !== undefined) this.findings.push(warning);
    } else if (looksLikeRow(line)) {
      header.endLabels();
      this.rowReader(line).read(line);
    } else if (this.heading === undefined) {
      this.findings.push(finding('table', line, 'Text before the first directive is not read'));
    } else if (!header.continueLabels(line)) {
      this.rowReader(line).read(line);
    }
  }

  private rowReader(user: Span): RowReader {
    if (this.rows !== undefined) return this.rows;
    const { header } = this;
    const [inputs, outputs] = header.widthsFor(user);
    return (this.rows = new RowReader(inputs, outputs, this.findings));
  }

  private finish(rows: RowReader): PlaText {
    const { header, findings } = this;
    rows.finishRow();
    const declared = header.counts.get('.p');
    const isSound = findings.every(({ severity }) => severity !== 'error');
    if (declared !== undefined && declared !== rows.count && isSound) {
      const message = `The PLA has ${count(rows.count, 'row')}, not ${declared.toLocaleString('en-US')}`;
      findings.push(finding('table', header.lines.get('.p')!, message));
    }
    return {
      name: header.name,
      type: header.type,
      inputs: header.columnsOf(header.inputs, rows.inputCount, findings),
      outputs: header.columnsOf(header.outputs, rows.outputCount, findings),
      rows: rows.rows,
      heading: this.heading!,
    };
  }
}

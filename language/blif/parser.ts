import { type Finding, finding } from '../findings/catalogue';
import type { SourceFile, Span } from '../source';
import { parseRule } from '../syntax/token-parser';
import { firstToken, spanBetween, type Token } from '../syntax/tokens';
import { CoverReader, type CoverRows } from './cover-rows';
import { unsupported, usage } from './directives';
import type { Directive, Names } from './generated/ast';
import { rules } from './generated/parser';
import { Lexer } from './lexer';

/** A `.names` whose rows have been read. */
export type NamesLine = Names & { table: CoverRows };

/** Text that has a finding and no tree. */
export interface BrokenLine {
  readonly $type: 'BrokenLine';
  readonly tokens: readonly Token[];
  readonly span: Span;
}

export type Line = Exclude<Directive, Names> | NamesLine | BrokenLine;

/** Reads each directive by itself, so that a broken one gets one finding and costs no other. */
export class LineReader {
  readonly findings: Finding[] = [];
  private readonly lexer: Lexer;
  private readonly covers = new CoverReader();

  constructor(file: SourceFile, start: number = 0) {
    this.lexer = new Lexer(file, start);
  }

  *lines(): Generator<Line> {
    const { lexer, findings } = this;
    for (let tokens = lexer.next(); tokens.length > 0; tokens = lexer.next()) {
      const { line, fault } = parseLine(tokens, this.covers);
      if (fault !== undefined) {
        findings.push(fault);
      } else if (lexer.strayContinuation !== undefined) {
        const message = "This '\\' continues the line, but the next line is another directive";
        findings.push(finding('syntax', lexer.strayContinuation, message));
      }
      yield line ?? { $type: 'BrokenLine', tokens, span: spanBetween(tokens[0], tokens.at(-1)!) };
    }
  }

  skipTo(offset: number): void {
    this.lexer.offset = offset;
  }
}

export function parseLines(file: SourceFile): { lines: Line[]; findings: Finding[] } {
  const reader = new LineReader(file);
  return { lines: [...reader.lines()], findings: reader.findings };
}

function parseLine(tokens: Token[], covers: CoverReader): { line?: Line; fault?: Finding } {
  const outcome = parseRule<Directive>(rules.Directive, tokens);
  if (outcome.failure !== undefined)
    return { fault: explainFailure(tokens, outcome.failure.index) };
  const { node, next } = outcome;
  if (next < tokens.length) return { fault: explainFailure(tokens, next) };
  if (node.$type !== 'Names') return { line: node };
  const table = covers.read(node.rows && firstToken(node.rows), node.signals.length - 1);
  return 'cover' in table ? { line: Object.assign(node, { table }) } : { fault: table };
}

function explainFailure(tokens: readonly Token[], stop: number): Finding {
  const [first] = tokens;
  if (first.kind === 'ROWS') {
    const [word] = /^\S{1,40}/u.exec(first.image) ?? [''];
    const span = { file: first.file, start: first.start, end: first.start + word.length };
    return /^[01-]+$/.test(word)
      ? finding('syntax', span, "This row belongs to no '.names'")
      : finding('syntax', span, `Expected a directive such as '.names', not ${quote(word)}`);
  }
  const construct = unsupported.get(first.kind);
  if (construct !== undefined) {
    return finding('unsupported', first, `'${first.kind}', ${construct}, cannot be synthesized`);
  }
  const form = usage.get(first.kind);
  if (form === undefined) {
    return finding('syntax', first, `${quote(first.image)} is not a directive of BLIF`);
  }
  const misfit = tokens.at(stop);
  if (misfit === undefined || misfit.kind === 'ROWS') {
    return finding('syntax', tokens[stop - 1], `This line ends too early: expected '${form}'`);
  }
  if (misfit.kind === 'PIN' && tokens[stop - 1].kind === '=') {
    const pin = tokens[stop - 2];
    return finding('syntax', pin, `Expected a signal after ${quote(`${pin.image}=`)}`);
  }
  return finding('syntax', misfit, `${quote(misfit.image)} does not fit here: expected '${form}'`);
}

/** Keeps control characters, and the length of a line that is not text, out of a message. */
function quote(word: string): string {
  const shown = word.length > 40 ? `${word.slice(0, 40)}…` : word;
  return `'${shown.replace(/\p{Cc}/gu, '\uFFFD')}'`;
}

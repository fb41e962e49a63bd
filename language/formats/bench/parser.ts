import type { Formula } from '../../../engine/boolean/formula';
import type { Bit } from '../../../engine/netlist/netlist';
import { type Finding, FindingError } from '../../findings/catalogue';
import { limits, pastLimit } from '../../limits';
import type { Word } from '../../named-nets';
import type { SourceFile, Span } from '../../source';
import { formulaOfGate, formulaOfTable, gateTypes } from './gates';

export interface PortLine {
  readonly kind: 'input' | 'output';
  readonly span: Span;
  readonly signal: Word;
}

interface Assignment {
  readonly span: Span;
  readonly signal: Word;
  readonly inputs: readonly Word[];
}

export interface GateLine extends Assignment {
  readonly kind: 'gate';
  /** Variable `i` is input `i`. */
  readonly formula: Formula;
}

export interface FlipFlopLine extends Assignment {
  readonly kind: 'flipFlop';
  readonly initial: Bit;
}

/** A line with a finding, and the words on it. */
export interface BrokenLine {
  readonly kind: 'broken';
  readonly span: Span;
  readonly tokens: readonly Word[];
}

export type Line = PortLine | GateLine | FlipFlopLine | BrokenLine;

/** What cannot be part of a name. */
export const SEPARATORS = String.raw`\s(),=#`;

const NAME = new RegExp(`[^${SEPARATORS}]+`, 'y');
const NAMES = new RegExp(NAME, 'g');
/** Old files end in the character that marks the end of a text under DOS. */
const SPACE_OR_COMMENT = new RegExp(String.raw`[\s\x1a]+|#[^\r\n]*`, 'y');
const SPACE = /\s*/y;
const BLANKS = /[^\S\r\n]*/y;
const CODE_ON_LINE = /[^\r\n#]*/y;
const END_OF_STATEMENT = /[^\S\r\n]*(?:[\r\n#]|$)/y;
/** A list goes on over several lines only if it is closed before the next statement. */
const CLOSED_LIST = /[^()=#]*\)/y;

export function parseLines(file: SourceFile): { lines: Line[]; findings: Finding[] } {
  return new Parser(file).parse();
}

class Parser {
  private offset = 0;
  /** What may stand between two words here. */
  private gap = BLANKS;
  /** By the type or the table, and the number of inputs. */
  private readonly formulas = new Map<string, Formula | undefined>();

  constructor(private readonly file: SourceFile) {}

  parse(): { lines: Line[]; findings: Finding[] } {
    const lines: Line[] = [];
    const findings: Finding[] = [];
    while (this.offset < this.file.text.length) {
      if (this.skip(SPACE_OR_COMMENT)) continue;
      const start = this.offset;
      try {
        lines.push(this.statement(start));
      } catch (error) {
        if (!(error instanceof FindingError)) throw error;
        findings.push(error.finding);
        lines.push(this.brokenLine(start));
      }
    }
    return { lines, findings };
  }

  private statement(start: number): Line {
    this.gap = BLANKS;
    const first = this.word('INPUT, OUTPUT or the name of a signal');
    const kind = first.image.toLowerCase();
    if (this.accept('=')) return this.assignment(first, start);
    if (kind !== 'input' && kind !== 'output') throw this.expected(`'=' after '${first.image}'`);
    if (!this.accept('(')) throw this.expected("'('");
    const signal = this.word('the name of a signal');
    if (!this.accept(')')) throw this.expected("')'");
    return { kind, signal, span: this.finish(start) };
  }

  private assignment(signal: Word, start: number): GateLine | FlipFlopLine {
    const name = this.word('the type of a gate');
    const key = name.image.toUpperCase();
    const type = gateTypes.get(key);
    if (type === undefined) {
      const known = 'AND, NAND, OR, NOR, XOR, XNOR, NOT, BUFF, DFF, MUX, LUT, gnd and vdd';
      throw new FindingError('syntax', name, `The gate '${name.image}' is none of ${known}`);
    }
    const table = key === 'LUT' ? this.word('a table such as 0x8') : undefined;
    const inputs = this.list(type.inputCount === 0 || table !== undefined);
    const span = this.finish(start);
    const { inputCount = inputs.length, initial } = type;
    if (inputs.length !== inputCount) {
      const wanted = `${inputCount} input${inputCount === 1 ? '' : 's'}`;
      throw new FindingError(
        'invalid',
        span,
        `'${name.image}' takes ${wanted}, not ${inputs.length}`,
      );
    }
    if (initial !== undefined) return flipFlop({ span, signal, inputs }, initial);
    const formula = table
      ? this.tableFormula(table, inputCount)
      : this.formula(`${key} ${inputCount}`, () => formulaOfGate(type, inputCount))!;
    return { kind: 'gate', span, signal, inputs, formula };
  }

  private list(mayBeEmpty: boolean): Word[] {
    if (!this.accept('(')) {
      if (mayBeEmpty) return [];
      throw this.expected("'('");
    }
    if (mayBeEmpty && this.accept(')')) return [];
    if (this.sees(CLOSED_LIST)) this.gap = SPACE;
    const words = [];
    do words.push(this.word('the name of a signal'));
    while (this.accept(','));
    if (!this.accept(')')) throw this.expected("',' or ')'");
    return words;
  }

  private tableFormula(table: Word, inputCount: number): Formula {
    const digits = /^0x([\da-f]+)$/i.exec(table.image)?.[1];
    if (digits === undefined)
      throw new FindingError('syntax', table, 'Expected a table such as 0x8');
    if (inputCount > limits.tableInputs) {
      throw new FindingError('limit', table, pastLimit('tableInputs', 'It has too many inputs'));
    }
    const formula = this.formula(`0x${digits} ${inputCount}`, () =>
      formulaOfTable(digits, inputCount),
    );
    if (formula !== undefined) return formula;
    const message = `This table has more than the ${2 ** inputCount} bits that its inputs select`;
    throw new FindingError('invalid', table, message);
  }

  private formula(key: string, make: () => Formula | undefined): Formula | undefined {
    if (!this.formulas.has(key)) this.formulas.set(key, make());
    return this.formulas.get(key);
  }

  private finish(start: number): Span {
    if (!this.sees(END_OF_STATEMENT)) throw this.expected('the end of the line');
    return { file: this.file, start, end: this.offset };
  }

  private brokenLine(start: number): BrokenLine {
    const { file } = this;
    this.skip(CODE_ON_LINE);
    const text = file.text.slice(start, this.offset).trimEnd();
    const tokens = [...text.matchAll(NAMES)].map(({ 0: image, index }) => ({
      file,
      start: start + index,
      end: start + index + image.length,
      image,
    }));
    return { kind: 'broken', span: { file, start, end: start + text.length }, tokens };
  }

  private word(what: string): Word {
    this.skip(this.gap);
    const { file, offset: start } = this;
    if (!this.skip(NAME)) throw this.expected(what);
    return { file, start, end: this.offset, image: file.text.slice(start, this.offset) };
  }

  private accept(mark: string): boolean {
    const before = this.offset;
    this.skip(this.gap);
    const found = this.file.text[this.offset] === mark;
    this.offset = found ? this.offset + 1 : before;
    return found;
  }

  private sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.offset;
    return pattern.test(this.file.text);
  }

  private skip(pattern: RegExp): boolean {
    if (!this.sees(pattern)) return false;
    this.offset = pattern.lastIndex;
    return true;
  }

  /** Marks the next word or sign, or at the end of a line the last. */
  private expected(what: string): FindingError {
    const { file } = this;
    const atEnd = this.sees(END_OF_STATEMENT);
    if (!atEnd) this.skip(BLANKS);
    const start = this.offset - Number(atEnd);
    const end = !atEnd && this.sees(NAME) ? NAME.lastIndex : start + 1;
    return new FindingError('syntax', { file, start, end }, `Expected ${what}`);
  }
}

/** ABC writes `DFFRSE` with all four controls tied low, and gives them no meaning otherwise. */
function flipFlop({ span, signal, inputs }: Assignment, initial: Bit): FlipFlopLine {
  const control = inputs.slice(1).find(({ image }) => image.toLowerCase() !== 'gnd');
  if (control !== undefined) {
    throw new FindingError('unsupported', control, "The controls of a 'DFFRSE' must all be 'gnd'");
  }
  return { kind: 'flipFlop', span, signal, inputs: [inputs[0]], initial };
}

import type { Formula } from '../../engine/boolean/formula';
import { FindingError } from '../findings/catalogue';
import { limits, pastLimit } from '../limits';
import type { SourceFile, Span } from '../source';

export interface Word {
  /** Without its quotes. */
  readonly text: string;
  readonly span: Span;
}

const BLANK = /\s*(?:#[^\r\n]*\s*)*/y;
const FIELD = /"[^"\r\n]*"|[^\s#"]+/y;
const PIN_NAME = /"[^"\r\n]*"|[^\s#"=;!'*&+|^()]+/y;
const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const KEYWORD = /(?:GATE|LATCH|PIN|SEQ|CONTROL|CONSTRAINT)(?![^\s"#])/y;

/** Reads the fields and formulas of a genlib file. A fault is thrown as a `FindingError`. */
export class GenlibScanner {
  private offset = 0;
  /** Where the last field ended. */
  private end = 0;

  constructor(private readonly file: SourceFile) {
    this.advance(0);
  }

  get finished(): boolean {
    return this.offset >= this.file.text.length;
  }

  get keyword(): string | undefined {
    return this.peek(KEYWORD);
  }

  acceptKeyword(keyword: string): boolean {
    return this.keyword === keyword && this.accept(keyword);
  }

  /** Moves to the start of the next cell. */
  skipToCell(): void {
    while (!this.finished && this.keyword !== 'GATE' && this.keyword !== 'LATCH') {
      this.advance(this.peek(FIELD)?.length ?? 1);
    }
  }

  field(what: string): Word {
    return this.word(FIELD, what);
  }

  pinName(what: string): Word {
    return this.word(PIN_NAME, what);
  }

  number(what: string): number {
    const text = this.peek(FIELD) ?? '';
    if (!NUMBER.test(text) || !Number.isFinite(Number(text))) this.fail(`${what}, a number`);
    this.advance(text.length);
    return Number(text);
  }

  choice<Value>(choices: Readonly<Record<string, Value>>): Value {
    const text = this.peek(FIELD) ?? '';
    if (!Object.hasOwn(choices, text)) this.fail(`one of ${Object.keys(choices).join(', ')}`);
    this.advance(text.length);
    return choices[text];
  }

  expect(symbol: string): void {
    if (!this.accept(symbol)) this.fail(`'${symbol}'`);
  }

  /** A variable's index is its place in `variables`, which gains those that are new. */
  formula(variables: Word[], depth: number = 0): Formula {
    const product = (): Formula =>
      this.series(
        'and',
        () => this.factor(variables, depth),
        () => this.accept('*') || this.accept('&') || this.startsFactor(),
      );
    const parity = (): Formula => this.series('xor', product, () => this.accept('^'));
    return this.series('or', parity, () => this.accept('+') || this.accept('|'));
  }

  /** A field that is missing altogether is reported where the last one ended. */
  fail(expected: string): never {
    const found = this.peek(FIELD) ?? this.file.text.charAt(this.offset);
    const missing = this.end > 0 && (this.finished || this.keyword !== undefined);
    const span = missing ? this.span(this.end, 0) : this.span(this.offset, found.length);
    const printable = /^[ -~]{1,40}$/.test(found) ? `'${found}'` : 'other text';
    const message = `Expected ${expected}, found ${this.finished ? 'the end of the file' : printable}`;
    throw new FindingError('syntax', span, message);
  }

  private series(kind: 'and' | 'or' | 'xor', operand: () => Formula, more: () => boolean): Formula {
    const operands = [operand()];
    while (more()) operands.push(operand());
    return operands.length === 1 ? operands[0] : { kind, operands };
  }

  private startsFactor(): boolean {
    const next = this.file.text[this.offset];
    return next === '!' || next === '(' || (!this.keyword && this.peek(PIN_NAME) !== undefined);
  }

  private factor(variables: Word[], depth: number): Formula {
    let inverted = false;
    while (this.accept('!')) inverted = !inverted;
    const operand = this.primary(variables, depth);
    while (this.accept("'")) inverted = !inverted;
    return inverted ? { kind: 'not', operand } : operand;
  }

  private primary(variables: Word[], depth: number): Formula {
    if (depth > limits.cellFormulaDepth) {
      const message = pastLimit('cellFormulaDepth', 'The function is nested too deeply');
      throw new FindingError('limit', this.span(this.offset, 0), message);
    }
    if (this.accept('(')) {
      const inner = this.formula(variables, depth + 1);
      this.expect(')');
      return inner;
    }
    const name = this.pinName("a pin's name");
    if (/^CONST[01]$/.test(name.text)) return { kind: 'constant', value: name.text === 'CONST1' };
    const known = variables.findIndex(({ text }) => text === name.text);
    return { kind: 'variable', index: known >= 0 ? known : variables.push(name) - 1 };
  }

  private word(pattern: RegExp, what: string): Word {
    const text = this.peek(pattern);
    if (text === undefined || text === '""' || this.keyword !== undefined) this.fail(what);
    const span = this.span(this.offset, text.length);
    this.advance(text.length);
    return { text: text.startsWith('"') ? text.slice(1, -1) : text, span };
  }

  private accept(symbol: string): boolean {
    if (!this.file.text.startsWith(symbol, this.offset)) return false;
    this.advance(symbol.length);
    return true;
  }

  private peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    return pattern.exec(this.file.text)?.[0];
  }

  private advance(length: number): void {
    this.end = this.offset += length;
    this.offset += this.peek(BLANK)?.length ?? 0;
  }

  private span(start: number, length: number): Span {
    return { file: this.file, start, end: start + length };
  }
}

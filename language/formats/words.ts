import { type FindingCode, FindingError } from '../findings/catalogue';
import type { SourceFile, Span } from '../source';

const DECIMAL = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;
const MOST_QUOTED = 60;

/** A cursor on the words of a file. A fault is a `FindingError` at the present word. */
export class Words {
  /** The present word, or the empty text at the end. */
  text = '';
  start = 0;
  /** A line break lies between the last word and this one, or there is no last. */
  startsLine = true;
  private end = 0;
  private lastEnd = 0;
  private readonly pattern: RegExp;

  /** `word` matches a word. Between words lie white space and comments from `#` on. */
  constructor(
    readonly file: SourceFile,
    word: RegExp,
  ) {
    this.pattern = new RegExp(`#[^\\n\\r]*|[\\n\\r]|${word.source}`, `g${word.flags}`);
    this.take();
    this.startsLine = true;
  }

  get isAtEnd(): boolean {
    return this.text === '';
  }

  get endsLine(): boolean {
    return this.startsLine || this.isAtEnd;
  }

  get span(): Span {
    return { file: this.file, start: this.start, end: this.end };
  }

  /** Returns the present word, and moves on. */
  take(): string {
    const { text, pattern, file } = this;
    this.lastEnd = pattern.lastIndex = this.end;
    this.startsLine = false;
    let match = pattern.exec(file.text);
    for (; match !== null && '#\n\r'.includes(match[0][0]); match = pattern.exec(file.text)) {
      this.startsLine = true;
    }
    this.text = match?.[0] ?? '';
    this.start = match?.index ?? file.text.length;
    this.end = this.start + this.text.length;
    return text;
  }

  /** Keywords are given in capitals, and match in any case. */
  is(keyword: string): boolean {
    return this.text.length === keyword.length && this.text.toUpperCase() === keyword;
  }

  skip(keyword: string): boolean {
    return this.is(keyword) && this.take() !== '';
  }

  expect(keyword: string): void {
    if (!this.skip(keyword)) this.expected(`'${keyword}'`);
  }

  get isNumber(): boolean {
    return DECIMAL.test(this.text) && Number.isFinite(Number(this.text));
  }

  number(what: string, least: number = -Infinity): number {
    if (!this.isNumber || Number(this.text) < least) this.expected(what);
    return Number(this.take());
  }

  positive(what: string): number {
    return this.number(`${what}, above 0`, Number.MIN_VALUE);
  }

  /** For formats of lines: the present word must lie on the line of the last. */
  onLine(what: string): this {
    if (!this.endsLine) return this;
    const span = { file: this.file, start: this.lastEnd, end: this.lastEnd };
    throw new FindingError('syntax', span, `Expected ${what} before the end of the line`);
  }

  endLine(): void {
    if (!this.endsLine) this.expected('the end of the line');
  }

  skipLine(): void {
    while (!this.endsLine) this.take();
  }

  expected(what: string): never {
    const found = this.isAtEnd ? 'the end of the file' : `'${this.text.slice(0, MOST_QUOTED)}'`;
    return this.refuse('syntax', `Expected ${what}, and found ${found}`);
  }

  refuse(code: FindingCode, message: string): never {
    throw new FindingError(code, this.span, message);
  }
}

import type { SourceFile, Span } from '../source';
import { makeToken, retag, type Token } from '../syntax/tokens';
import { ignored, isDirective, usage } from './directives';

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const HASH = 35;
const DOT = 46;
const EQUALS = 61;
const BACKSLASH = 92;

const isLineBreak = (code: number): boolean => code === LINE_FEED || code === CARRIAGE_RETURN;

/** Control characters, the no-break space and the byte-order mark separate words too. */
const isBlank = (code: number): boolean =>
  code <= 32 ? !isLineBreak(code) : code === 0xa0 || code === 0xfeff;

const TRIGGER = /^(fe|re|ah|al|as)$/;
const INITIAL = /^[0-3]$/;
const QUOTED = /"(\\.|[^"\\\r\n])*"/y;
const END_OF_STATE_TABLE = /^[ \t]*\.end_kiss\b|(?=^[ \t]*\.(end|model)\b)/gm;

/** Splits BLIF into directives, each a list of tokens. All the rows of a cover are one token. */
export class Lexer {
  /** A backslash in the last directive that continued it into the next one. */
  strayContinuation: Span | undefined;
  private readonly text: string;
  private tokens: Token[] = [];

  constructor(
    private readonly file: SourceFile,
    public offset: number = 0,
  ) {
    this.text = file.text;
  }

  /** The next directive; or lines that belong to none, as one `ROWS` token. Empty at the end. */
  next(): Token[] {
    this.tokens = [];
    this.strayContinuation = undefined;
    this.skipEmptyLines();
    if (this.text.charCodeAt(this.offset) === DOT) this.readDirective();
    else this.readRows();
    return this.tokens;
  }

  private readDirective(): void {
    const start = this.offset;
    const keyword = this.text.slice(start, this.skipWord());
    if (ignored.has(keyword)) {
      this.add('TIMING', start);
      while (this.findWord()) this.skipWord();
      return;
    }
    this.add(keyword, start);
    switch (keyword) {
      case '.latch':
        return this.readLatch();
      case '.subckt':
      case '.subcircuit':
      case '.gate':
        this.readName();
        return this.readConnections();
      case '.mlatch':
        this.readName();
        this.readConnections();
        if (this.tokens.at(-2)?.kind === 'NAME') this.reclassify(-1, INITIAL, 'INITIAL');
        return;
      case '.gateinit':
        this.readConnections();
        return this.reclassify(3, INITIAL, 'INITIAL');
      case '.attr':
      case '.param':
        this.readName();
        return this.readValue();
      case '.start_kiss':
        END_OF_STATE_TABLE.lastIndex = this.offset;
        this.offset = END_OF_STATE_TABLE.test(this.text)
          ? END_OF_STATE_TABLE.lastIndex
          : this.text.length;
        return;
    }
    while (this.readName());
    // Rows after an unknown directive are its own: it is most likely a half-typed `.names`.
    if (keyword === '.names' || !usage.has(keyword)) this.readRows();
  }

  private readName(): boolean {
    if (!this.findWord()) return false;
    const start = this.offset;
    this.skipWord();
    this.add('NAME', start);
    return true;
  }

  private readLatch(): void {
    while (this.readName());
    this.reclassify(3, TRIGGER);
    this.reclassify(3, INITIAL, 'INITIAL');
    this.reclassify(5, INITIAL, 'INITIAL');
  }

  /** A pin ends at the first `=`, which blanks may surround. A signal next to it may hold more. */
  private readConnections(): void {
    while (this.findWord()) {
      const start = this.offset;
      const previous = this.tokens[this.tokens.length - 1];
      if (previous.kind === '=' && previous.end === start) {
        this.readName();
      } else if (this.text.charCodeAt(start) === EQUALS) {
        if (previous.kind === 'NAME') this.reclassify(-1, /./, 'PIN');
        this.offset++;
        this.add('=', start);
      } else {
        this.skipWord(EQUALS);
        this.add(this.text.charCodeAt(this.offset) === EQUALS ? 'PIN' : 'NAME', start);
      }
    }
  }

  /** The rest of the line. A `#` between quotes starts no comment. */
  private readValue(): void {
    if (!this.findWord()) return;
    const start = (QUOTED.lastIndex = this.offset);
    if (QUOTED.test(this.text)) this.offset = QUOTED.lastIndex;
    let end = this.offset;
    while (this.findWord()) end = this.skipWord();
    this.add('VALUE', start, end);
  }

  /** All lines up to the next directive, without the comments before and after them. */
  private readRows(): void {
    this.skipEmptyLines();
    const start = this.offset;
    let end = start;
    while (this.offset < this.text.length && this.text.charCodeAt(this.offset) !== DOT) {
      while (this.findWord()) end = this.skipWord();
      this.skipEmptyLines();
    }
    if (end > start) this.add('ROWS', start, end);
  }

  private add(kind: string, start: number, end: number = this.offset): void {
    this.tokens.push(makeToken(kind, this.text.slice(start, end), this.file, start, end));
  }

  /** Gives a word that matches another kind; without one, it becomes a keyword. */
  private reclassify(index: number, pattern: RegExp, kind?: string): void {
    const token = this.tokens.at(index);
    if (token?.kind !== 'NAME' || !pattern.test(token.image)) return;
    retag(token, kind ?? token.image);
  }

  /** Moves to the next word of this line and its continuations, if there is one. */
  private findWord(): boolean {
    const { text } = this;
    for (;;) {
      this.offset = this.afterBlanks(this.offset);
      if (this.endsLine(this.offset)) return false;
      if (!this.continues(this.offset)) return true;
      const backslash = this.offset;
      this.skipToLineBreak();
      const lineBreak = this.offset;
      this.offset = this.afterBlanks(lineBreak + (text.startsWith('\r\n', lineBreak) ? 2 : 1));
      const start = this.offset;
      if (text.charCodeAt(start) === DOT && isDirective(text.slice(start, this.skipWord()))) {
        this.strayContinuation = { file: this.file, start: backslash, end: backslash + 1 };
        this.offset = lineBreak;
        return false;
      }
      this.offset = start;
    }
  }

  private skipWord(separator: number = HASH): number {
    const { text } = this;
    let offset = this.offset;
    for (; offset < text.length; offset++) {
      const code = text.charCodeAt(offset);
      if (code <= 32 || code === HASH || code === separator || isBlank(code)) break;
      if (code === BACKSLASH && this.continues(offset)) break;
    }
    return (this.offset = offset);
  }

  private skipEmptyLines(): void {
    for (;;) {
      this.offset = this.afterBlanks(this.offset);
      const code = this.text.charCodeAt(this.offset);
      if (code === HASH) this.skipToLineBreak();
      else if (isLineBreak(code)) this.offset++;
      else return;
    }
  }

  private skipToLineBreak(): void {
    const { text } = this;
    while (this.offset < text.length && !isLineBreak(text.charCodeAt(this.offset))) this.offset++;
  }

  private afterBlanks(offset: number): number {
    while (offset < this.text.length && isBlank(this.text.charCodeAt(offset))) offset++;
    return offset;
  }

  private endsLine(offset: number): boolean {
    const code = this.text.charCodeAt(offset);
    return offset >= this.text.length || isLineBreak(code) || code === HASH;
  }

  /** A backslash elsewhere than at the end of a line is part of a name. */
  private continues(offset: number): boolean {
    return (
      this.text.charCodeAt(offset) === BACKSLASH && this.endsLine(this.afterBlanks(offset + 1))
    );
  }
}

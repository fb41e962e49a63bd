export type LexemeKind =
  | 'word'
  | 'escaped'
  | 'system'
  | 'number'
  /** The part of a number from its apostrophe on. */
  | 'based'
  | 'string'
  | 'operator'
  | 'directive'
  | 'comment'
  | 'attribute'
  /** An open comment or string, or a character that Verilog has no use for. */
  | 'broken'
  | 'end';

const patterns = {
  number: /\d[\d_]*(?:\.\d[\d_]*)?(?:[eE][+-]?\d[\d_]*)?(?:(?:[munpf]?s|step)\b)?/y,
  based:
    /'(?:[sS]?(?:[dD][ \t]*[\dxXzZ][\w]*|[bBoOhH][ \t]*[\da-fA-FxXzZ?_][\w?]*|[dDbBoOhH]\??)|[01xXzZ](?!\w))/y,
  apostrophe: /'\s*[({]/y,
  string: /"(?:[^"\\\r\n]|\\\r\n|\\[^])*"/y,
  escaped: /\\\S+/y,
  lineComment: /\/\/[^\r\n]*/y,
  attribute: /\(\*(?!\s*\))(?:"(?:[^"\\\r\n]|\\.)*"|[^;"])*?\*\)/y,
  operator:
    /<<<=|>>>=|<<<|>>>|<<=|>>=|===|!==|==\?|!=\?|<->|\|->|\|=>|\*\*|\+\+|--|&&|\|\||<<|>>|~[&|^]|\^~|[-+*/%&|^<>=!]=|[-+]:|::|->|\.\*|##|[-+*/%&|^<>=!~?:;,.#@(){}[\]]/y,
};

const isWordStart = (code: number): boolean =>
  ((code | 32) >= 97 && (code | 32) <= 122) || code === 95;
const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isWordPart = (code: number): boolean => isWordStart(code) || isDigit(code) || code === 36;
const isSpace = (code: number): boolean => code <= 32 || code === 0xa0 || code === 0xfeff;

const operatorStarts = new Uint8Array(128);
for (const character of '-+*/%&|^<>=!~?:;,.#@(){}[]') operatorStarts[character.charCodeAt(0)] = 1;

/** Most operators, which so need no pattern. */
const isLoneOperator = (code: number, next: number): boolean =>
  code < 128 && operatorStarts[code] === 1 && (next <= 32 || isWordPart(next));

/** Cuts Verilog text into lexemes. The last one read lies from `start` to `offset`. */
export class Scanner {
  start = 0;

  constructor(
    readonly text: string,
    public offset: number = 0,
  ) {}

  get image(): string {
    return this.text.slice(this.start, this.offset);
  }

  next(): LexemeKind {
    const { text } = this;
    while (this.offset < text.length && isSpace(text.charCodeAt(this.offset))) this.offset++;
    this.start = this.offset;
    if (this.offset >= text.length) return 'end';
    const code = text.charCodeAt(this.offset);
    if (isWordStart(code)) return this.word('word');
    if (isDigit(code) && this.take(patterns.number)) return 'number';
    if (isLoneOperator(code, text.charCodeAt(this.offset + 1))) {
      this.offset++;
      return 'operator';
    }
    return (
      this.symbol(text[this.offset]) ?? (this.take(patterns.operator) ? 'operator' : this.stray())
    );
  }

  /** Takes the text that a sticky pattern matches here, if it does. */
  take(pattern: RegExp): boolean {
    pattern.lastIndex = this.offset;
    if (!pattern.test(this.text)) return false;
    this.offset = pattern.lastIndex;
    return true;
  }

  /** The same, giving the text. */
  read(pattern: RegExp): string | undefined {
    this.start = this.offset;
    return this.take(pattern) ? this.image : undefined;
  }

  private symbol(first: string): LexemeKind | undefined {
    switch (first) {
      case ';':
      case ',':
      case ')':
      case '[':
      case ']':
        this.offset++;
        return 'operator';
      case '$':
        return this.word('system');
      case '`':
        return this.word('directive');
      case '\\':
        return this.take(patterns.escaped) ? 'escaped' : undefined;
      case "'":
        if (this.take(patterns.based)) return 'based';
        return this.take(patterns.apostrophe) ? 'operator' : undefined;
      case '"':
        if (this.take(patterns.string)) return 'string';
        this.take(/[^\r\n]*/y);
        return 'broken';
      case '(':
        return this.text[this.offset + 1] === '*' && this.take(patterns.attribute)
          ? 'attribute'
          : undefined;
      case '/':
        return this.comment();
      default:
        return undefined;
    }
  }

  private comment(): LexemeKind | undefined {
    if (this.take(patterns.lineComment)) return 'comment';
    if (this.text[this.offset + 1] !== '*') return undefined;
    const close = this.text.indexOf('*/', this.offset + 2);
    this.offset = close < 0 ? this.offset + 2 : close + 2;
    return close < 0 ? 'broken' : 'comment';
  }

  private word(kind: LexemeKind): LexemeKind {
    do this.offset++;
    while (isWordPart(this.text.charCodeAt(this.offset)));
    return kind;
  }

  private stray(): LexemeKind {
    this.take(/[^]/uy);
    return 'broken';
  }
}

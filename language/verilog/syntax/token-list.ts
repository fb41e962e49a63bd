import type { Span } from '../../source';
import type { Token } from '../../syntax/tokens';
import { verilogGrammar } from './grammar';
import { systemVerilogKeywords, verilogKeywords } from './keywords';
import type { LexemeKind } from './scanner';

/** Stands where the preprocessor has reported a fault. It fits no rule, and needs no second message. */
export const REPORTED = 'REPORTED';
/** Text that is no token of Verilog. */
export const STRAY = 'STRAY';

const attributes = new WeakMap<Token, string[]>();

/** Whether the construct that starts at a token has an attribute, written as one or as a comment. */
export function hasAttribute(token: Token, name: string): boolean {
  return attributes.get(token)?.includes(name) ?? false;
}

const KEEP =
  /\b(?:syn_keep|syn_preserve|keep|preserve|dont_touch)\b(?!\s*=\s*(?:0|"false"|"no"|"0"))/i;
const CASE_PRAGMA = /\b(?:full_case|parallel_case)\b/g;
const PRAGMA_COMMENT = /^\/[/*]\s*(?:synopsys|synthesis|pragma|cadence|ambit)\b/;

/** Turns lexemes into the grammar's tokens, and notes the attributes on them. */
export class TokenList {
  readonly tokens: Token[] = [];
  private readonly grammar = verilogGrammar();
  private pending: string[] = [];

  add(lexeme: LexemeKind, image: string, span: Span, expanded: boolean): void {
    if (lexeme === 'attribute') this.pending.push(...attributeNames(image));
    else if (lexeme === 'comment') this.notePragma(image);
    else if (!this.joinsNumber(lexeme, image, span, expanded)) {
      this.push(
        this.kindOf(lexeme, image),
        lexeme === 'escaped' ? image.slice(1) : image,
        span,
        expanded,
      );
    }
  }

  /** Whether the last token is a number that still lacks its digits. */
  get awaitsDigits(): boolean {
    const last = this.tokens[this.tokens.length - 1];
    return last?.kind === 'NUMBER' && /'s?[bodh]$/i.test(last.image);
  }

  push(kind: string, image: string, { file, start, end }: Span, expanded: boolean): void {
    const token = this.grammar.parser.token(kind, image, file, start, end, expanded);
    this.tokens.push(token);
    if (this.pending.length === 0) return;
    attributes.set(token, this.pending);
    this.pending = [];
  }

  private kindOf(lexeme: LexemeKind, image: string): string {
    switch (lexeme) {
      case 'word':
        if (!verilogKeywords.has(image) && !systemVerilogKeywords.has(image)) return 'ID';
        return this.grammar.keywordClasses.get(image) ?? image;
      case 'escaped':
        return 'ID';
      case 'system':
        return 'SYSTEM_NAME';
      case 'number':
      case 'based':
        return 'NUMBER';
      case 'string':
        return 'STRING';
      case 'operator':
        return operatorKind(image);
      default:
        return STRAY;
    }
  }

  /** A size, a base and digits may stand apart, or come from different macros. A delay is no size. */
  private joinsNumber(lexeme: LexemeKind, image: string, span: Span, expanded: boolean): boolean {
    const last = this.tokens[this.tokens.length - 1];
    if (last?.kind !== 'NUMBER' || lexeme === 'operator') return false;
    const isSize =
      lexeme === 'based' &&
      /^[\d_]+$/.test(last.image) &&
      /^'s?[bodh]/i.test(image) &&
      this.tokens.at(-2)?.kind !== '#';
    const isDigits = (lexeme === 'number' || lexeme === 'word') && this.awaitsDigits;
    if (!isSize && !isDigits) return false;
    const end = span.file === last.file ? span.end : last.end;
    Object.assign(last, { image: last.image + image, end, expanded: last.expanded || expanded });
    return true;
  }

  /** A pragma follows what it is about: a `case` header, or a declaration. */
  private notePragma(comment: string): void {
    if (!PRAGMA_COMMENT.test(comment)) return;
    const { tokens } = this;
    for (const name of attributeNames(comment)) {
      const owner =
        name === 'keep'
          ? tokens[
              tokens.findLastIndex(
                (token, index) => index < tokens.length - 1 && ENDS_ITEM.has(token.image),
              ) + 1
            ]
          : tokens.findLast((token) => token.kind === 'CASE');
      if (owner !== undefined) attributes.set(owner, [...(attributes.get(owner) ?? []), name]);
    }
  }
}

const ENDS_ITEM = new Set([
  ';',
  'begin',
  'end',
  'endcase',
  'endfunction',
  'endtask',
  'endgenerate',
]);

function attributeNames(text: string): string[] {
  return [...(text.match(CASE_PRAGMA) ?? []), ...(KEEP.test(text) ? ['keep'] : [])];
}

function operatorKind(image: string): string {
  if (image.length === 1) return image;
  if (image[0] === "'") return image.endsWith('(') ? 'CAST' : 'PATTERN';
  if (image === '++' || image === '--') return 'INCREMENT';
  return /^(?:[-+*/%&|^]|<<<?|>>>?)=$/.test(image) ? 'COMPOUND_ASSIGN' : image;
}

import type { Span } from '../../source';
import { makeToken, type Token } from '../../syntax/tokens';
import { keywordClasses } from '../generated/parser';
import { addAttributes, attributeNames, notePragma } from './attributes';
import { isKeyword } from './keywords';
import type { LexemeKind } from './scanner';

/** Stands where the preprocessor has reported a fault. It fits no rule, and needs no second message. */
export const REPORTED = 'REPORTED';
/** Text that is no token of Verilog. */
export const STRAY = 'STRAY';

/** The image of the two tokens that stand for a unit that was passed over. */
export const PASSED_OVER = '(passed over)';

/** Turns lexemes into the grammar's tokens, and notes the attributes on them. */
export class TokenList {
  readonly tokens: Token[] = [];
  /** The editions that `begin_keywords` has named, innermost last. */
  readonly editions: string[] = [];
  private pending: string[] = [];

  add(lexeme: LexemeKind, image: string, span: Span, expanded: boolean): void {
    if (lexeme === 'attribute') this.pending.push(...attributeNames(image));
    else if (lexeme === 'comment') notePragma(image, this.tokens);
    else if (!this.joinsNumber(lexeme, image, span, expanded)) {
      this.push(
        this.kindOf(lexeme, image),
        lexeme === 'escaped' ? image.slice(1) : image,
        span,
        expanded,
      );
    }
  }

  passOver(span: Span): void {
    this.push('UNIT', PASSED_OVER, span, false);
    this.push('END_OF_UNIT', PASSED_OVER, span, false);
  }

  /** Whether the last token is a number that still lacks its digits. */
  get awaitsDigits(): boolean {
    const last = this.tokens[this.tokens.length - 1];
    return last?.kind === 'NUMBER' && /'s?[bodh]$/i.test(last.image);
  }

  push(kind: string, image: string, { file, start, end }: Span, expanded: boolean): void {
    const token = makeToken(kind, image, file, start, end, expanded);
    this.tokens.push(token);
    if (this.pending.length === 0) return;
    addAttributes(token, this.pending);
    this.pending = [];
  }

  private kindOf(lexeme: LexemeKind, image: string): string {
    switch (lexeme) {
      case 'word':
        if (!isKeyword(image, this.editions.at(-1))) return 'ID';
        return keywordClasses.get(image) ?? image;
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
    const isWordOfDigits =
      lexeme === 'word' &&
      this.awaitsDigits &&
      (expanded || (/h$/i.test(last.image) ? /^[\da-fxz_]+$/i : /^[xz][\dxz_]*$/i).test(image));
    const isDigits = isWordOfDigits || (lexeme === 'number' && this.awaitsDigits);
    if (!isSize && !isDigits) return false;
    const end = span.file === last.file ? span.end : last.end;
    Object.assign(last, { image: last.image + image, end, expanded: last.expanded || expanded });
    return true;
  }
}

function operatorKind(image: string): string {
  if (image.length === 1) return image;
  if (image[0] === "'") return image.endsWith('(') ? 'CAST' : 'PATTERN';
  if (image === '++' || image === '--') return 'INCREMENT';
  return /^(?:[-+*/%&|^]|<<<?|>>>?)=$/.test(image) ? 'COMPOUND_ASSIGN' : image;
}

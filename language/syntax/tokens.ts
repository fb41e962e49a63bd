import type { AstNode } from 'langium';
import type { SourceFile, Span } from '../source';

/** A token is its own span. One that a macro produced has the span of the macro's use. */
export interface Token extends Span {
  /** The keyword itself, or the name of the grammar's terminal. */
  readonly kind: string;
  readonly image: string;
  /** It came out of a macro. */
  readonly expanded: boolean;
}

/** A token of a kind that the grammar lacks fits no rule. */
export function makeToken(
  kind: string,
  image: string,
  file: SourceFile,
  start: number,
  end: number,
  expanded: boolean = false,
): Token {
  return { kind, image, file, start, end, expanded };
}

/** Changes the kind of a token, once its surroundings have shown what it is. */
export function retag(token: Token, kind: string): void {
  (token as { kind: string }).kind = kind;
}

/** Trees have no concrete syntax nodes; each node knows its first and last token instead. */
export interface LocatedNode extends AstNode {
  $first: Token;
  $last: Token;
}

export const firstToken = (node: AstNode): Token => (node as LocatedNode).$first;
export const lastToken = (node: AstNode): Token => (node as LocatedNode).$last;

export function spanOf(node: AstNode): Span {
  return spanBetween(firstToken(node), lastToken(node));
}

/** Text that ends in another file than it began in is located by its beginning. */
export function spanBetween(first: Span, last: Span): Span {
  const end = last.file === first.file ? Math.max(first.end, last.end) : first.end;
  return { file: first.file, start: first.start, end };
}

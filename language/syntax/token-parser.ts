import type { AstNode } from 'langium';
import { type LimitName, limits } from '../limits';
import type { LocatedNode, Token } from './tokens';

export type BuiltNode = LocatedNode & Record<string, unknown>;
type Rule = (parser: TokenParser) => BuiltNode;
/**
 * A grammar as `scripts/compile-grammar.mjs` compiles it.
 * @public Only the generated parsers name it.
 */
export type Rules = Readonly<Record<string, Rule>>;

export interface ParseFailure {
  /** The index of the token that does not fit; the number of tokens if they ran out. */
  readonly index: number;
  /** Some kinds of token that would have fitted, and the innermost rule under way. */
  readonly expected: readonly string[];
  readonly rule: string;
}

/** A tree is whole or absent: there is no recovery, so no node lacks a required property. */
export type ParseOutcome<Node> =
  | { readonly node: Node; readonly next: number; readonly failure?: undefined }
  | { readonly node?: undefined; readonly failure: ParseFailure };

/**
 * Reads one `rule` from `start` on. The caller decides whether tokens may be left over. No concrete
 * syntax tree is built and no `$container` is set. A terminal's value is its text.
 */
export function parseRule<Node extends AstNode>(
  rule: Rule,
  tokens: readonly Token[],
  start: number = 0,
): ParseOutcome<Node> {
  const parser = new TokenParser(tokens, start);
  try {
    return { node: rule(parser) as AstNode as Node, next: parser.index };
  } catch (thrown) {
    if (thrown instanceof Stop) return { failure: thrown.failure };
    throw thrown;
  }
}

/** Not an `Error`, whose stack trace would cost more than the parse. */
class Stop {
  constructor(readonly failure: ParseFailure) {}
}

/** Thrown out of `parseRule` at a text that is too deep for those who walk its tree. */
export class TooDeep extends RangeError {
  constructor(readonly limit: LimitName) {
    super(limit);
  }
}

/** The place in the tokens, and the steps that compiled rules are made of. */
export class TokenParser {
  /** That of the next token, or '' past the last. */
  kind: string;
  private depth = 0;

  constructor(
    private readonly tokens: readonly Token[],
    public index: number,
  ) {
    this.kind = tokens[index]?.kind ?? '';
  }

  get next(): Token {
    return this.tokens[this.index];
  }

  isAt(kind: string): boolean {
    return this.kind === kind;
  }

  take(kind: string, rule: string): string {
    if (this.kind !== kind) this.fail([kind], rule);
    const { tokens } = this;
    const { image } = tokens[this.index++];
    this.kind = this.index < tokens.length ? tokens[this.index].kind : '';
    return image;
  }

  fail(expected: Iterable<string>, rule: string): never {
    throw new Stop({ index: this.index, expected: [...expected], rule });
  }

  /** Comes before each call that can lead back to its caller, and `ascend` after it. */
  descend(): void {
    if (++this.depth > limits.nestingDepth) throw new TooDeep('nestingDepth');
  }

  ascend(): void {
    this.depth--;
  }

  finish(node: BuiltNode, first: Token): BuiltNode {
    node.$first = first;
    node.$last = this.tokens[this.index - 1];
    return node;
  }

  /** Reads operands joined by operators up to the level `loosest`. All group to the left. */
  infix(
    type: string,
    levels: ReadonlyMap<string, number>,
    operand: Rule,
    loosest: number = levels.size,
  ): BuiltNode {
    for (let left = operand(this), count = 1; ; count++) {
      const level = levels.get(this.kind);
      if (level === undefined || level > loosest) return left;
      if (count > limits.chainedOperators) throw new TooDeep('chainedOperators');
      const operator = this.take(this.kind, type);
      const right = this.infix(type, levels, operand, level - 1);
      left = { $type: type, $first: left.$first, $last: right.$last, left, operator, right };
    }
  }
}

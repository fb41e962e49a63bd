import type { SourceFile, Span } from '../../source';
import type { Token } from '../../syntax/tokens';
import type { Scope } from './scopes';

/** How many items lie before the first that fails `isBefore`; those that pass must come first. */
export function countBefore<Item>(
  items: readonly Item[],
  isBefore: (item: Item) => boolean,
): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >> 1;
    if (isBefore(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Orders text among the preprocessed tokens, across macros and included files. */
export class TokenPlaces {
  private readonly indexes = new Map<Span, number>();
  private readonly byFile = new Map<SourceFile, Token[]>();

  constructor(private readonly tokens: readonly Token[]) {
    tokens.forEach((token, index) => {
      this.indexes.set(token, index);
      if (!this.byFile.has(token.file)) this.byFile.set(token.file, []);
      this.byFile.get(token.file)!.push(token);
    });
  }

  /** A token's index. Other text lies halfway between two. */
  of(span: Span): number {
    const index = this.indexes.get(span);
    if (index !== undefined) return index;
    const tokens = this.byFile.get(span.file);
    if (tokens === undefined) return -1;
    const before = countBefore(tokens, ({ start }) => start < span.start);
    return before === 0 ? this.of(tokens[0]) - 0.5 : this.of(tokens[before - 1]) + 0.5;
  }

  before(token: Token): Token | undefined {
    return this.tokens[this.of(token) - 1];
  }

  /** Without its end keyword, a unit that is being typed reaches to the next one. */
  endOfUnit(first: number): number {
    const { tokens } = this;
    let index = Math.floor(first) + 1;
    while (index < tokens.length && !tokens[index].kind.endsWith('UNIT')) index++;
    return tokens[index]?.kind === 'END_OF_UNIT' ? index : index - 0.5;
  }

  /** The innermost scope around some text. */
  scopeAt(span: Span, outermost: Scope): Scope {
    const place = this.of(span);
    for (let scope = outermost; ;) {
      const inner = scope.inner[countBefore(scope.inner, ({ first }) => first <= place) - 1];
      if (inner === undefined || inner.last < place) return scope;
      scope = inner.scope;
    }
  }
}

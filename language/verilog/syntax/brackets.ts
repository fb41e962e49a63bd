import type { Token } from '../../syntax/tokens';

const opening = new Set(['(', '[', '{', 'CAST', 'PATTERN']);
const closing = new Set([')', ']', '}']);

export const opensBracket = (token: Token): boolean => opening.has(token.kind);
export const closesBracket = (token: Token): boolean => closing.has(token.kind);

/** The index after the bracket that closes the one at `open`. A `;` ends brackets left open. */
export function afterBrackets(tokens: readonly Token[], open: number): number {
  let depth = 0;
  for (let index = open; index < tokens.length; index++) {
    if (tokens[index].kind === ';') return index;
    if (opensBracket(tokens[index])) depth++;
    else if (closesBracket(tokens[index]) && --depth === 0) return index + 1;
  }
  return tokens.length;
}

export function afterDimensions(tokens: readonly Token[], start: number): number {
  let index = start;
  while (tokens[index]?.kind === '[') index = afterBrackets(tokens, index);
  return index;
}

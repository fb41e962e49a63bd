import type { Token } from '../../syntax/tokens';
import { closesBracket, opensBracket } from './brackets';

/** A bracket or block that is still open where the indentation says that it is over. */
export interface Unclosed {
  readonly opener: number;
  /** The first token that is no longer indented under it. */
  readonly before: number;
}

const closers = new Map([
  ['begin', 'end'],
  ['CASE', 'endcase'],
  ['function', 'endfunction'],
  ['task', 'endtask'],
  ['(', ')'],
  ['CAST', ')'],
  ['[', ']'],
  ['{', '}'],
  ['PATTERN', '}'],
]);
const closingKinds = new Set(closers.values());

export const closerOf = (opener: Token): string => closers.get(opener.kind)!;

/**
 * A missing `end` or `)` stops the parser only much later. These are the likely places among the
 * tokens from `first` to `last`, the latest first. They are guesses, to be tried by parsing.
 */
export function findUnclosed(tokens: readonly Token[], first: number, last: number): Unclosed[] {
  const found: Unclosed[] = [];
  const open: { opener: number; indent: number }[] = [];
  let [line, indent] = [0, 0];
  for (let index = first; index <= last; index++) {
    const token = tokens[index];
    const position = token.file.positionAt(token.start);
    const closes = closingKinds.has(token.kind);
    if (position.line !== line) {
      [line, indent] = [position.line, position.column];
      const isOver = (outer: number): boolean => indent < outer || (indent === outer && !closes);
      while (open.length > 0 && isOver(open[open.length - 1].indent))
        found.push({ opener: open.pop()!.opener, before: index });
    }
    const innermost = open.at(-1);
    if (closers.has(token.kind)) open.push({ opener: index, indent });
    else if (closes && innermost && opensBracket(tokens[innermost.opener]) === closesBracket(token))
      open.pop();
  }
  return found.reverse();
}

import { lineOf } from '../../source';
import type { ParseFailure } from '../../syntax/token-parser';
import type { Token } from '../../syntax/tokens';
import { afterBrackets, closesBracket, opensBracket } from './brackets';
import { verilogGrammar } from './grammar';
import { REPORTED } from './token-list';

/** Replaces the tokens from `start` up to `end`. */
export interface Repair {
  readonly start: number;
  readonly end: number;
  readonly inserted: readonly Token[];
}

const insertable = [';', ',', ')', 'end', 'endcase', 'endfunction'];
const precedesStatement = new Set([';', 'begin', 'end', 'else', 'endcase']);

/**
 * Changes to the tokens of an item, which starts at `first`, that may let it parse: those that lose
 * the least of it come first.
 */
export function possibleRepairs(
  tokens: readonly Token[],
  first: number,
  { index, expected }: ParseFailure,
): Repair[] {
  const at = Math.min(index, tokens.length - 1);
  const made = (...kinds: string[]): Token[] => {
    const { file, end } = tokens[Math.max(first, index - 1)];
    return kinds.map((kind) =>
      verilogGrammar().parser.token(kind, kind === 'NUMBER' ? "1'bx" : kind, file, end, end),
    );
  };
  const insertions = insertable.filter(
    (kind) => expected.includes(kind) || (kind === ',' && expected.includes(')')),
  );
  const statement = statementAround(tokens, first, at);
  const line = lineAround(tokens, first, at);
  const repairs: (Repair | false | undefined)[] = [
    tokens[at].kind === REPORTED && { start: at, end: at + 1, inserted: [] },
    ...insertions.map((kind) => ({ start: index, end: index, inserted: made(kind) })),
    line.start === index && lineAround(tokens, first, Math.max(first, index - 1)),
    line,
    line.start > first && lineAround(tokens, first, line.start - 1),
    { start: statement.start, end: index, inserted: made(';') },
    { ...statement, inserted: made(';') },
    parenthesesAround(tokens, first, at, made('NUMBER')),
  ];
  const keepsUnits = (repair: Repair): boolean =>
    (repair.end > repair.start || repair.inserted.length > 0) &&
    !tokens
      .slice(repair.start, repair.end)
      .some(({ kind }) => kind === 'END_OF_UNIT' || kind === 'UNIT');
  return repairs.filter((repair): repair is Repair => !!repair && keepsUnits(repair));
}

function lineAround(tokens: readonly Token[], first: number, index: number): Repair {
  const isOnLine = (other: number): boolean =>
    tokens[other]?.file === tokens[index].file && lineOf(tokens[other]) === lineOf(tokens[index]);
  let start = index;
  let end = index;
  while (start > first && isOnLine(start - 1)) start--;
  while (isOnLine(end)) end++;
  return { start, end, inserted: [] };
}

function statementAround(
  tokens: readonly Token[],
  first: number,
  index: number,
): { start: number; end: number } {
  let start = index;
  let end = index;
  while (start > first && !precedesStatement.has(tokens[start - 1].kind)) start--;
  while (
    end < tokens.length &&
    !precedesStatement.has(tokens[end].kind) &&
    tokens[end].kind !== 'END_OF_UNIT'
  )
    end++;
  return { start, end: tokens[end]?.kind === ';' ? end + 1 : end };
}

function parenthesesAround(
  tokens: readonly Token[],
  first: number,
  index: number,
  inserted: Token[],
): Repair | undefined {
  let outermost: number | undefined;
  for (
    let position = index - 1, depth = 0;
    position >= first && tokens[position].kind !== ';';
    position--
  ) {
    if (closesBracket(tokens[position])) depth++;
    else if (opensBracket(tokens[position]) && --depth < 0) [outermost, depth] = [position, 0];
  }
  if (outermost === undefined) return undefined;
  return {
    start: outermost + 1,
    end: Math.max(index, afterBrackets(tokens, outermost) - 1),
    inserted,
  };
}

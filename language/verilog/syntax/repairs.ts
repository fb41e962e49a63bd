import { lineOf } from '../../source';
import type { ParseFailure } from '../../syntax/token-parser';
import { makeToken, type Token } from '../../syntax/tokens';
import { afterBrackets, closesBracket, opensBracket } from './brackets';
import { REPORTED } from './token-list';
import { closerOf, findUnclosed } from './unclosed';

/** Replaces the tokens from `start` up to `end`. */
export interface Repair {
  readonly start: number;
  readonly end: number;
  readonly inserted: readonly Token[];
  /** The bracket or block whose lack of an end it mends. */
  readonly unclosed?: Token;
}

const separators = [';', ','];
const closers = [')', 'end', 'endcase', 'endfunction'];
const MOST_UNCLOSED = 4;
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
  const made = (kind: string): Token[] => madeAfter(tokens[Math.max(first, index - 1)], kind);
  const insertions = (kinds: readonly string[]): Repair[] =>
    kinds
      .filter((kind) => expected.includes(kind) || (kind === ',' && expected.includes(')')))
      .map((kind) => ({ start: index, end: index, inserted: made(kind) }));
  const statement = statementAround(tokens, first, at);
  const line = lineAround(tokens, first, at);
  const lineBefore = line.start > first && lineAround(tokens, first, line.start - 1);
  const repairs: (Repair | false | undefined)[] = [
    tokens[at].kind === REPORTED && { start: at, end: at + 1, inserted: [] },
    ...closingRepairs(tokens, first, at),
    ...insertions(separators),
    // Closing a line's bracket for it would make the next line its body.
    line.start === index && !closesBracket(tokens[at]) && tokens[at].kind !== ';' && lineBefore,
    !precedesStatement.has(tokens[line.end - 1].kind) && line,
    ...insertions(closers),
    danglingOperator(tokens, first, at),
    line,
    lineBefore,
    headerAround(tokens, line),
    lineBefore && headerAround(tokens, lineBefore),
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

/** Whether all that a repair does is to add the `;` at the end of a line. */
export function endsLine(tokens: readonly Token[], { start, end, inserted }: Repair): boolean {
  if (start !== end || inserted[0].kind !== ';') return false;
  return start === tokens.length || lineOf(tokens[start]) > lineOf(inserted[0]);
}

function madeAfter({ file, end }: Token, kind: string): Token[] {
  return [makeToken(kind, kind === 'NUMBER' ? "1'bx" : kind, file, end, end)];
}

/** A block is ended where its indentation ends. Otherwise the line that opens it goes. */
function closingRepairs(tokens: readonly Token[], first: number, last: number): Repair[] {
  return findUnclosed(tokens, first, last)
    .slice(0, MOST_UNCLOSED)
    .flatMap(({ opener, before }) => {
      const unclosed = tokens[opener];
      const inserted = madeAfter(tokens[before - 1], closerOf(unclosed));
      const dropping = { ...lineAround(tokens, first, opener), unclosed };
      if (opensBracket(unclosed))
        return [dropping, { ...dropping, ...headerAround(tokens, dropping) }];
      const isHalfTyped = closerOf(unclosed).startsWith(tokens[before].image);
      const end = before + Number(isHalfTyped && tokens[before].kind === 'ID');
      return [{ start: before, end, inserted, unclosed }, dropping];
    });
}

/** An operator, or an `or` between events, whose right side is yet to be typed. */
function danglingOperator(tokens: readonly Token[], first: number, at: number): Repair | false {
  const isDangling =
    at > first && tokens[at].kind === ')' && /^(?:or|[-+*&|^<>=!]+)$/.test(tokens[at - 1].kind);
  return isDangling && { start: at - 1, end: at, inserted: [] };
}

/** The arms of a `case` cannot stand without it, so its broken header is made up anew. */
function headerAround(tokens: readonly Token[], line: Repair): Repair | undefined {
  const keyword = tokens[line.start];
  const inserted = ['(', 'NUMBER', ')'].flatMap((kind) => madeAfter(keyword, kind));
  return keyword.kind === 'CASE' ? { start: line.start + 1, end: line.end, inserted } : undefined;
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

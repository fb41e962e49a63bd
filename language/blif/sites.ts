import { countCoverLiterals, formulaOfCover } from '../../engine/boolean/cover';
import { type Formula, not, substitute, variable } from '../../engine/boolean/formula';
import {
  type Atom,
  type Form,
  IS_A_GATE,
  type LogicSite,
  LOSES_COMMENT,
  type Notation,
  type Rewrite,
} from '../logic-site';
import { SourceFile, type Span, textOf } from '../source';
import { firstToken, lastToken, spanOf } from '../syntax/tokens';
import { type CoverStyle, coverNetwork, type NamedCover } from './cover-network';
import { type NamesLine, parseLines } from './parser';

const notation: Notation = {
  or: { symbol: '|', precedence: 1 },
  xor: { symbol: '^', precedence: 2 },
  and: { symbol: '&', precedence: 3 },
  not: { symbol: '~', precedence: 4 },
  zero: '0',
  one: '1',
};

const atomOf = (text: string): Atom => ({ text, precedence: Infinity });

export function readOnlySite(span: Span, formula: Formula, names: readonly string[]): LogicSite {
  return {
    span,
    formula,
    atoms: names.map(atomOf),
    notation,
    isWholeValue: true,
    rewrite: () => [],
    obstacle: () => IS_A_GATE,
  };
}

/** A `.names` as written. A signal that heads two columns is one atom. */
export function coverSite(line: NamesLine, isTaken: (name: string) => boolean): LogicSite {
  const names = [...new Set(line.signals.slice(0, -1).map(({ text }) => text))];
  const formula = formulaOf(line, variablesNamed(names));
  return {
    ...readOnlySite(spanOf(line), formula, names),
    rewrite: (wanted, form) => rewrites(line, names, wanted, spellingsFor(line, form), isTaken),
    obstacle: () =>
      headingComment(line) === undefined
        ? LOSES_COMMENT
        : 'reading the new signals would cost the literals that it saves',
  };
}

/** All that its formula depends on: the rows, and which columns are one signal. */
export function coverSiteKey({ signals, rows }: NamesLine): string {
  const columns = signals.slice(0, -1).map(({ text }) => text);
  const areDistinct = new Set(columns).size === columns.length;
  const pattern = areDistinct ? columns.length : columns.map((name) => columns.indexOf(name));
  return ['.names', pattern, rows?.text].join('\0');
}

export function variablesNamed(names: readonly string[]): Map<string, Formula> {
  return new Map(names.map((name, index) => [name, variable(index)]));
}

export function formulaOf(
  { signals, table }: NamesLine,
  values: ReadonlyMap<string, Formula>,
): Formula {
  const columns = signals.slice(0, -1).map(({ text }) => values.get(text)!);
  const sum = formulaOfCover(table.cover);
  return substitute(table.complemented ? not(sum) : sum, (column) => columns[column]);
}

export function literalCount(rows: readonly string[]): number {
  return rows.reduce((count, row) => count + row.replaceAll('-', '').length, 0);
}

interface Spelling {
  readonly style: CoverStyle;
  readonly mayGrow: boolean;
}

/** A sum of products is one cover that lists its on-set, and a product of sums its off-set. */
function spellingsFor({ table }: NamesLine, form: Form | undefined): Spelling[] {
  const own = table.complemented ? 'off-set' : 'on-set';
  if (form === 'operators') return [];
  if (form === undefined)
    return ([own, 'mixed'] as const).map((style) => ({ style, mayGrow: false }));
  const style = form === 'sum' ? 'on-set' : 'off-set';
  return [{ style, mayGrow: style !== own }];
}

/**
 * Replaces the statement by other covers, whose literals count each use of a new signal.
 * The one that drives the output comes last, so that a `.cname` after it stays its own.
 */
function rewrites(
  line: NamesLine,
  names: readonly string[],
  formula: Formula,
  spellings: readonly Spelling[],
  isTaken: (name: string) => boolean,
): Rewrite[] {
  const span = spanOf(line);
  const comment = headingComment(line);
  if (comment === undefined) return [];
  const output = line.signals[line.signals.length - 1].text;
  const lineBreak = /\r\n?|\n/.exec(textOf(span))?.[0] ?? '\n';
  const indentation = indentationBefore(span);
  const literalsByText = new Map<string, number>();
  for (const { style, mayGrow } of spellings) {
    const covers = coverNetwork(formula, { inputs: names, output, isTaken, style });
    const literals = literalCount(covers.flatMap(({ rows }) => rows));
    if (mayGrow || literals < countCoverLiterals(line.table.cover))
      literalsByText.set(printCovers(covers, comment).join(lineBreak + indentation), literals);
  }
  return [...literalsByText].flatMap(([text, literals]) => {
    const reread = readBack(text, names, output);
    return reread === undefined ? [] : [{ edits: [{ span, text }], reread, literals }];
  });
}

/** The comment that ends the heading, or ''. Any other has no place among the new rows. */
export function headingComment(line: NamesLine): string | undefined {
  const { text } = firstToken(line).file;
  const headingEnd = lastToken(line.signals[line.signals.length - 1]).end;
  const rest = text.slice(headingEnd, lastToken(line).end);
  const comment = /^[ \t]*#[^\r\n]*/.exec(rest)?.[0] ?? '';
  const others = text.slice(firstToken(line).start, headingEnd) + rest.slice(comment.length);
  return others.includes('#') ? undefined : comment;
}

function indentationBefore({ file, start }: Span): string {
  let first = start;
  while (file.text[first - 1] === ' ' || file.text[first - 1] === '\t') first--;
  return file.text.slice(first, start);
}

export function printCovers(covers: readonly NamedCover[], comment: string): string[] {
  return covers.flatMap(({ inputs, output, rows, complemented }, index) => [
    ['.names', ...inputs, output].join(' ') + (index === covers.length - 1 ? comment : ''),
    ...rows.map((row) => `${row} ${complemented ? 0 : 1}`.trimStart()),
  ]);
}

/** Parses new covers and composes them into the function of `output`. */
export function readBack(
  text: string,
  names: readonly string[],
  output: string,
): Formula | undefined {
  const { lines, findings } = parseLines(new SourceFile('', text));
  if (findings.length > 0) return undefined;
  const values = variablesNamed(names);
  for (const line of lines) {
    if (line.$type !== 'Names') return undefined;
    const target = line.signals[line.signals.length - 1].text;
    const isKnown = line.signals.slice(0, -1).every((signal) => values.has(signal.text));
    if (!isKnown || values.has(target)) return undefined;
    values.set(target, formulaOf(line, values));
  }
  return values.get(output);
}

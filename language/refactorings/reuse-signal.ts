// With `either = a | b`:  `a & c | b & c`  →  `either & c`

import { coverToRows } from '../../engine/boolean/cover';
import { type Formula, not, substitute, variable, variablesOf } from '../../engine/boolean/formula';
import { isop } from '../../engine/boolean/isop';
import { complementTable, tableOfFormula } from '../../engine/boolean/truth-table';
import { literalCount, printCovers } from '../blif/sites';
import type { Statement } from '../design';
import { countLiteralsOver, DISTURBS_MACRO, type LogicSite, LOSES_COMMENT } from '../logic-site';
import { printFormula } from '../notation';
import { type Span, type TextEdit, textOf } from '../source';
import { BITWISE, LOGICAL } from '../verilog/sites/notation';
import type { Action } from './refactoring';

export const reuseSignal: Action = {
  id: 'reuse-signal',
  title: 'Reuse an existing signal',
  purpose: 'rewrite',
  resolves: 'duplicate',
};

export interface Reuse {
  readonly edit: TextEdit;
  readonly literals: number;
}

const PLAIN_NAME = /^[A-Za-z_][\w$]*$/;
/** All of an assignment to a plain name but its value, and then the value. */
const ASSIGNMENT = /^([^=#`]*=\s*)([^`]*?)\s*;?$/;

/** Whether a statement's text can name a signal that is declared at `declaration`. */
export function canName(statement: Statement, name: string, declaration: Span): boolean {
  if (statement.kind === 'cover') return true;
  const { file, start } = statement.span;
  return PLAIN_NAME.test(name) && declaration.file === file && declaration.end <= start;
}

/** Makes a continuous assignment or a cover pass on another signal, or its complement. */
export function passOn(
  statement: Statement,
  name: string,
  isOpposite: boolean,
): TextEdit | undefined {
  const { span, kind, targets } = statement;
  if (kind === 'cover')
    return coverOf(span, isOpposite ? not(variable(0)) : variable(0), [name], targets[0])?.edit;
  const [, head, value] = ASSIGNMENT.exec(textOf(span)) ?? [];
  if (kind !== 'assignment' || value === undefined || /\/[/*]|\(\*/.test(head + value))
    return undefined;
  const start = span.start + head.length;
  const isLogical = /&&|\|\||!(?!=)/.test(value) && statement.results[0].length === 1;
  const text = (isOpposite ? (isLogical ? '!' : '~') : '') + name;
  return { span: { file: span.file, start, end: start + value.length }, text };
}

/** Writes a formula over a site's atoms and one more, which is the one-bit signal `name`. */
export function withSignal(
  statement: Statement,
  site: LogicSite,
  name: string,
  formula: Formula,
): Reuse | undefined {
  const atoms = [...site.atoms, { text: name, precedence: Infinity }];
  const names = atoms.map(({ text }) => text);
  if (statement.kind === 'cover') return coverOf(site.span, formula, names, statement.targets[0]);
  if (site.isBitByBit || [LOSES_COMMENT, DISTURBS_MACRO].includes(site.obstacle()))
    return undefined;
  // Where only bitwise operators join the atoms, each is one bit. `~` is safe only where it stood.
  const old = textOf(site.span);
  const notation = /&&|\|\||!(?!=)|\?/.test(old)
    ? LOGICAL
    : { ...BITWISE, not: old.includes('~') ? BITWISE.not : LOGICAL.not };
  const { enclosesJunctions } = site.notation;
  const text = printFormula(formula, atoms, { ...notation, enclosesJunctions });
  const { file, start, end } = site.span;
  const isEnclosed = file.text[start - 1] === '(' && file.text[end] === ')';
  const isBare = site.isWholeValue || isEnclosed || formula.kind === 'variable';
  const edit = { span: site.span, text: isBare ? text : `(${text})` };
  return { edit, literals: countLiteralsOver(atoms, formula) };
}

/** One `.names` that lists the on-set or the off-set, whichever is shorter. */
function coverOf(
  span: Span,
  formula: Formula,
  names: readonly string[],
  output: string,
): Reuse | undefined {
  const old = textOf(span);
  if (old.includes('#')) return undefined;
  const used = variablesOf(formula).sort((first, second) => first - second);
  const packed = substitute(formula, (index) => variable(used.indexOf(index)));
  const table = tableOfFormula(packed, used.length);
  const [onSet, offSet] = [table, complementTable(table)].map((set) => coverToRows(isop(set)));
  const complemented = literalCount(offSet) < literalCount(onSet);
  const rows = complemented ? offSet : onSet;
  const inputs = used.map((index) => names[index]);
  const lines = printCovers([{ inputs, output, rows, complemented }], '');
  const lineBreak = /(?:\r\n?|\n)[ \t]*/.exec(old)?.[0] ?? '\n';
  return { edit: { span, text: lines.join(lineBreak) }, literals: literalCount(rows) };
}

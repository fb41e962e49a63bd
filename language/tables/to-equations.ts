import { coverFromRows, coverToRows, formulaOfCover } from '../../engine/boolean/cover';
import { countLiterals, dual, evaluate, type Formula } from '../../engine/boolean/formula';
import { Budget } from '../../engine/budget';
import { type Bit, ONE, type Signal, ZERO } from '../../engine/netlist/netlist';
import { minimizeCover } from '../../engine/twolevel/espresso';
import { printFormula } from '../notation';
import { textOf } from '../source';
import { firstToken, spanOf } from '../syntax/tokens';
import { indentationStep, isPlain, linesAt, sourceOf } from '../verilog/editing/layout';
import { type Node, referencesIn } from '../verilog/editing/nodes';
import { commentsIn } from '../verilog/syntax/comments';
import type { Surroundings } from '../verilog/editing/surroundings';
import type { Environment } from '../verilog/elaboration/environment';
import type * as ast from '../verilog/generated/ast';
import { BITWISE } from '../verilog/sites/notation';
import { Reading } from '../verilog/sites/reading';
import { attributesOf } from '../verilog/syntax/attributes';
import { followsConditional } from '../verilog/syntax/left-out';
import { bitNamesOf } from './bit-names';
import { CaseReader } from './read-case';
import { type Columns, type Conversion, inputsAt, rowsOf } from './table';

const MOST_INPUTS = 10;
const MOST_OUTPUTS = 64;
/** Longer equations are no use to a reader. */
const MOST_LITERALS = 500;
const MINIMIZING_WORK = 20_000_000;

/** `case (s) 0, 1, 2: y = 1; 3: y = 0; endcase`  →  `y = ~s[1] | ~s[0];` */
export const toEquations: Conversion = {
  id: 'equations',
  title: 'Write this table as equations',
  purpose: 'rewrite',
  propose(place) {
    const { node, ancestors, environment } = place;
    if (node.$type !== 'Case') return undefined;
    const [whole, parent] = ancestors[0].$type === 'Qualified' ? ancestors : [node, ancestors[0]];
    const table = tableOf(place, node, whole, parent);
    const formulas = table && minimizeAll(table.columns, table.inputs.length);
    if (table === undefined || formulas === undefined) return undefined;
    const { inputs, columns, operator } = table;
    const atoms = inputs.toReversed().map((text) => ({ text, precedence: Infinity }));
    const notation = { ...BITWISE, enclosesJunctions: true };
    const equations = [...columns.keys()].map(
      (name, at) => `${name} ${operator} ${printFormula(formulas[at], atoms, notation)};`,
    );
    const span = spanOf(whole);
    let lines = [...commentsOf(textOf(span)), ...equations];
    if (lines.length > 1 && (parent.$type !== 'Block' || followsConditional(span)))
      lines = ['begin', ...lines.map((line) => indentationStep(span.file) + line), 'end'];
    return {
      edits: [{ span, text: linesAt(span, lines) }],
      before: {
        amount: node.arms.reduce((sum, { labels }) => sum + (labels.length || 1), 0),
        unit: 'row',
      },
      after: {
        amount: formulas.reduce((sum, each) => sum + countLiterals(each), 0),
        unit: 'literal',
      },
      columns,
      reread: (nodes) => readEquations(environment, nodes, inputs, equations.length),
    };
  },
};

/** A comment beside a row means nothing without it, so the row goes with it. */
function commentsOf(table: string): string[] {
  const rows = table.split(/\r\n?|\n/).slice(1);
  return commentsIn(table).map((comment) => {
    const at = rows.findIndex((row) => row.endsWith(comment));
    const row = at < 0 ? '' : rows.splice(at, 1)[0].slice(0, -comment.length).trim();
    return row === '' ? comment : `// ${row} ${comment}`;
  });
}

interface Table {
  readonly inputs: readonly string[];
  readonly columns: Columns;
  readonly operator: string;
}

/** `whole` is the statement with its `unique` or `priority`. */
function tableOf(
  { environment }: Surroundings,
  statement: ast.Case,
  whole: Node,
  parent: Node,
): Table | undefined {
  if (!isPlain(textOf(spanOf(whole))) || hasAttributes(whole, statement)) return undefined;
  const selector = statement.header.value;
  const inputs = bitNamesOf(environment, selector);
  if (!inputs || inputs.length > MOST_INPUTS || environment.bind(selector).type.signed)
    return undefined;
  const newReader = (): CaseReader =>
    new CaseReader(environment, (target) => bitNamesOf(environment, target));
  const reader = newReader();
  if (statement.arms.some(({ body }) => reader.valuesOf(body) === undefined)) return undefined;
  const [operator, other] = reader.operators;
  if (operator === undefined || other !== undefined) return undefined;
  // Tools differ on what `unique` and `priority` make of a value with no arm, or with two.
  const isQualified = whole !== statement;
  const earlier = isQualified ? undefined : valuesBefore(newReader(), whole, parent, operator);
  const columns = reader.columnsOf(statement, inputs.length, earlier);
  if (!columns || columns.size > MOST_OUTPUTS || (isQualified && reader.hasOverlap))
    return undefined;
  const assigned = new Set(statement.arms.flatMap(({ body }) => referencesIn(body).map(sourceOf)));
  const feedsBack = referencesIn(selector).some((name) => assigned.has(sourceOf(name)));
  return operator === '=' && feedsBack ? undefined : { inputs, columns, operator };
}

/** One that stands before the table would pass to the first equation. */
function hasAttributes(whole: Node, statement: ast.Case): boolean {
  const { file, start } = spanOf(whole);
  return (
    attributesOf(firstToken(statement)).length > 0 ||
    file.text.slice(0, start).trimEnd().endsWith('*)')
  );
}

/** The numbers that are assigned right before a statement. */
function valuesBefore(
  reader: CaseReader,
  statement: Node,
  parent: Node,
  operator: string,
): Map<string, Bit> {
  const items = parent.$type === 'Block' ? parent.items : [];
  const earlier = new Map<string, Bit>();
  for (let index = items.findIndex((item) => item === statement) - 1; index >= 0; index--) {
    const { file, start } = spanOf(items[index]);
    const isSure = isPlain(file.text.slice(start, spanOf(statement).start));
    const values = isSure ? reader.valuesOf(items[index]) : undefined;
    if (values === undefined || [...reader.operators].some((each) => each !== operator)) break;
    for (const [name, bit] of values) if (!earlier.has(name)) earlier.set(name, bit);
  }
  return earlier;
}

/** Sums of products, or products of sums where shorter. Variable 0 is the most significant input. */
function minimizeAll(columns: Columns, width: number): Formula[] | undefined {
  const budget = new Budget(MINIMIZING_WORK);
  const sumOf = (column: Signal, value: Bit): Formula => {
    const rows = rowsOf(width).filter((row) => column[row] === value);
    const cover = coverFromRows(
      width,
      rows.map((row) => row.toString(2).padStart(width, '0')),
    );
    const cubes = coverToRows(minimizeCover(cover, undefined, budget)).sort(byInputs);
    return formulaOfCover(coverFromRows(width, cubes));
  };
  const formulas: Formula[] = [];
  let literals = 0;
  for (const column of columns.values()) {
    const [sum, product] = [sumOf(column, ONE), dual(sumOf(column, ZERO))];
    formulas.push(countLiterals(product) < countLiterals(sum) ? product : sum);
    literals += countLiterals(formulas.at(-1)!);
    if (literals > MOST_LITERALS || budget.exhausted) return undefined;
  }
  return formulas;
}

/** Cubes with the first inputs come first. */
const byInputs = (first: string, second: string): number =>
  first.replaceAll('-', '2') < second.replaceAll('-', '2') ? -1 : 1;

function readEquations(
  environment: Environment,
  nodes: readonly Node[],
  inputs: readonly string[],
  count: number,
): Columns | undefined {
  const columns = new Map<string, Signal>();
  for (const { target, value } of nodes.filter((node) => node.$type === 'Update').slice(0, count)) {
    const reading = new Reading(environment);
    if (value === undefined || !reading.isTruthValue(value, 'bit')) return undefined;
    const formula = reading.truthValue(value, 'bit');
    const places = reading.atoms.map((atom) => inputs.indexOf(sourceOf(atom)));
    if (places.includes(-1)) return undefined;
    const holdsIn = (row: number): boolean =>
      evaluate(formula, (atom) => inputsAt(row)(places[atom]));
    columns.set(sourceOf(target), rowsOf(inputs.length).map(holdsIn).map(Number));
  }
  return columns;
}

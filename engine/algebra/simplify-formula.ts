import {
  constant,
  countLiterals,
  dual,
  type Formula,
  operandsOf,
  withOperands,
} from '../boolean/formula';
import { isop } from '../boolean/isop';
import {
  cofactorTable,
  complementTable,
  tableOfFormula,
  type TruthTable,
} from '../boolean/truth-table';
import type { Budget } from '../budget';
import { factorCover } from './factor';

/** The functions that are 1 wherever `lower` is, and only where `upper` is. */
interface Interval {
  readonly lower: TruthTable;
  readonly upper: TruthTable;
}

const combine = (
  first: TruthTable,
  second: TruthTable,
  operation: (one: number, other: number) => number,
): TruthTable => ({
  variableCount: first.variableCount,
  words: first.words.map((word, index) => operation(word, second.words[index])),
});

const implies = (first: TruthTable, second: TruthTable): boolean =>
  first.words.every((word, index) => (word & ~second.words[index]) === 0);

/**
 * Formulas that equal the given one outside the don't cares, the shortest first. Of equally short
 * ones, that which only leaves parts out comes first, as it keeps the author's form.
 */
export function simplifications(
  formula: Formula,
  dontCares: TruthTable,
  budget: Budget,
): Formula[] {
  const table = tableOfFormula(formula, dontCares.variableCount);
  const interval = {
    lower: combine(table, dontCares, (value, free) => value & ~free),
    upper: combine(table, dontCares, (value, free) => value | free),
  };
  const variables = Array.from({ length: table.variableCount }, (_, index) => index);
  const narrowed = [variables, variables.toReversed()].map((order) =>
    order.reduce(withoutVariable, interval),
  );
  const factored = [...narrowed, interval].flatMap(({ lower, upper }) => [
    factorCover(isop(lower, upper), budget),
    dual(factorCover(isop(complementTable(upper), complementTable(lower)), budget)),
  ]);
  return [pruned(formula, interval), ...factored].sort(
    (first, second) => countLiterals(first) - countLiterals(second),
  );
}

/** The functions of an interval that do not depend on a variable, or all if there is none. */
function withoutVariable(interval: Interval, index: number): Interval {
  const quantified = (
    table: TruthTable,
    join: (one: number, other: number) => number,
  ): TruthTable =>
    combine(cofactorTable(table, index, false), cofactorTable(table, index, true), join);
  const lower = quantified(interval.lower, (one, other) => one | other);
  const upper = quantified(interval.upper, (one, other) => one & other);
  return implies(lower, upper) ? { lower, upper } : interval;
}

function pruned(formula: Formula, interval: Interval): Formula {
  for (const shorter of withOnePartConstant(formula)) {
    const table = tableOfFormula(shorter, interval.lower.variableCount);
    if (implies(interval.lower, table) && implies(table, interval.upper))
      return pruned(shorter, interval);
  }
  return formula;
}

function* withOnePartConstant(formula: Formula): Generator<Formula> {
  if (formula.kind === 'constant') return;
  yield* [constant(false), constant(true)];
  const operands = operandsOf(formula);
  for (let index = operands.length - 1; index >= 0; index--) {
    for (const operand of withOnePartConstant(operands[index]))
      yield withOperands(formula, operands.with(index, operand));
  }
}

import { type Formula, operandsOf } from './formula';

/** Sorts the operands of sums and products by their first variables, which is the author's order. */
export function inReadingOrder(formula: Formula): Formula {
  if (formula.kind !== 'and' && formula.kind !== 'or') return formula;
  const operands = formula.operands.map(inReadingOrder);
  operands.sort((first, second) => firstVariable(first) - firstVariable(second));
  return { kind: formula.kind, operands };
}

function firstVariable(formula: Formula): number {
  return formula.kind === 'variable' ? formula.index : firstVariable(operandsOf(formula)[0]);
}

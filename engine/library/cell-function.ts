import type { Formula } from '../boolean/formula';
import { exhaustivePatterns, exhaustiveWordCount, simulateFormula } from '../verify/simulate';

export function renumberVariables(formula: Formula, place: (index: number) => number): Formula {
  const renumber = (operand: Formula): Formula => renumberVariables(operand, place);
  switch (formula.kind) {
    case 'constant':
      return formula;
    case 'variable':
      return { kind: 'variable', index: place(formula.index) };
    case 'not':
      return { kind: 'not', operand: renumber(formula.operand) };
    case 'mux': {
      const condition = renumber(formula.condition);
      const whenTrue = renumber(formula.whenTrue);
      return { kind: 'mux', condition, whenTrue, whenFalse: renumber(formula.whenFalse) };
    }
    default:
      return { kind: formula.kind, operands: formula.operands.map(renumber) };
  }
}

/** Tries every pattern, so it is for the few inputs of a cell. */
export function sameFunction(first: Formula, second: Formula, variableCount: number): boolean {
  for (let word = 0; word < exhaustiveWordCount(variableCount); word++) {
    const patterns = exhaustivePatterns(variableCount, word);
    if (simulateFormula(first, patterns) !== simulateFormula(second, patterns)) return false;
  }
  return true;
}

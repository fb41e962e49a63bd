import { type Formula, operandsOf } from './formula';

const SYMBOLS = { not: '~', and: '&', or: '|', xor: '^', mux: '?' } as const;

/** A text that is equal for two formulas exactly when they are the same tree. */
export function formulaKey(formula: Formula): string {
  if (formula.kind === 'constant') return formula.value ? 'T' : 'F';
  if (formula.kind === 'variable') return String(formula.index);
  return `${SYMBOLS[formula.kind]}(${operandsOf(formula).map(formulaKey).join()})`;
}

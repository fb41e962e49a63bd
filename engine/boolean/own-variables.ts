import { type Formula, substitute, variable, variablesOf } from './formula';

/** A formula that reads all of the variables below `variableCount`, and the way back. */
export interface Renumbered {
  readonly formula: Formula;
  readonly variableCount: number;
  /** The same function of the original variables. */
  readonly restore: (formula: Formula) => Formula;
}

/** Numbers a formula's variables from 0 without gaps, in the order of their first appearance. */
export function overOwnVariables(formula: Formula): Renumbered {
  const originals = variablesOf(formula);
  const renumbered = new Map(originals.map((index, position) => [index, variable(position)]));
  return {
    formula: substitute(formula, (index) => renumbered.get(index)!),
    variableCount: originals.length,
    restore: (other) => substitute(other, (position) => variable(originals[position])),
  };
}

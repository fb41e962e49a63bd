import { countLiterals, type Formula } from '../../engine/boolean/formula';
import { overOwnVariables } from '../../engine/boolean/own-variables';
import { formulaOfReedMuller, reedMullerForm } from '../../engine/boolean/reed-muller';
import { tableOfFormula, wordCountOf } from '../../engine/boolean/truth-table';
import { byShape } from './by-shape';
import { factoredForm } from './factored-form';
import type { Refactoring } from './refactoring';
import { isTwoLevel } from './two-level-form';

const MOST_VARIABLES = 14;
/** Literals times the words of the truth table. */
const MOST_TABULATING_WORK = 200_000;

const withoutNegation = (formula: Formula): Formula =>
  formula.kind === 'not' ? formula.operand : formula;

/** Most logic is far longer in this form, so it is offered only where factoring does no better. */
const exclusiveOrOf = byShape((given) => {
  const { formula, variableCount, restore } = overOwnVariables(given);
  const written = countLiterals(formula);
  if (variableCount > MOST_VARIABLES) return undefined;
  if (written * wordCountOf(variableCount) > MOST_TABULATING_WORK) return undefined;
  const form = reedMullerForm(tableOfFormula(formula, variableCount));
  const isAlready = isTwoLevel(withoutNegation(formula), 'xor', 'and');
  if (form.literals > (isAlready ? written - 1 : written)) return undefined;
  if (form.literals > countLiterals(factoredForm(given) ?? given)) return undefined;
  const result = formulaOfReedMuller(form);
  return withoutNegation(result).kind === 'xor' ? restore(result) : undefined;
});

/** `a & ~b | ~a & b`  →  `a ^ b` */
export const exclusiveOr: Refactoring = {
  id: 'exclusive-or',
  title: 'Write as an exclusive-or',
  purpose: 'rewrite',
  form: 'operators',
  propose: (site) => exclusiveOrOf(site.formula),
};

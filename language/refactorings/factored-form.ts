import { factorByParts } from '../../engine/algebra/factor-by-parts';
import { factorFormula } from '../../engine/algebra/factor-formula';
import { type Formula, isReadOnce } from '../../engine/boolean/formula';
import { Budget } from '../../engine/budget';
import { byShape } from './by-shape';

const FACTORING_WORK = 100_000;

const shorterForm = byShape((formula) => {
  const factored = factorFormula(formula, new Budget(FACTORING_WORK), factorByParts);
  return factored === formula ? undefined : factored;
}, 4_000_000);

/** The shortest form that the local stage finds, if it has fewer literals than the formula. */
export function factoredForm(formula: Formula): Formula | undefined {
  return isReadOnce(formula) ? undefined : shorterForm(formula);
}

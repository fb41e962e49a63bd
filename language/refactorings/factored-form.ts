import { LRUCache } from 'lru-cache';
import { factorFormula, isReadOnce } from '../../engine/algebra/factor-formula';
import type { Formula } from '../../engine/boolean/formula';
import { formulaKey } from '../../engine/boolean/formula-key';
import { Budget } from '../../engine/budget';

const FACTORING_WORK = 100_000;

/** By shape, which has no names in it: a netlist repeats a few shapes, and an edit changes one. */
const known = new LRUCache<string, Formula | false>({
  maxSize: 4_000_000,
  sizeCalculation: (_, key) => key.length,
});

/** The shortest form that the local stage finds, if it has fewer literals than the formula. */
export function factoredForm(formula: Formula): Formula | undefined {
  if (isReadOnce(formula)) return undefined;
  const key = formulaKey(formula);
  let form = known.get(key);
  if (form === undefined) {
    const factored = factorFormula(formula, new Budget(FACTORING_WORK));
    known.set(key, (form = factored !== formula && factored));
  }
  return form || undefined;
}

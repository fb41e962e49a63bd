import { countLiterals, type Formula } from '../../boolean/formula';
import type { Budget } from '../../budget';
import { factorCover, quickFactorCover } from '../factor';
import { countSopLiterals, coverOfSop, faninsOf, type Sop } from './sop';

/** A formula in which variable `i` is node `fanins[i]`. */
export interface FactoredForm {
  readonly formula: Formula;
  readonly fanins: readonly number[];
}

/** Whether some literal occurs twice, without which algebraic factoring has nothing to do. */
export function isFactorable(sop: Sop): boolean {
  if (sop.length < 2) return false;
  const seen = new Set<number>();
  for (const product of sop) {
    for (const literal of product) {
      if (seen.has(literal)) return true;
      seen.add(literal);
    }
  }
  return false;
}

export function factorSop(sop: Sop, budget: Budget): FactoredForm {
  const fanins = faninsOf(sop);
  return { formula: factorCover(coverOfSop(sop, fanins), budget), fanins };
}

/** The literals of a quickly factored form: the measure of a node. */
export function countFactoredLiterals(sop: Sop, budget: Budget): number {
  if (!isFactorable(sop)) return countSopLiterals(sop);
  budget.spend(FACTORING_WORK_PER_LITERAL * countSopLiterals(sop));
  return countLiterals(quickFactorCover(coverOfSop(sop, faninsOf(sop)), budget));
}

export const FACTORING_WORK_PER_LITERAL = 20;

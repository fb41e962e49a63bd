import { isReadOnce } from '../../engine/boolean/formula';
import { removeRedundantOperands } from '../../engine/boolean/redundancy';
import { Budget } from '../../engine/budget';
import { byShape } from './by-shape';
import type { Refactoring } from './refactoring';

const PRUNING_WORK = 100_000;

const prunedForm = byShape((formula) => {
  const pruned = removeRedundantOperands(formula, new Budget(PRUNING_WORK));
  return pruned === formula ? undefined : pruned;
});

/** `a & b | ~a & c | b & c`  →  `a & b | ~a & c` */
export const redundantTerm: Refactoring = {
  id: 'redundant-term',
  title: 'Remove redundant terms',
  purpose: 'shrink',
  propose: ({ formula }) => (isReadOnce(formula) ? undefined : prunedForm(formula)),
};

import { byShape } from './by-shape';
import type { Refactoring } from './refactoring';
import { twoLevelForm } from './two-level-form';

const productOf = byShape((formula) => twoLevelForm(formula, 'and'));

/** `a & c | ~a & b`  →  `(a | b) & (~a | c)` */
export const productOfSums: Refactoring = {
  id: 'product-of-sums',
  title: 'Minimize to a product of sums',
  purpose: 'rewrite',
  form: 'product',
  propose: (site) => productOf(site.formula),
};

import { byShape } from './by-shape';
import type { Refactoring } from './refactoring';
import { twoLevelForm } from './two-level-form';

const sumOf = byShape((formula) => twoLevelForm(formula, 'or'));

/** `(a | b) & (~a | c)`  →  `a & c | ~a & b` */
export const sumOfProducts: Refactoring = {
  id: 'sum-of-products',
  title: 'Minimize to a sum of products',
  purpose: 'rewrite',
  form: 'sum',
  propose: (site) => sumOf(site.formula),
};

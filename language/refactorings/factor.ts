import { factoredForm } from './factored-form';
import type { Refactoring } from './refactoring';

/** `a & b | a & c`  →  `a & (b | c)` */
export const factor: Refactoring = {
  id: 'factor',
  title: 'Factor this expression',
  purpose: 'shrink',
  resolves: 'factorable',
  propose: (site) => factoredForm(site.formula),
};

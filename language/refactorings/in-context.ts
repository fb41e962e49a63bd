import type { Action } from './refactoring';

/** With `busy = s != 0`:  `s == 0 && !busy && go`  →  `s == 0 && go` */
export const removeRedundant: Action = {
  id: 'remove-redundant',
  title: 'Remove the redundant operand',
  purpose: 'shrink',
  resolves: 'redundant',
};

/** With `low = s == 0` and `high = s == 3`:  `low & !high | high & !low`  →  `low | high` */
export const simplifyInContext: Action = {
  id: 'simplify-in-context',
  title: "Simplify using don't cares from the surrounding logic",
  purpose: 'rewrite',
};

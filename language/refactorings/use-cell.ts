import type { Action } from './refactoring';

/** `assign y = ~(a & b | c);`  →  `AOI21X1 u_y (.A(a), .B(b), .C(c), .Y(y));` */
export const useCell: Action = {
  id: 'use-cell',
  title: 'Replace by a library cell',
  purpose: 'rewrite',
};

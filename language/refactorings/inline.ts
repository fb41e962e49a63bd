import type { Action } from './refactoring';

/** `wire t = a | b;  assign y = t & c;`  →  `assign y = (a | b) & c;` */
export const inline: Action = { id: 'inline', title: 'Inline this wire', purpose: 'rewrite' };

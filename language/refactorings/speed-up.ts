import type { Action } from './refactoring';

/** `late ^ a ^ b ^ c`  →  `a ^ b ^ c ^ late` */
export const speedUp: Action = {
  id: 'speed-up',
  title: 'Speed up the late input',
  purpose: 'rewrite',
};

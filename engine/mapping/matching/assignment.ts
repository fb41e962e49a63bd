import type { Wiring } from '../wiring';

/** A cell, wired so, gives a function; or its complement, if `inverted`. */
export interface Assignment {
  /** Each variable of the function goes to one pin, as it is or complemented. */
  readonly wiring: Wiring;
  readonly inverted: boolean;
}

/** Hears of each assignment that a matcher finds, and tells whether to look for more. */
export type AssignmentVisitor = (assignment: Assignment) => boolean;

export function inversionsOf({ wiring, inverted }: Assignment): number {
  return wiring.reduce((count, literal) => count + (literal & 1), Number(inverted));
}

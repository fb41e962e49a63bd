import type { Literal } from '../netlist/aig';
import { VARIABLE_HIGH, VARIABLE_LOW } from './cut-function';

/**
 * What each input of a cell is connected to, numbered like the literals of a graph whose inputs
 * are the signals at hand: 0 and 1 are the constants, 2 is the first signal and 3 its complement.
 */
export type Wiring = readonly Literal[];

/** The truth table on each pin: its low words, or its high ones. */
export function pinWords(wiring: Wiring, half: 'low' | 'high' = 'low'): number[] {
  const variables = half === 'low' ? VARIABLE_LOW : VARIABLE_HIGH;
  return wiring.map(
    (literal) => (literal < 2 ? 0 : variables[(literal >> 1) - 1]) ^ -(literal & 1),
  );
}

/** Every wiring that gives each pin one of its choices. */
export function* allWirings(choices: readonly (readonly Literal[])[]): Generator<Wiring> {
  if (choices.length === 0) {
    yield [];
    return;
  }
  for (const rest of allWirings(choices.slice(1))) {
    for (const choice of choices[0]) yield [choice, ...rest];
  }
}

/** How many signals a wiring needs the complement of. */
export function complementCount(wiring: Wiring): number {
  return new Set(wiring.filter((literal) => literal > 1 && literal & 1)).size;
}

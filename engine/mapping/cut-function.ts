import {
  flipWord,
  swapWord,
  VARIABLE_WORDS,
  WORD_VARIABLES,
  wordDependsOn,
} from '../boolean/truth-word';

// The function of a cut is a truth table over six variables in two words, `low` for the patterns
// in which the last variable is 0. It does not depend on the variables that the cut lacks.

export const MOST_LEAVES = 6;

/** The two words of each variable. */
export const VARIABLE_LOW = Int32Array.of(...VARIABLE_WORDS, 0);
export const VARIABLE_HIGH = Int32Array.of(...VARIABLE_WORDS, -1);

export function dependsOn(low: number, high: number, variable: number): boolean {
  if (variable === WORD_VARIABLES) return low !== high;
  return wordDependsOn(low, variable) || wordDependsOn(high, variable);
}

/** Whether raising a variable can both raise and lower the function. */
export function isBinateIn(low: number, high: number, variable: number): boolean {
  if (variable === WORD_VARIABLES) return (low & ~high) !== 0 && (high & ~low) !== 0;
  const changesToOne = (low & ~flipWord(low, variable)) | (high & ~flipWord(high, variable));
  const ones = VARIABLE_WORDS[variable];
  return (changesToOne & ones) !== 0 && (changesToOne & ~ones) !== 0;
}

/** Swaps two variables of the two words of `table`, in place. `lower` is less than `upper`. */
export function swapVariables(table: Int32Array, lower: number, upper: number): void {
  const low = table[0];
  const high = table[1];
  if (upper === WORD_VARIABLES) {
    const ones = VARIABLE_WORDS[lower];
    table[0] = (low & ~ones) | ((high << (1 << lower)) & ones);
    table[1] = (high & ones) | ((low & ones) >>> (1 << lower));
  } else {
    table[0] = swapWord(low, lower, upper);
    table[1] = low === high ? table[0] : swapWord(high, lower, upper);
  }
}

import { countOnes } from '../../boolean/bits';
import { tablesEqual, type TruthTable, variableWord } from '../../boolean/truth-table';
import { flipWord, swapWord, VARIABLE_WORDS, WORD_VARIABLES } from '../../boolean/truth-word';

/** Complements a variable of a truth table, in place. */
export function flipVariable(words: Int32Array, variable: number): void {
  if (variable < WORD_VARIABLES) {
    for (let word = 0; word < words.length; word++) words[word] = flipWord(words[word], variable);
    return;
  }
  const step = 1 << (variable - WORD_VARIABLES);
  for (let word = 0; word < words.length; word++) {
    if (word & step) exchangeWords(words, word, word ^ step);
  }
}

/** Exchanges two variables of a truth table, in place. `lower` is at most `upper`. */
export function exchangeVariables(words: Int32Array, lower: number, upper: number): void {
  if (lower === upper) return;
  if (upper < WORD_VARIABLES) {
    for (let word = 0; word < words.length; word++) {
      words[word] = swapWord(words[word], lower, upper);
    }
    return;
  }
  const step = 1 << (upper - WORD_VARIABLES);
  for (let word = 0; word < words.length; word++) {
    if (word & step) continue;
    if (lower < WORD_VARIABLES) {
      const moved = (words[word] ^ (words[word | step] << (1 << lower))) & VARIABLE_WORDS[lower];
      words[word] ^= moved;
      words[word | step] ^= moved >>> (1 << lower);
    } else if (word & (1 << (lower - WORD_VARIABLES))) {
      exchangeWords(words, word, word ^ step ^ (1 << (lower - WORD_VARIABLES)));
    }
  }
}

function exchangeWords(words: Int32Array, first: number, second: number): void {
  const bits = words[first];
  words[first] = words[second];
  words[second] = bits;
}

/** One word of a table, were one of its variables complemented. */
export function flippedWord(words: Int32Array, word: number, variable: number): number {
  if (variable < WORD_VARIABLES) return flipWord(words[word], variable);
  return words[word ^ (1 << (variable - WORD_VARIABLES))];
}

export function areSymmetric(table: TruthTable, first: number, second: number): boolean {
  const words = table.words.slice();
  exchangeVariables(words, Math.min(first, second), Math.max(first, second));
  return tablesEqual(table, { ...table, words });
}

/** For each variable of an order, the nearest before it that it can be exchanged with, or -1. */
export function earlierTwins(table: TruthTable, order: readonly number[]): Int32Array {
  const twins = new Int32Array(table.variableCount);
  for (const [place, variable] of order.entries()) {
    twins[variable] =
      order.slice(0, place).findLast((other) => areSymmetric(table, variable, other)) ?? -1;
  }
  return twins;
}

/** At `2 * variable`, the ones of a table where that variable is 1, and next those where it is 0. */
export function countByLiteral(words: ArrayLike<number>, variableCount: number): number[] {
  const counts = new Array<number>(2 * variableCount).fill(0);
  for (let variable = 0; variable < variableCount; variable++) {
    for (let word = 0; word < words.length; word++) {
      counts[2 * variable] += countOnes(words[word] & variableWord(variable, word));
      counts[2 * variable + 1] += countOnes(words[word] & ~variableWord(variable, word));
    }
  }
  return counts;
}

/** Bits of a direction: raising a variable can raise the function, and can lower it. */
const RAISES = 1;
const LOWERS = 2;
export const BINATE = RAISES | LOWERS;

/** What raising a variable must be able to do, where the function is cared for before and after. */
export function directionOf(words: Int32Array, care: Int32Array, variable: number): number {
  let direction = 0;
  for (let word = 0; word < words.length; word++) {
    const cared = care[word] & flippedWord(care, word, variable);
    const changesToOne = cared & words[word] & ~flippedWord(words, word, variable);
    if (changesToOne & variableWord(variable, word)) direction |= RAISES;
    if (changesToOne & ~variableWord(variable, word)) direction |= LOWERS;
  }
  return direction;
}

/** The direction once either the variable or the function is complemented. */
export const reversed = (direction: number): number =>
  ((direction << 1) | (direction >> 1)) & BINATE;

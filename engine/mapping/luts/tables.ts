import {
  flipWord,
  swapWord,
  VARIABLE_WORDS,
  WORD_VARIABLES,
  wordDependsOn,
} from '../../boolean/truth-word';

// Truth tables that are changed in place. Each has `words` words from `start` on in a larger array,
// and does not depend on the variables that its cut or LUT lacks.

/** `lower` is less than `upper`. */
export function swapInTable(
  data: Int32Array,
  start: number,
  words: number,
  lower: number,
  upper: number,
): void {
  if (upper < WORD_VARIABLES) {
    for (let at = start; at < start + words; at++) data[at] = swapWord(data[at], lower, upper);
    return;
  }
  const step = 1 << (upper - WORD_VARIABLES);
  for (let word = 0; word < words; word++) {
    if (word & step) continue;
    const at = start + word;
    const low = data[at];
    if (lower < WORD_VARIABLES) {
      const ones = VARIABLE_WORDS[lower];
      const high = data[at + step];
      data[at] = (low & ~ones) | ((high << (1 << lower)) & ones);
      data[at + step] = (high & ones) | ((low & ones) >>> (1 << lower));
    } else if (word & (1 << (lower - WORD_VARIABLES))) {
      const other = at + step - (1 << (lower - WORD_VARIABLES));
      data[at] = data[other];
      data[other] = low;
    }
  }
}

export function flipInTable(table: Int32Array, variable: number): Int32Array {
  return variable < WORD_VARIABLES
    ? table.map((bits) => flipWord(bits, variable))
    : table.map((_, word) => table[word ^ (1 << (variable - WORD_VARIABLES))]);
}

function dependsOn(data: Int32Array, start: number, words: number, variable: number): boolean {
  for (let word = 0; word < words; word++) {
    const bits = data[start + word];
    if (variable < WORD_VARIABLES) {
      if (wordDependsOn(bits, variable)) return true;
    } else if (bits !== data[start + (word ^ (1 << (variable - WORD_VARIABLES)))]) return true;
  }
  return false;
}

/** Drops the leaves that the function ignores, from the table too. Returns how many are left. */
export function shrinkSupport(
  data: Int32Array,
  start: number,
  words: number,
  leaves: Int32Array,
  first: number,
  size: number,
): number {
  let kept = 0;
  for (let variable = 0; variable < size; variable++) {
    if (!dependsOn(data, start, words, variable)) continue;
    if (kept < variable) swapInTable(data, start, words, kept, variable);
    leaves[first + kept++] = leaves[first + variable];
  }
  return kept;
}

// Functions of up to five variables as one signed 32-bit word, in which bit `i` is minterm `i`.
// A function of fewer variables is repeated to fill the word, so that no operation needs a mask.

export const WORD_VARIABLES = 5;

/** The word of each variable by itself. */
export const VARIABLE_WORDS = Int32Array.of(
  0xaaaaaaaa,
  0xcccccccc,
  0xf0f0f0f0,
  0xff00ff00,
  0xffff0000,
);

/** Fills a word with copies of its lowest `2 ** variableCount` bits. */
export function fillWord(word: number, variableCount: number): number {
  for (let index = variableCount; index < WORD_VARIABLES; index++) {
    word = cofactorWord(word, index, false);
  }
  return word | 0;
}

export function cofactorWord(word: number, index: number, value: boolean): number {
  const half = word & (value ? VARIABLE_WORDS[index] : ~VARIABLE_WORDS[index]);
  return half | (value ? half >>> (1 << index) : half << (1 << index));
}

export function wordDependsOn(word: number, index: number): boolean {
  return ((word ^ (word >>> (1 << index))) & ~VARIABLE_WORDS[index]) !== 0;
}

/** The function with one variable complemented. */
export function flipWord(word: number, index: number): number {
  const ones = VARIABLE_WORDS[index];
  return ((word & ones) >>> (1 << index)) | ((word & ~ones) << (1 << index));
}

/** The function with two variables exchanged; `lower` is less than `upper`. */
export function swapWord(word: number, lower: number, upper: number): number {
  const distance = (1 << upper) - (1 << lower);
  const moved = (word ^ (word >>> distance)) & VARIABLE_WORDS[lower] & ~VARIABLE_WORDS[upper];
  return word ^ moved ^ (moved << distance);
}

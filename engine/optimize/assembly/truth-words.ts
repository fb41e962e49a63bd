// Truth tables in words of 32 minterms. A function of few variables is repeated to fill its word.

export const WORD_VARIABLES = 5;
const VARIABLE_WORDS: StaticArray<i32> = [
  0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000,
];

export function wordCountOf(variableCount: i32): i32 {
  return 1 << max(0, variableCount - WORD_VARIABLES);
}

/** One word of a variable's own table. */
export function variableWord(variable: i32, word: i32): i32 {
  if (variable < WORD_VARIABLES) return VARIABLE_WORDS[variable];
  return -((word >> (variable - WORD_VARIABLES)) & 1);
}

export function cofactorWord(word: i32, variable: i32, value: bool): i32 {
  const half = word & (value ? VARIABLE_WORDS[variable] : ~VARIABLE_WORDS[variable]);
  return half | (value ? half >>> (1 << variable) : half << (1 << variable));
}

export function wordDependsOn(word: i32, variable: i32): bool {
  return ((word ^ (word >>> (1 << variable))) & ~VARIABLE_WORDS[variable]) !== 0;
}

/** The function with two variables exchanged; `lower` is less than `upper`. */
export function swapWord(word: i32, lower: i32, upper: i32): i32 {
  const distance = (1 << upper) - (1 << lower);
  const moved = (word ^ (word >>> distance)) & VARIABLE_WORDS[lower] & ~VARIABLE_WORDS[upper];
  return word ^ moved ^ (moved << distance);
}

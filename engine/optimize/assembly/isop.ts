// The irredundant sum of products of Minato and Morreale. It has memory of its own, and needs no graph.
import { copy, from, Integers } from './arrays';
import { cofactorWord, variableWord, WORD_VARIABLES, wordDependsOn } from './truth-words';

const MOST_VARIABLES = 16;
const MOST_WORDS = 1 << (MOST_VARIABLES - WORD_VARIABLES);

/** A cube is one word, in which bit `2v` is variable `v` and bit `2v + 1` its complement. */
export const cubes = changetype<Integers>(memory.data(4 << MOST_VARIABLES));
/** Room for two bounds, for a caller that has none. */
export const bounds = changetype<Integers>(memory.data(4 * 2 * MOST_WORDS));
const scratch = changetype<Integers>(memory.data(4 * 4 * MOST_WORDS));
let cubeCount = 0;
let mostCubes = 0;

/** Counts the cubes, and stops at one more than `most`. `lower` must lie inside `upper`. */
export function isop(lower: Integers, upper: Integers, wordCount: i32, most: i32): i32 {
  cubeCount = 0;
  mostCubes = most;
  coverWords(lower, upper, wordCount, 0, scratch, from(scratch, wordCount));
  return cubeCount;
}

// Each step adds its cubes, extended by the literals of `prefix`, and gives their function.

function coverWords(
  lower: Integers,
  upper: Integers,
  wordCount: i32,
  prefix: i32,
  covered: Integers,
  spare: Integers,
): void {
  if (wordCount === 1) {
    covered[0] = coverWord(lower[0], upper[0], WORD_VARIABLES - 1, prefix);
    return;
  }
  if (cubeCount > mostCubes || isZero(lower, wordCount)) {
    copy(covered, lower, wordCount);
    return;
  }
  const half = wordCount >> 1;
  const positive = 1 << (2 * (WORD_VARIABLES + ctz(half)));
  const needed = spare;
  const allowed = from(spare, half);
  const either = from(spare, 2 * half);
  const rest = from(spare, 3 * half);
  for (let word = 0; word < half; word++) needed[word] = lower[word] & ~upper[half + word];
  coverWords(needed, upper, half, prefix | (2 * positive), covered, rest);
  for (let word = 0; word < half; word++) needed[word] = lower[half + word] & ~upper[word];
  coverWords(needed, from(upper, half), half, prefix | positive, from(covered, half), rest);
  for (let word = 0; word < half; word++) {
    needed[word] = (lower[word] & ~covered[word]) | (lower[half + word] & ~covered[half + word]);
    allowed[word] = upper[word] & upper[half + word];
  }
  coverWords(needed, allowed, half, prefix, either, rest);
  for (let word = 0; word < wordCount; word++) covered[word] |= either[word & (half - 1)];
}

function isZero(table: Integers, wordCount: i32): bool {
  for (let word = 0; word < wordCount; word++) if (table[word] !== 0) return false;
  return true;
}

function coverWord(lower: i32, upper: i32, highest: i32, prefix: i32): i32 {
  if (lower === 0 || cubeCount > mostCubes) return lower;
  if (upper === -1) {
    cubes[cubeCount++] = prefix;
    return -1;
  }
  let index = highest;
  while (index > 0 && !wordDependsOn(lower, index) && !wordDependsOn(upper, index)) index--;
  const lowerOff = cofactorWord(lower, index, false);
  const lowerOn = cofactorWord(lower, index, true);
  const upperOff = cofactorWord(upper, index, false);
  const upperOn = cofactorWord(upper, index, true);
  const positive = 1 << (2 * index);
  const off = coverWord(lowerOff & ~upperOn, upperOff, index - 1, prefix | (2 * positive));
  const on = coverWord(lowerOn & ~upperOff, upperOn, index - 1, prefix | positive);
  const left = (lowerOff & ~off) | (lowerOn & ~on);
  const either = coverWord(left, upperOff & upperOn, index - 1, prefix);
  return (off & ~variableWord(index, 0)) | (on & variableWord(index, 0)) | either;
}

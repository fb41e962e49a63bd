import { type Cover, CoverBuilder } from './cover';
import type { TruthTable } from './truth-table';
import { cofactorWord, VARIABLE_WORDS, WORD_VARIABLES, wordDependsOn } from './truth-word';

/**
 * An irredundant sum of prime cubes that covers `lower` and stays inside `upper` (Minato and
 * Morreale). The minterms between the two are don't cares.
 */
export function isop(lower: TruthTable, upper: TruthTable = lower): Cover {
  const cubes = new CoverBuilder(lower.variableCount);
  coverWords(lower.words, upper.words, 0, cubes);
  return cubes.finish();
}

// Each step adds its cubes, extended by the literals of `prefix`, and returns their function.
// A cube of up to 16 variables is one word.

function coverWords(
  lower: Int32Array,
  upper: Int32Array,
  prefix: number,
  cubes: CoverBuilder,
): Int32Array {
  if (lower.length === 1) {
    return Int32Array.of(coverWord(lower[0], upper[0], WORD_VARIABLES - 1, prefix, cubes));
  }
  if (lower.every((bits) => bits === 0)) return lower;
  const half = lower.length >> 1;
  const index = WORD_VARIABLES + 31 - Math.clz32(half);
  const [upperOff, upperOn] = [upper.subarray(0, half), upper.subarray(half)];
  const onlyOff = upperOn.map((bits, word) => lower[word] & ~bits);
  const onlyOn = upperOff.map((bits, word) => lower[half + word] & ~bits);
  const off = coverWords(onlyOff, upperOff, prefix | (2 << (2 * index)), cubes);
  const on = coverWords(onlyOn, upperOn, prefix | (1 << (2 * index)), cubes);
  const left = off.map((bits, word) => (lower[word] & ~bits) | (lower[half + word] & ~on[word]));
  const allowed = upperOff.map((bits, word) => bits & upperOn[word]);
  const either = coverWords(left, allowed, prefix, cubes);
  return lower.map((_, word) => (word < half ? off : on)[word % half] | either[word % half]);
}

function coverWord(
  lower: number,
  upper: number,
  highest: number,
  prefix: number,
  cubes: CoverBuilder,
): number {
  if (lower === 0) return 0;
  if (upper === -1) {
    const offset = cubes.add();
    cubes.words[offset] = prefix;
    return -1;
  }
  let index = highest;
  while (index > 0 && !wordDependsOn(lower, index) && !wordDependsOn(upper, index)) index--;
  if (index < 0) throw new RangeError('The lower bound has a minterm outside the upper bound.');
  const lowerOff = cofactorWord(lower, index, false);
  const lowerOn = cofactorWord(lower, index, true);
  const upperOff = cofactorWord(upper, index, false);
  const upperOn = cofactorWord(upper, index, true);
  const positive = 1 << (2 * index);
  const off = coverWord(lowerOff & ~upperOn, upperOff, index - 1, prefix | (2 * positive), cubes);
  const on = coverWord(lowerOn & ~upperOff, upperOn, index - 1, prefix | positive, cubes);
  const left = (lowerOff & ~off) | (lowerOn & ~on);
  const either = coverWord(left, upperOff & upperOn, index - 1, prefix, cubes);
  return (off & ~VARIABLE_WORDS[index]) | (on & VARIABLE_WORDS[index]) | either;
}

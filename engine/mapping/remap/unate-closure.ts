import { flipWord, VARIABLE_WORDS } from '../../boolean/truth-word';

/** How many variables must be able both to raise and to lower the function. */
export function countBinate(onset: number, offset: number, size: number): number {
  let count = 0;
  for (let index = 0; index < size; index++) {
    const changes = onset & flipWord(offset, index);
    if (changes & VARIABLE_WORDS[index] && changes & ~VARIABLE_WORDS[index]) count++;
  }
  return count;
}

/**
 * Fixes the don't cares that follow if no more variables are binate than must be: where raising a
 * variable can only raise the function, a one stays a one. `undefined` if they contradict each other.
 */
export function unateClosure(
  onset: number,
  offset: number,
  size: number,
): { onset: number; offset: number } | undefined {
  const binateCount = countBinate(onset, offset, size);
  for (let index = 0; index < size; index++) {
    const changes = onset & flipWord(offset, index);
    const set = VARIABLE_WORDS[index];
    if (((changes & set) === 0) === ((changes & ~set) === 0)) continue;
    const towardsOne = changes & set ? set : ~set;
    onset |= flipWord(onset, index) & towardsOne;
    offset |= flipWord(offset, index) & ~towardsOne;
  }
  const isConsistent = (onset & offset) === 0 && countBinate(onset, offset, size) === binateCount;
  return isConsistent ? { onset, offset } : undefined;
}

import { compiledCode, integersAt } from '../optimize/compiled';
import type { Cover } from './cover';
import { type TruthTable, wordCountOf } from './truth-table';

/**
 * An irredundant sum of prime cubes that covers `lower` and stays inside `upper` (Minato and
 * Morreale). The minterms between the two are don't cares.
 */
export function isop(lower: TruthTable, upper: TruthTable = lower): Cover {
  if (lower !== upper && lower.words.some((bits, word) => (bits & ~upper.words[word]) !== 0))
    throw new RangeError('The lower bound has a minterm outside the upper bound.');
  const code = compiledCode();
  const wordCount = wordCountOf(lower.variableCount);
  const bounds = integersAt(code.boundsAddress(), 2 * wordCount);
  bounds.set(lower.words);
  bounds.set(upper.words, wordCount);
  const cubeCount = code.isop(wordCount);
  const words = integersAt(code.cubesAddress(), cubeCount).slice();
  return { variableCount: lower.variableCount, cubeCount, stride: 1, words };
}

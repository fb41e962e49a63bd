import { lowestOne } from './bits';
import { fillWord, flipWord, swapWord, WORD_VARIABLES } from './truth-word';

export const MOST_NPN_INPUTS = 6;

// A function is given as two 32-bit words: `low` holds minterms 0 to 31, and `high` 32 to 63.
// Bits beyond its own minterms are ignored. Results are signed words, and below six inputs they
// repeat the function to fill both.

export interface WordPair {
  readonly low: number;
  readonly high: number;
}

/**
 * Turns a function into another of its class. Input `i` of the result is input `permutation[i]`
 * of the function, complemented if bit `i` of `inputNegations` is set. Its output is the
 * function's, complemented if `outputNegated`.
 */
export interface NpnTransform {
  readonly permutation: readonly number[];
  readonly inputNegations: number;
  readonly outputNegated: boolean;
}

/** The least truth table in a function's class, and a transform from the function to it. */
export function exactNpnCanonization(
  inputCount: number,
  low: number,
  high: number = low,
): WordPair & { readonly transform: NpnTransform } {
  const { transforms, ...representative } = searchClass(inputCount, low, high, false);
  return { ...representative, transform: transforms[0] };
}

/** The same, with every such transform: one for each symmetry, so up to 46,080 of them. */
export function exactNpnTransforms(
  inputCount: number,
  low: number,
  high: number = low,
): WordPair & { readonly transforms: NpnTransform[] } {
  return searchClass(inputCount, low, high, true);
}

export function applyNpnTransform(
  { permutation, inputNegations, outputNegated }: NpnTransform,
  low: number,
  high: number = low,
): WordPair {
  const result = [0, 0];
  for (let minterm = 0; minterm < 64; minterm++) {
    let original = 0;
    for (let input = 0; input < permutation.length; input++) {
      original |= (((minterm ^ inputNegations) >> input) & 1) << permutation[input];
    }
    const value = (((original < 32 ? low : high) >>> original) & 1) ^ Number(outputNegated);
    result[minterm >> 5] |= value << minterm;
  }
  return { low: result[0], high: result[1] };
}

/** Walks the whole class by one exchange of neighbours or one negation, in Gray code, at a time. */
function searchClass(
  inputCount: number,
  lowWord: number,
  highWord: number,
  keepTies: boolean,
): WordPair & { transforms: NpnTransform[] } {
  checkInputCount(inputCount);
  let low = fillWord(lowWord, inputCount);
  let high = inputCount > WORD_VARIABLES ? highWord | 0 : low;
  const permutation = Array.from({ length: inputCount }, (_, input) => input);
  let inputNegations = 0;
  let bestLow = -1;
  let bestHigh = 0x7fffffff;
  let transforms: NpnTransform[] = [];
  const swaps = plainChanges(inputCount);
  for (let swap = 0; ; swap++) {
    for (let step = 1; ; step++) {
      // Of a table and its complement, the lesser is the one whose highest bit is 0.
      const sign = high >> 31;
      if ((high ^ sign) <= bestHigh) {
        const less = (high ^ sign) < bestHigh || (low ^ sign) >>> 0 < bestLow >>> 0;
        if (less || (keepTies && (low ^ sign) === bestLow)) {
          if (less) transforms = [];
          bestLow = low ^ sign;
          bestHigh = high ^ sign;
          transforms.push({
            permutation: [...permutation],
            inputNegations,
            outputNegated: sign < 0,
          });
        }
      }
      if (step === 1 << inputCount) break;
      const input = lowestOne(step);
      const oldLow = low;
      low = input < WORD_VARIABLES ? flipWord(low, input) : high;
      high = input < WORD_VARIABLES ? flipWord(high, input) : oldLow;
      inputNegations ^= 1 << input;
    }
    if (swap === swaps.length) return { low: bestLow, high: bestHigh, transforms };
    const input = swaps[swap];
    const [oldLow, oldHigh] = [low, high];
    const acrossWords = input + 1 === WORD_VARIABLES;
    low = acrossWords ? (oldLow & 0xffff) | (oldHigh << 16) : swapWord(low, input, input + 1);
    high = acrossWords ? (oldHigh & ~0xffff) | (oldLow >>> 16) : swapWord(high, input, input + 1);
    [permutation[input], permutation[input + 1]] = [permutation[input + 1], permutation[input]];
    inputNegations = swapNeighbours(inputNegations, input);
  }
}

function checkInputCount(inputCount: number): void {
  if (inputCount > MOST_NPN_INPUTS) {
    throw new RangeError(`Exact NPN canonization takes at most ${MOST_NPN_INPUTS} inputs.`);
  }
}

/** Exchanges the bits at `position` and just above it. */
function swapNeighbours(bits: number, position: number): number {
  return ((bits >> position) ^ (bits >> (position + 1))) & 1 ? bits ^ (3 << position) : bits;
}

const knownChanges: number[][] = [[], []];

/**
 * Exchanges of neighbours that lead through all orders of some items, each given by its lower
 * position (Steinhaus, Johnson and Trotter).
 */
function plainChanges(count: number): readonly number[] {
  if (knownChanges[count] !== undefined) return knownChanges[count];
  const upward = Array.from({ length: count - 1 }, (_, position) => position);
  const downward = upward.toReversed();
  const changes = [...downward];
  for (const [round, position] of plainChanges(count - 1).entries()) {
    // After each odd sweep the last item is at the front, and the others stand one place higher.
    if (round % 2 === 0) changes.push(position + 1, ...upward);
    else changes.push(position, ...downward);
  }
  return (knownChanges[count] = changes);
}

import { expect, test } from 'vitest';
import { countBinate, unateClosure } from '../../../../engine/mapping/remap/unate-closure';

/** A table of three variables, as a word. */
const wordOf = (bits) => Math.imul(bits, 0x01010101);

test('keeps every completion that is binate in no more variables than it must be', () => {
  const functions = Array.from({ length: 256 }, (_, bits) => wordOf(bits));
  for (const onset of functions) {
    for (const offset of functions.filter((word) => (word & onset) === 0)) {
      const closed = unateClosure(onset, offset, 3);
      const lost = functions.filter(
        (word) =>
          ((onset & ~word) | (offset & word)) === 0 &&
          countBinate(word, ~word, 3) === countBinate(onset, offset, 3) &&
          (closed === undefined || (closed.onset & ~word) | (closed.offset & word)),
      );
      expect(lost).toEqual([]);
    }
  }
});

test('a one stays a one where the variable can only raise the function', () => {
  // The first variable raises it from 000, so it cannot lower it from 010.
  const closed = unateClosure(wordOf(0b0110), wordOf(0b0001), 3);
  expect(closed).toEqual({ onset: wordOf(0b1110), offset: wordOf(0b0001) });
});

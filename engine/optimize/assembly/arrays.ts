/** No index is checked. An array lasts until the next graph is opened. */
export type Integers = StaticArray<i32>;

/** What a module's array is before a pass has set it up. */
export const UNSET = changetype<Integers>(0);

export function zeros(count: i32): Integers {
  return new StaticArray<i32>(count);
}

/** For an array that is written before it is read. */
export function uncleared(count: i32): Integers {
  return changetype<Integers>(heap.alloc(4 * count));
}

/** Only an `uncleared` array that was made last gives its memory back. */
export function release(array: Integers): void {
  heap.free(changetype<usize>(array));
}

/** The part of an array from an index on. */
export function from(array: Integers, index: i32): Integers {
  return changetype<Integers>(changetype<usize>(array) + 4 * index);
}

export function copy(target: Integers, source: Integers, count: i32): void {
  memory.copy(changetype<usize>(target), changetype<usize>(source), 4 * count);
}

/** Writes the AND of two rows of words, each given as twice its index plus one for its complement. */
export function conjoinRows(
  tables: Integers,
  stride: i32,
  wordCount: i32,
  row: i32,
  first: i32,
  second: i32,
): void {
  const target = from(tables, row * stride);
  const left = from(tables, (first >> 1) * stride);
  const right = from(tables, (second >> 1) * stride);
  const leftSign = -(first & 1);
  const rightSign = -(second & 1);
  let word = 0;
  for (; word + 4 <= wordCount; word += 4) {
    const both = v128.and(fourWords(left, word, leftSign), fourWords(right, word, rightSign));
    v128.store(changetype<usize>(from(target, word)), both);
  }
  for (; word < wordCount; word++)
    target[word] = (left[word] ^ leftSign) & (right[word] ^ rightSign);
}

function fourWords(row: Integers, word: i32, sign: i32): v128 {
  return v128.xor(v128.load(changetype<usize>(from(row, word))), i32x4.splat(sign));
}

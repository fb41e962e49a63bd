/** Folds a word into a 32-bit hash. */
export function mix(hash: number, value: number): number {
  const product = (Math.imul(hash ^ value, 0x9e3779b1) + 0x7f4a7c15) | 0;
  return product ^ (product >>> 15);
}

/** A key for a cache: 96 bits that depend on every word of the lists, and on their lengths. */
export function keyOf(...lists: readonly ArrayLike<number>[]): string {
  let first = 1;
  let second = 2;
  let third = 3;
  for (const list of lists) {
    for (let index = 0; index <= list.length; index++) {
      const word = index < list.length ? list[index] : ~list.length;
      first = mix(first, word);
      second = Math.imul(second + word, 0x85ebca6b);
      second ^= second >>> 13;
      third = (Math.imul(((third << 5) | (third >>> 27)) ^ word, 0xc2b2ae35) + first) | 0;
    }
  }
  return `${first} ${second} ${third}`;
}

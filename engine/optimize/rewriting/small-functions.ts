// Functions of four variables are 16-bit truth tables. A transform is a number: 16 times the index
// of a permutation, plus a bit for each input that is complemented.

export const VARIABLES = [0xaaaa, 0xcccc, 0xf0f0, 0xff00];
export const ALL_ONES = 0xffff;
export const TRANSFORM_COUNT = 24 * 16;

/** All orders of the four inputs, two bits for each place. */
export const PERMUTATIONS = [
  27, 30, 39, 45, 54, 57, 75, 78, 99, 108, 114, 120, 135, 141, 147, 156, 177, 180, 198, 201, 210,
  216, 225, 228,
];

/** What a transform puts at an input: twice a variable, plus one for its complement. */
function transformedInput(transform: number, input: number): number {
  return 2 * ((PERMUTATIONS[transform >> 4] >> (2 * input)) & 3) + ((transform >> input) & 1);
}

/** Of a function and its complement, the one whose highest bit is 0. */
export const normal = (table: number): number => (table & 0x8000 ? table ^ ALL_ONES : table);

export function applyTransform(table: number, transform: number): number {
  let result = 0;
  for (let minterm = 0; minterm < 16; minterm++) {
    if (((table >> minterm) & 1) === 0) continue;
    let cube = ALL_ONES;
    for (let input = 0; input < 4; input++) {
      const literal = transformedInput(transform, input);
      cube &= VARIABLES[literal >> 1] ^ (((minterm >> input) ^ literal) & 1 ? 0 : ALL_ONES);
    }
    result |= cube;
  }
  return result;
}

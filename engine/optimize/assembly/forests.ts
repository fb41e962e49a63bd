// Reads the table of rewriting/table-format.ts. It is fetched as it is needed, and outlasts the graphs.
import { from, Integers } from './arrays';
import { FIRST_FOREST_GATE, MOST_FOREST_GATES, MOST_FOREST_ROOTS, ZERO_CODE } from './constants';
import { writeEntries, writeForest } from './host';

const CLASS_COUNT = 222;

// The fields of a forest: the circuits of one NPN class, which share gates.
export const ROOT_COUNT = 0;
/** For each node of the forest, two words with a bit for each gate in its cone. */
export const CONES = 1;
export const GATE_COUNT = CONES + 2 * (FIRST_FOREST_GATE + MOST_FOREST_GATES);
/** Two for each gate. The literal of each circuit follows them, the smallest circuits first. */
export const FANINS = GATE_COUNT + 1;
const FOREST_STRIDE = FANINS + 2 * MOST_FOREST_GATES + MOST_FOREST_ROOTS;

const entries = memory.data(3 * 0x8000);
const permutations = memory.data(24);
const forests = memory.data(4 * CLASS_COUNT * FOREST_STRIDE);

export function setUp(): void {
  if (load<u8>(entries) === 0) writeEntries(entries, permutations);
}

/** Of a function of 16 bits. The lowest bit says whether the output is complemented. */
export function entryOf(table: i32): i32 {
  const inverted = table >> 15;
  const first = 3 * (table ^ (inverted * 0xffff));
  return ((digitAt(first) << 12) | (digitAt(first + 1) << 6) | digitAt(first + 2)) ^ inverted;
}

function digitAt(index: i32): i32 {
  return i32(load<u8>(entries + index)) - ZERO_CODE;
}

/** What an entry puts at an input of its forest: twice a variable, plus one for its complement. */
export function inputOf(entry: i32, input: i32): i32 {
  const order = i32(load<u8>(permutations + ((entry >> 5) & 31)));
  return 2 * ((order >> (2 * input)) & 3) + ((entry >> (input + 1)) & 1);
}

export function forestOf(entry: i32): Integers {
  const forest = from(changetype<Integers>(forests), (entry >> 10) * FOREST_STRIDE);
  if (forest[ROOT_COUNT] === 0) fetchForest(entry >> 10, forest);
  return forest;
}

function fetchForest(index: i32, forest: Integers): void {
  const digitCount = writeForest(index, changetype<usize>(from(forest, GATE_COUNT)));
  const cones = from(forest, CONES);
  forest[ROOT_COUNT] = digitCount - 1 - 2 * forest[GATE_COUNT];
  for (let gate = 0; gate < forest[GATE_COUNT]; gate++) {
    const cone = 2 * (FIRST_FOREST_GATE + gate);
    const first = forest[FANINS + 2 * gate] & ~1;
    const second = forest[FANINS + 2 * gate + 1] & ~1;
    cones[cone] = cones[first] | cones[second];
    cones[cone + 1] = cones[first + 1] | cones[second + 1];
    cones[cone + (gate >> 5)] |= 1 << gate;
  }
}

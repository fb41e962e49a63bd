// Structural hashing for a graph whose nodes come and go. The order of fanins does not matter.
import { Integers, uncleared, UNSET, zeros } from './arrays';

export const FALSE = 0;
export const TRUE = 1;
export const ABSENT = -1;

let fanins = UNSET;
let buckets = UNSET;
let nextInBucket = UNSET;
let shift = 0;

export function setUp(graphFanins: Integers, capacity: i32, expectedNodes: i32): void {
  fanins = graphFanins;
  shift = clz(expectedNodes + 16) - 1;
  buckets = zeros(1 << (32 - shift));
  nextInBucket = uncleared(capacity);
}

/** The literal of `first & second` if that needs no new node, and otherwise `ABSENT`. */
export function find(first: i32, second: i32): i32 {
  if (first === FALSE || second === FALSE || (first ^ second) === 1) return FALSE;
  if (first === TRUE || first === second) return second;
  if (second === TRUE) return first;
  for (let node = buckets[bucketOf(first, second)]; node !== 0; node = nextInBucket[node]) {
    const left = fanins[2 * node];
    if (left + fanins[2 * node + 1] === first + second && (left === first || left === second))
      return 2 * node;
  }
  return ABSENT;
}

export function add(node: i32): void {
  const bucket = bucketOf(fanins[2 * node], fanins[2 * node + 1]);
  nextInBucket[node] = buckets[bucket];
  buckets[bucket] = node;
}

/** Does nothing if the node is not in the table. */
export function remove(node: i32): void {
  const bucket = bucketOf(fanins[2 * node], fanins[2 * node + 1]);
  if (buckets[bucket] === node) {
    buckets[bucket] = nextInBucket[node];
    return;
  }
  let before = buckets[bucket];
  while (before !== 0 && nextInBucket[before] !== node) before = nextInBucket[before];
  if (before !== 0) nextInBucket[before] = nextInBucket[node];
}

function bucketOf(first: i32, second: i32): i32 {
  return ((first * second + first + second) * 0x9e3779b1) >>> shift;
}

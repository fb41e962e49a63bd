// The nodes that depend on the observed root. The nearest of them are *followed*.
import { uncleared, UNSET, zeros } from './arrays';
import { capacity, references } from './graph';

/** The root, then the followed dependents, each after its fanins. */
export let followed = UNSET;
/** For each place in `followed`, how many readers are followed too. */
export let followedReaders = UNSET;
export let count = 0;
export let mostFollowed = 0;
/** For each node, `stamp` if it depends on the root, plus one more than its place in `followed`. */
let marks = UNSET;
let stamp = 0;

export function setUp(most: i32): void {
  mostFollowed = most;
  followed = uncleared(most);
  followedReaders = uncleared(most);
  marks = zeros(capacity);
  count = stamp = 0;
}

export function clear(): void {
  stamp += mostFollowed + 1;
  count = 0;
}

export function add(node: i32): void {
  marks[node] = stamp;
}

/** Returns its place. */
export function addFollowed(node: i32): i32 {
  followed[count] = node;
  followedReaders[count] = 0;
  marks[node] = stamp + 1 + count;
  return count++;
}

export function dependsOnRoot(node: i32): bool {
  return marks[node] >= stamp;
}

/** A node's place in `followed`, or a negative number. */
export function placeOf(node: i32): i32 {
  return marks[node] - stamp - 1;
}

/** The references of the node at a place from outputs, and from nodes that are not followed. */
export function exitsOf(place: i32): i32 {
  return references[followed[place]] - followedReaders[place];
}

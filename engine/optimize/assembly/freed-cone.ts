// The nodes that would go with a root: its maximum fanout-free cone, down to some leaves.
import { Integers, uncleared, UNSET, zeros } from './arrays';
import { capacity, fanins, inputCount, references } from './graph';

/** The root first, and each node before its fanins. */
export let nodes = UNSET;
export let size = 0;
let marks = UNSET;
let stamp = 0;

export function setUp(): void {
  nodes = uncleared(capacity);
  marks = zeros(capacity);
  size = stamp = 0;
}

export function has(node: i32): bool {
  return marks[node] === stamp;
}

/** The leaves stay. Returns the size. */
export function measure(root: i32, leaves: Integers, leafCount: i32): i32 {
  stamp++;
  for (let leaf = 0; leaf < leafCount; leaf++) references[leaves[leaf]] += 1;
  nodes[0] = root;
  size = 1;
  for (let index = 0; index < size; index++) {
    const node = nodes[index];
    marks[node] = stamp;
    release(fanins[2 * node] >> 1);
    release(fanins[2 * node + 1] >> 1);
  }
  for (let index = 0; index < size; index++) {
    const node = nodes[index];
    references[fanins[2 * node] >> 1] += 1;
    references[fanins[2 * node + 1] >> 1] += 1;
  }
  for (let leaf = 0; leaf < leafCount; leaf++) references[leaves[leaf]] -= 1;
  return size;
}

function release(node: i32): void {
  const left = references[node] - 1;
  references[node] = left;
  if (left === 0 && node > inputCount) nodes[size++] = node;
}

/** Whether replacing a node can free any node but itself. */
export function freesFanin(node: i32): bool {
  const first = fanins[2 * node] >> 1;
  const second = fanins[2 * node + 1] >> 1;
  return (
    (first > inputCount && references[first] === 1) ||
    (second > inputCount && references[second] === 1)
  );
}

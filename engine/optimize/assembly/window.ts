// A node's cone down to a few leaves, and a truth table over those for each node in it.
import { conjoinRows, uncleared, UNSET, zeros } from './arrays';
import { MOST_CONE_NODES } from './constants';
import { capacity, fanins, inputCount, levels, references, refreshLevel } from './graph';
import { variableWord, wordCountOf } from './truth-words';

/** The leaves, the cone from its bottom to the root, then the nodes that were added. */
export let nodes = UNSET;
export let mostNodes = 0;
export let count = 0;
export let leafCount = 0;
export let wordCount = 1;
/** That of `nodes[i]` starts at `i * stride`. */
export let tables = UNSET;
export let stride = 1;
let mostLeaves = 0;
/** The first rows of `tables`, which still hold their variables. */
let intactRows = 0;
let positions = UNSET;
/** `stamp` for a node that is inside or a leaf, and `stamp + 1` once it has a position. */
let marks = UNSET;
let stamp = 0;
let root = 0;
let coneSize = 0;

export function setUp(leaves: i32, mostAdded: i32): void {
  mostLeaves = leaves;
  mostNodes = leaves + 1 + MOST_CONE_NODES + mostAdded;
  nodes = uncleared(mostNodes);
  stride = wordCountOf(leaves);
  tables = uncleared(mostNodes * stride);
  positions = uncleared(capacity);
  marks = zeros(capacity);
  stamp = intactRows = 0;
}

/** Starts with the root's fanins as the leaves. */
export function open(node: i32): void {
  stamp += 2;
  root = node;
  nodes[0] = node;
  marks[node] = stamp;
  leafCount = 1;
  coneSize = 0;
  expand(0);
}

/** Takes in the leaves that add fewest others, which encloses the reconvergent paths. */
export function growReconvergent(): void {
  while (coneSize < MOST_CONE_NODES) {
    let best = -1;
    let bestGrowth = min(1, mostLeaves - leafCount);
    let bestLevel = -1;
    for (let leaf = 0; leaf < leafCount; leaf++) {
      const growth = growthOf(leaf);
      const level = levels[nodes[leaf]];
      if (growth > bestGrowth || (growth === bestGrowth && level <= bestLevel)) continue;
      best = leaf;
      bestGrowth = growth;
      bestLevel = level;
    }
    if (best < 0) return;
    expand(best);
  }
}

/** Takes in the nodes that would go with the root, and any that add no leaf. */
export function growOverFreed(): void {
  for (let best = 0; best >= 0;) {
    best = -1;
    for (let leaf = 0; leaf < leafCount; leaf++) {
      if (!canExpand(leaf)) continue;
      if (growthOf(leaf) <= 0 || (references[nodes[leaf]] === 1 && best < 0)) best = leaf;
    }
    if (best >= 0) expand(best);
  }
}

/** The latest leaf that can be taken in, or a negative number. */
export function latestLeaf(): i32 {
  let latest = -1;
  for (let leaf = 0; leaf < leafCount; leaf++) {
    if (!canExpand(leaf)) continue;
    if (latest < 0 || levels[nodes[leaf]] > levels[nodes[latest]]) latest = leaf;
  }
  return latest;
}

/** How many more leaves there would be with this one taken in; 2 if it cannot be. */
export function growthOf(leaf: i32): i32 {
  const node = nodes[leaf];
  if (node <= inputCount) return 2;
  const isFirstNew = marks[fanins[2 * node] >> 1] < stamp;
  return i32(isFirstNew) + i32(marks[fanins[2 * node + 1] >> 1] < stamp) - 1;
}

function canExpand(leaf: i32): bool {
  return coneSize < MOST_CONE_NODES && growthOf(leaf) <= min(1, mostLeaves - leafCount);
}

export function expand(leaf: i32): void {
  const node = nodes[leaf];
  leafCount--;
  nodes[leaf] = nodes[leafCount];
  coneSize++;
  for (let edge = 2 * node; edge < 2 * node + 2; edge++) {
    const fanin = fanins[edge] >> 1;
    if (marks[fanin] >= stamp) continue;
    marks[fanin] = stamp;
    nodes[leafCount++] = fanin;
  }
}

/** Computes the tables of the cone. The window may grow further afterwards. */
export function simulate(): void {
  wordCount = wordCountOf(leafCount);
  stamp += 2;
  for (let leaf = 0; leaf < leafCount; leaf++) {
    marks[nodes[leaf]] = stamp + 1;
    positions[nodes[leaf]] = leaf;
  }
  for (let leaf = intactRows; leaf < leafCount; leaf++) {
    for (let word = 0; word < stride; word++)
      tables[leaf * stride + word] = variableWord(leaf, word);
  }
  count = intactRows = leafCount;
  addCone(root);
}

export function has(node: i32): bool {
  return marks[node] === stamp + 1;
}

export function rowOf(node: i32): i32 {
  return positions[node] * stride;
}

/** Adds a node whose fanins are both in the window. */
export function add(node: i32): void {
  const first = rowLiteralOf(fanins[2 * node]);
  conjoinRows(tables, stride, wordCount, count, first, rowLiteralOf(fanins[2 * node + 1]));
  refreshLevel(node);
  marks[node] = stamp + 1;
  positions[node] = count;
  nodes[count++] = node;
}

function rowLiteralOf(literal: i32): i32 {
  return 2 * positions[literal >> 1] + (literal & 1);
}

function addCone(node: i32): void {
  const first = fanins[2 * node] >> 1;
  const second = fanins[2 * node + 1] >> 1;
  if (!has(first)) addCone(first);
  if (!has(second)) addCone(second);
  add(node);
}

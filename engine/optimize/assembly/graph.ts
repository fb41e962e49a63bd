// The and-inverter graph at hand, whose nodes can be replaced in place. It stays structurally hashed,
// and a node goes as soon as nothing reads it. Numbers are never used twice, so new nodes are out of
// topological order.
import { uncleared, UNSET, zeros } from './arrays';
import { NO_FANIN } from './constants';
import * as fanouts from './fanout-lists';
import * as table from './node-table';

export let inputCount = 0;
export let outputCount = 0;
export let capacity = 0;
export let nodeCount = 0;
export let andCount = 0;
export let fanins = UNSET;
/** As they were loaded: see `output`. */
export let outputs = UNSET;
export let references = UNSET;
/** The references that are not edges: those of outputs. */
export let holds = UNSET;
/** Not propagated by a replacement: a pass refreshes the level of each node that it looks at. */
export let levels = UNSET;
export let required = UNSET;
export let ancestors = UNSET;
/** For each node, the ancestor of the last of its readers that went. */
export let lostReaders = UNSET;
/** One more than the literal that took a node's place, or 0. */
let successors = UNSET;
let replaced = UNSET;
let replacedCount = 0;
let stack = UNSET;

/** Frees all memory, and starts a graph that has only its inputs. */
export function open(inputs: i32, outputsWanted: i32, expectedNodes: i32, spareNodes: i32): void {
  heap.reset();
  inputCount = inputs;
  outputCount = outputsWanted;
  capacity = expectedNodes + spareNodes;
  nodeCount = inputs + 1;
  andCount = replacedCount = 0;
  fanins = zeros(2 * capacity);
  outputs = uncleared(outputCount);
  references = zeros(capacity);
  holds = zeros(capacity);
  levels = zeros(capacity);
  required = zeros(capacity);
  ancestors = zeros(capacity);
  lostReaders = zeros(capacity);
  successors = zeros(capacity);
  replaced = uncleared(capacity);
  stack = uncleared(capacity);
  fanouts.setUp(capacity);
  table.setUp(fanins, capacity, expectedNodes);
  for (let node = 0; node <= inputCount; node++) {
    fanins[2 * node] = NO_FANIN;
    fanins[2 * node + 1] = NO_FANIN;
    ancestors[node] = node;
  }
}

/** Takes in the nodes below `count` and the outputs, which have been written to their arrays. */
export function load(count: i32): void {
  for (; nodeCount < count; nodeCount++) {
    ancestors[nodeCount] = nodeCount;
    link(nodeCount, fanins[2 * nodeCount], fanins[2 * nodeCount + 1]);
  }
  for (let index = 0; index < outputCount; index++) hold(outputs[index] >> 1, 1);
}

export function isAnd(node: i32): bool {
  return fanins[2 * node] !== NO_FANIN;
}

export function output(index: i32): i32 {
  return current(outputs[index]);
}

export function refreshLevel(node: i32): i32 {
  const level = 1 + max(levels[fanins[2 * node] >> 1], levels[fanins[2 * node + 1] >> 1]);
  levels[node] = level;
  return level;
}

/** A new node has no reader yet: give it one, or `discard` it. */
export function and(first: i32, second: i32): i32 {
  const found = table.find(first, second);
  if (found !== table.ABSENT) return found;
  const node = nodeCount++;
  link(node, first, second);
  required[node] = refreshLevel(node);
  return 2 * node;
}

/** Gives all readers of a node a literal instead, which must not depend on that node. */
export function replace(node: i32, literal: i32): void {
  table.remove(node);
  scheduleReplacement(node, literal);
  while (replacedCount > 0) moveReaders(replaced[--replacedCount]);
}

/** Removes a node if nothing reads it, and likewise its fanins. */
export function discard(root: i32): void {
  if (references[root] > 0 || !isAnd(root)) return;
  stack[0] = root;
  for (let top = 1; top > 0; andCount--) {
    const node = stack[--top];
    table.remove(node);
    for (let edge = 2 * node; edge < 2 * node + 2; edge++) {
      const fanin = fanins[edge] >> 1;
      disconnect(edge);
      lostReaders[fanin] = ancestors[node];
      if (references[fanin] === 0 && isAnd(fanin)) stack[top++] = fanin;
    }
    fanins[2 * node] = NO_FANIN;
  }
}

function current(literal: i32): i32 {
  while (successors[literal >> 1] !== 0) literal = (successors[literal >> 1] - 1) ^ (literal & 1);
  return literal;
}

/** The successor is held meanwhile, so that it, or what replaces it in turn, cannot go. */
function scheduleReplacement(node: i32, literal: i32): void {
  successors[node] = literal + 1;
  hold(literal >> 1, 1);
  replaced[replacedCount++] = node;
}

function moveReaders(node: i32): void {
  const literal = current(2 * node);
  const successor = literal >> 1;
  required[successor] = min(required[successor], required[node]);
  while (fanouts.first[node] !== 0) redirect(fanouts.first[node], literal);
  hold(successor, holds[node] - 1);
  hold(node, -holds[node]);
  discard(node);
  discard(successor);
}

/** A reader that becomes trivial, or the twin of another node, is replaced in its turn. */
function redirect(edge: i32, literal: i32): void {
  const reader = edge >> 1;
  table.remove(reader);
  disconnect(edge);
  connect(edge, literal ^ (fanins[edge] & 1));
  if (successors[reader] !== 0) return;
  const twin = table.find(fanins[edge], fanins[edge ^ 1]);
  if (twin === table.ABSENT) table.add(reader);
  else scheduleReplacement(reader, twin);
}

function hold(node: i32, count: i32): void {
  holds[node] += count;
  references[node] += count;
}

function link(node: i32, first: i32, second: i32): void {
  andCount++;
  connect(2 * node, first);
  connect(2 * node + 1, second);
  table.add(node);
}

function connect(edge: i32, literal: i32): void {
  fanins[edge] = literal;
  references[literal >> 1] += 1;
  fanouts.add(literal >> 1, edge);
}

function disconnect(edge: i32): void {
  const node = fanins[edge] >> 1;
  references[node] -= 1;
  fanouts.remove(node, edge);
}

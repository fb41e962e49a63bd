// A few AND gates over nodes of the graph, which may come to replace another of its nodes. An operand
// is a literal of the graph, or from `FIRST_GATE` on a literal of one of these gates.
import { copy, uncleared, UNSET } from './arrays';
import { FIRST_GATE, MOST_FACTORS, MOST_GATES } from './constants';
import * as freed from './freed-cone';
import * as graph from './graph';
import { ABSENT, FALSE, find, TRUE } from './node-table';

/** Beyond `MOST_GATES`, the recipe is void. */
export let gateCount = 0;
export let result = FALSE;
export let operands = UNSET;
let levels = UNSET;
let literals = UNSET;

/** A stack of operands that wait for `product`. */
let factors = UNSET;
let factorCount = 0;

let keptGateCount = 0;
let keptResult = FALSE;
let keptOperands = UNSET;

export function setUp(): void {
  operands = uncleared(2 * MOST_GATES);
  keptOperands = uncleared(2 * MOST_GATES);
  levels = uncleared(MOST_GATES);
  literals = uncleared(MOST_GATES);
  factors = uncleared(MOST_FACTORS);
  gateCount = factorCount = 0;
}

export function clear(): void {
  gateCount = 0;
}

export function setResult(operand: i32): void {
  result = operand;
}

/** Puts a recipe that is not void aside, while others are tried. */
export function keep(): void {
  keptGateCount = gateCount;
  keptResult = result;
  copy(keptOperands, operands, 2 * gateCount);
}

export function replaceByKept(root: i32): void {
  clear();
  for (let gate = 0; gate < keptGateCount; gate++)
    and(keptOperands[2 * gate], keptOperands[2 * gate + 1]);
  result = keptResult;
  replace(root);
}

export function and(first: i32, second: i32): i32 {
  if (first === TRUE) return second;
  if (second === TRUE) return first;
  const gate = gateCount++;
  if (gate >= MOST_GATES) return FALSE;
  operands[2 * gate] = first;
  operands[2 * gate + 1] = second;
  levels[gate] = 1 + max(levelOf(first), levelOf(second));
  return FIRST_GATE + 2 * gate;
}

/** Like `and`, but takes a gate that the recipe has already. */
export function sharedAnd(first: i32, second: i32): i32 {
  for (let gate = min(gateCount, MOST_GATES) - 1; gate >= 0; gate--) {
    const left = operands[2 * gate];
    const right = operands[2 * gate + 1];
    if ((left === first && right === second) || (left === second && right === first))
      return FIRST_GATE + 2 * gate;
  }
  return and(first, second);
}

export function pushFactor(operand: i32): void {
  factors[factorCount++] = operand;
}

/** Takes the factors that were pushed last, and gives their AND with the least level. */
export function product(count: i32): i32 {
  const start = factorCount - count;
  while (factorCount > start + 1) {
    const first = takeEarliest(start);
    pushFactor(sharedAnd(first, takeEarliest(start)));
  }
  return count === 0 ? TRUE : factors[--factorCount];
}

function takeEarliest(start: i32): i32 {
  let earliest = start;
  for (let index = start + 1; index < factorCount; index++) {
    if (levelOf(factors[index]) < levelOf(factors[earliest])) earliest = index;
  }
  const operand = factors[earliest];
  for (let index = earliest + 1; index < factorCount; index++) factors[index - 1] = factors[index];
  factorCount--;
  return operand;
}

export function levelOf(operand: i32): i32 {
  return operand < FIRST_GATE ? graph.levels[operand >> 1] : levels[(operand - FIRST_GATE) >> 1];
}

/** The gates that the graph lacks or would have freed. Negative if void, or one is the freed root. */
export function cost(): i32 {
  if (gateCount > MOST_GATES) return -1;
  let added = 0;
  for (let gate = 0; gate < gateCount; gate++) {
    const first = literalOf(operands[2 * gate]);
    const second = literalOf(operands[2 * gate + 1]);
    const found = first < 0 || second < 0 ? ABSENT : find(first, second);
    if (found >> 1 === freed.nodes[0]) return -1;
    literals[gate] = found;
    if (adds(gate)) added++;
  }
  return added;
}

/** After `cost`, whether it counted a gate. */
export function adds(gate: i32): bool {
  return literals[gate] === ABSENT || freed.has(literals[gate] >> 1);
}

/** Builds the gates in place of a node, unless one of them is that node. */
export function replace(root: i32): bool {
  if (gateCount > MOST_GATES || graph.nodeCount + gateCount > graph.capacity) return false;
  const firstNew = graph.nodeCount;
  let readsRoot = false;
  for (let gate = 0; gate < gateCount && !readsRoot; gate++) {
    const first = literalOf(operands[2 * gate]);
    const second = literalOf(operands[2 * gate + 1]);
    graph.lostReaders[first >> 1] = 0;
    graph.lostReaders[second >> 1] = 0;
    literals[gate] = graph.and(first, second);
    readsRoot = literals[gate] >> 1 === root;
  }
  if (!readsRoot) {
    const top = literalOf(result);
    pinLevel(top >> 1, root, firstNew);
    graph.replace(root, top);
    inheritAncestors(root, firstNew, top >> 1);
  }
  for (let node = graph.nodeCount - 1; node >= firstNew; node--) graph.discard(node);
  return !readsRoot;
}

function literalOf(operand: i32): i32 {
  return operand < FIRST_GATE ? operand : literals[(operand - FIRST_GATE) >> 1] ^ (operand & 1);
}

/** Nodes after the root in a pass have had no turn yet, and must not use it to get later. */
function pinLevel(node: i32, root: i32, firstNew: i32): void {
  if (node < root || (node < firstNew && graph.required[node] <= graph.levels[node])) return;
  graph.required[node] = graph.levels[node];
  pinLevel(graph.fanins[2 * node] >> 1, root, firstNew);
  pinLevel(graph.fanins[2 * node + 1] >> 1, root, firstNew);
}

/**
 * The top gate descends from the root. Another descends from the later of the old nodes that read
 * its operands, so that logic stays with its line and does not drift toward the outputs.
 */
function inheritAncestors(root: i32, firstNew: i32, top: i32): void {
  for (let node = firstNew; node < graph.nodeCount; node++) {
    if (!graph.isAnd(node)) continue;
    const reader = max(
      graph.lostReaders[graph.fanins[2 * node] >> 1],
      graph.lostReaders[graph.fanins[2 * node + 1] >> 1],
    );
    graph.ancestors[node] = node === top || reader === 0 ? graph.ancestors[root] : reader;
    graph.lostReaders[node] = reader;
  }
}

// Guesses a recipe for the observed root from the simulated values of its neighbours.
import { uncleared, UNSET, zeros } from './arrays';
import { FIRST_GATE } from './constants';
import { dependsOnRoot, mostFollowed } from './dependents';
import * as fanouts from './fanout-lists';
import * as freed from './freed-cone';
import { capacity, fanins, isAnd, levels, required } from './graph';
import { randomWord } from './host';
import { care } from './observer';
import * as recipe from './recipe';
import * as resynthesis from './resynthesis';
import { conjoin, tables, wordCount } from './simulation';

const BREADTH = 2;
const MOST_FANOUTS_SCANNED = 16;

/** The nodes around the root that do not depend on it, nearest first. */
let neighbours = UNSET;
let neighbourCount = 0;
let mostNeighbours = 0;
let queue = UNSET;
let queued = 0;
let marks = UNSET;

export function setUp(divisors: i32): void {
  resynthesis.setUp(tables, wordCount, divisors, BREADTH);
  mostNeighbours = divisors;
  neighbours = uncleared(divisors);
  queue = uncleared(capacity);
  marks = zeros(capacity);
}

/** Breadth first, through fanins and readers alike. Returns the number of nodes met. */
export function findNeighbours(root: i32): i32 {
  queue[0] = root;
  marks[root] = root;
  queued = 1;
  neighbourCount = 0;
  for (let index = 0; index < queued && neighbourCount < mostNeighbours; index++) {
    const node = queue[index];
    if (!dependsOnRoot(node)) neighbours[neighbourCount++] = node;
    for (let edge = 2 * node; edge < 2 * node + 2 && isAnd(node); edge++)
      meet(fanins[edge] >> 1, root);
    let reading = fanouts.first[node];
    for (let scanned = 0; reading !== 0 && scanned < MOST_FANOUTS_SCANNED; scanned++) {
      meet(reading >> 1, root);
      reading = fanouts.next[reading];
    }
  }
  return queued;
}

function meet(node: i32, root: i32): void {
  if (marks[node] === root) return;
  marks[node] = root;
  queue[queued++] = node;
}

/** The search would mostly find the root as it is, so it is denied one of the freed cone's leaves. */
export function offerDivisors(): void {
  const denied = randomLeaf();
  resynthesis.clearDivisors();
  for (let index = 0; index < neighbourCount; index++) {
    const chosen = index + randomBelow(min(neighbourCount - index, 8 + index));
    const node = neighbours[chosen];
    neighbours[chosen] = neighbours[index];
    neighbours[index] = node;
    if (node !== denied && !freed.has(node))
      resynthesis.addDivisor(node, node * wordCount, levels[node]);
  }
}

function randomLeaf(): i32 {
  let node = freed.nodes[0];
  while (freed.has(node)) node = fanins[2 * node + randomBelow(2)] >> 1;
  return node;
}

function randomBelow(bound: i32): i32 {
  return i32((u64(u32(randomWord())) * u64(bound)) >> 32);
}

/** Whether it found a recipe that has the root's values wherever those matter. */
export function guess(root: i32, mostGates: i32): bool {
  resynthesis.setTarget(root * wordCount, wordCount, care);
  return resynthesis.search(mostGates, required[root]);
}

/** Whether the recipe has the node's values even in the patterns that do not matter. */
export function recipeAgreesWith(root: i32): bool {
  for (let gate = 0; gate < recipe.gateCount; gate++) {
    const first = rowLiteralOf(recipe.operands[2 * gate]);
    conjoin(capacity + mostFollowed + gate, first, rowLiteralOf(recipe.operands[2 * gate + 1]));
  }
  const result = rowLiteralOf(recipe.result);
  for (let word = 0; word < wordCount; word++) {
    const values = tables[(result >> 1) * wordCount + word] ^ -(result & 1);
    if (values !== tables[root * wordCount + word]) return false;
  }
  return true;
}

function rowLiteralOf(operand: i32): i32 {
  return operand < FIRST_GATE ? operand : 2 * (capacity + mostFollowed) + operand - FIRST_GATE;
}

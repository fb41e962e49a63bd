// Builds the graph at hand, which starts empty, from the trees of AND nodes of an old one.
import { Integers, uncleared, UNSET, zeros } from './arrays';
import { ancestors, and, inputCount, levels, nodeCount, outputCount, outputs } from './graph';
import { FALSE, find, TRUE } from './node-table';

/** Joining the operands of one tree takes quadratic time at worst, so larger trees are split. */
const MOST_OPERANDS = 512;
const PARTNERS_TRIED = 16;
/** In place of the reader of a node that is the root of its own tree. */
const ROOT = -1;

let oldFanins = UNSET;
/** For a node inside a tree, its only reader, which reads it uncomplemented; otherwise `ROOT`. */
let readers = UNSET;
/** The new literal of each old root. */
let images = UNSET;
/** The operands of the tree at hand, latest first, and the old node that held each. */
let operands = UNSET;
let holders = UNSET;
let pending = UNSET;
let count = 0;

/** The graph's outputs are still the old ones. Returns the number of trees. */
export function balance(fanins: Integers, oldCount: i32): i32 {
  oldFanins = fanins;
  images = zeros(oldCount);
  operands = uncleared(MOST_OPERANDS);
  holders = uncleared(MOST_OPERANDS);
  pending = uncleared(MOST_OPERANDS);
  findReaders(oldCount);
  for (let node = 1; node <= inputCount; node++) images[node] = 2 * node;
  let trees = 0;
  for (let node = inputCount + 1; node < oldCount; node++) {
    if (readers[node] !== ROOT) continue;
    trees++;
    collect(node);
    while (count > 1) joinEarliest(node);
    images[node] = count === 0 ? TRUE : operands[0];
  }
  for (let output = 0; output < outputCount; output++) outputs[output] = imageOf(outputs[output]);
  return trees;
}

function findReaders(oldCount: i32): void {
  const fanouts = zeros(oldCount);
  const operandCounts = zeros(oldCount);
  readers = zeros(oldCount).fill(ROOT);
  for (let output = 0; output < outputCount; output++) fanouts[outputs[output] >> 1] += 1;
  for (let edge = 2 * (inputCount + 1); edge < 2 * oldCount; edge++)
    fanouts[oldFanins[edge] >> 1] += 1;
  for (let edge = 2 * (inputCount + 1); edge < 2 * oldCount; edge++) {
    const fanin = oldFanins[edge] >> 1;
    const inside =
      (oldFanins[edge] & 1) === 0 &&
      fanin > inputCount &&
      fanouts[fanin] === 1 &&
      operandCounts[fanin] <= MOST_OPERANDS / 2;
    if (inside) readers[fanin] = edge >> 1;
    operandCounts[edge >> 1] += inside ? operandCounts[fanin] : 1;
  }
}

function imageOf(literal: i32): i32 {
  return images[literal >> 1] ^ (literal & 1);
}

function collect(root: i32): void {
  count = 0;
  pending[0] = root;
  for (let top = 1; top > 0;) {
    const node = pending[--top];
    for (let side = 0; side < 2; side++) {
      const fanin = oldFanins[2 * node + side];
      if (readers[fanin >> 1] === node) pending[top++] = fanin >> 1;
      else insert(imageOf(fanin), node);
    }
  }
}

/** Keeps the operands sorted, and free of constants, repeats and opposites but for a lone 0. */
function insert(operand: i32, holder: i32): void {
  if (operand === TRUE) return;
  for (let index = 0; index < count; index++) {
    if (operands[index] === operand || operands[index] === FALSE) return;
    if (operands[index] === (operand ^ 1)) operand = FALSE;
  }
  if (operand === FALSE) count = 0;
  let place = count++;
  for (; place > 0 && isLater(operand, operands[place - 1]); place--) {
    operands[place] = operands[place - 1];
    holders[place] = holders[place - 1];
  }
  operands[place] = operand;
  holders[place] = holder;
}

/** Equal levels go by i32, so that trees with common operands tend to pair them alike. */
function isLater(first: i32, second: i32): bool {
  const difference = levels[first >> 1] - levels[second >> 1];
  return difference === 0 ? first > second : difference > 0;
}

function joinEarliest(root: i32): void {
  preferExistingPair();
  count -= 2;
  const first = operands[count];
  const second = operands[count + 1];
  const holder = count === 0 ? root : commonHolder(holders[count], holders[count + 1]);
  const firstNew = nodeCount;
  const joined = and(min(first, second), max(first, second));
  if (nodeCount > firstNew) ancestors[firstNew] = holder;
  insert(joined, holder);
}

/** Among the operands as early as the last two, moves a pair that has a node to the end. */
function preferExistingPair(): void {
  const last = count - 1;
  const level = levels[operands[last - 1] >> 1];
  let start = last - 1;
  while (start > 0 && last - start < PARTNERS_TRIED && levels[operands[start - 1] >> 1] === level)
    start--;
  if (start === last - 1) return;
  for (let second = last; second > start; second--) {
    for (let first = second - 1; first >= start; first--) {
      if (find(operands[first], operands[second]) < 0) continue;
      moveTo(second, last);
      moveTo(first, last - 1);
      return;
    }
    // An operand that is earlier than all the others must be one of the pair.
    if (levels[operands[last] >> 1] < level) return;
  }
}

function moveTo(from: i32, to: i32): void {
  const operand = operands[from];
  const holder = holders[from];
  for (let place = from; place < to; place++) {
    operands[place] = operands[place + 1];
    holders[place] = holders[place + 1];
  }
  operands[to] = operand;
  holders[to] = holder;
}

/** A reader is numbered after what it reads, so the lower of the two climbs. */
function commonHolder(first: i32, second: i32): i32 {
  while (first !== second) {
    if (first < second) first = readers[first];
    else second = readers[second];
  }
  return first;
}

// The cuts of up to four leaves in a graph that changes, found when they are first asked for. A later
// replacement may leave a cut with leaves outside the cone, but never with a wrong function.
import { Integers, uncleared, UNSET, zeros } from './arrays';
import * as graph from './graph';
import { swapWord, variableWord } from './truth-words';

/** The fields of a cut. Its leaves are in rising order. */
export const SIZE = 0;
export const TABLE = 1;
const SIGNATURE = 2;
export const LEAVES = 3;
export const CUT_STRIDE = LEAVES + 4;

const MOST_CUTS = 10;
const MOST_CUT_DEPTH = 12;

export let fields = UNSET;
/** A node's cuts run from `start` to `end`; the first is the node itself. */
export let start = UNSET;
export let end = UNSET;
let room = 0;
let used = 0;
let pending = UNSET;

export function setUp(): void {
  start = zeros(graph.capacity);
  end = uncleared(graph.capacity);
  pending = uncleared(graph.capacity);
  used = CUT_STRIDE;
  room = CUT_STRIDE * (4 * graph.nodeCount + 2 * MOST_CUTS);
  fields = uncleared(room);
}

/** Finds a node's cuts anew. Those of its fanins are only found if there are none yet. */
export function update(root: i32): void {
  pending[0] = root;
  for (let top = 1; top > 0;) {
    const node = pending[top - 1];
    const first = graph.fanins[2 * node] >> 1;
    const second = graph.fanins[2 * node + 1] >> 1;
    if (first >= 0 && start[first] === 0) pending[top++] = first;
    else if (first >= 0 && start[second] === 0) pending[top++] = second;
    else enumerate(pending[--top]);
  }
}

/** Whether a cut still bounds the node's cone, with each of its leaves. */
export function isCutOf(cut: i32, node: i32): bool {
  return leavesMet(cut, node, MOST_CUT_DEPTH) === (1 << fields[cut + SIZE]) - 1;
}

/** A bit for each leaf below a node; -1 if some path meets none. */
function leavesMet(cut: i32, node: i32, depth: i32): i32 {
  for (let leaf = 0; leaf < fields[cut + SIZE]; leaf++) {
    if (fields[cut + LEAVES + leaf] === node) return 1 << leaf;
  }
  if (depth === 0 || !graph.isAnd(node)) return -1;
  const met = leavesMet(cut, graph.fanins[2 * node] >> 1, depth - 1);
  return met < 0 ? met : met | leavesMet(cut, graph.fanins[2 * node + 1] >> 1, depth - 1);
}

function isAlive(cut: i32): bool {
  for (let leaf = cut + LEAVES; leaf < cut + LEAVES + fields[cut + SIZE]; leaf++) {
    if (graph.references[fields[leaf]] === 0) return false;
  }
  return true;
}

function enumerate(node: i32): void {
  if (used + (MOST_CUTS + 2) * CUT_STRIDE > room) grow();
  start[node] = used;
  fields[used + SIZE] = 1;
  fields[used + TABLE] = variableWord(0, 0);
  fields[used + SIGNATURE] = 1 << node;
  fields[used + LEAVES] = node;
  used += CUT_STRIDE;
  if (graph.isAnd(node)) mergeFanins(node);
  end[node] = used;
}

function mergeFanins(node: i32): void {
  const first = graph.fanins[2 * node];
  const second = graph.fanins[2 * node + 1];
  const begin = used;
  for (let left = start[first >> 1]; left < end[first >> 1]; left += CUT_STRIDE) {
    for (let right = start[second >> 1]; right < end[second >> 1]; right += CUT_STRIDE) {
      const signature = fields[left + SIGNATURE] | fields[right + SIGNATURE];
      if (popcnt(signature) > 4 || !mergeLeaves(left, right)) continue;
      const merged = used;
      fields[merged + SIGNATURE] = signature;
      if (isDominated(begin) || !isAlive(merged)) continue;
      fields[merged + TABLE] =
        (movedTable(left) ^ -(first & 1)) & (movedTable(right) ^ -(second & 1));
      keep(begin);
    }
  }
}

/** Writes the union of two cuts' leaves into the room after the last cut. */
function mergeLeaves(left: i32, right: i32): bool {
  const leftEnd = left + LEAVES + fields[left + SIZE];
  const rightEnd = right + LEAVES + fields[right + SIZE];
  let size = 0;
  left += LEAVES;
  right += LEAVES;
  for (; left < leftEnd || right < rightEnd; size++) {
    if (size === 4) return false;
    const takesLeft = right === rightEnd || (left < leftEnd && fields[left] <= fields[right]);
    const leaf = takesLeft ? fields[left++] : fields[right++];
    if (takesLeft && right < rightEnd && fields[right] === leaf) right++;
    fields[used + LEAVES + size] = leaf;
  }
  fields[used + SIZE] = size;
  return true;
}

function isDominated(begin: i32): bool {
  for (let cut = begin; cut < used; cut += CUT_STRIDE) {
    if (isInside(cut, used)) return true;
  }
  return false;
}

function isInside(inner: i32, outer: i32): bool {
  if ((fields[inner + SIGNATURE] & ~fields[outer + SIGNATURE]) !== 0) return false;
  let found = 0;
  for (let leaf = 0; leaf < fields[outer + SIZE] && found < fields[inner + SIZE]; leaf++) {
    if (fields[outer + LEAVES + leaf] === fields[inner + LEAVES + found]) found++;
  }
  return found === fields[inner + SIZE];
}

/** A fanin's cut function over the merged leaves. */
function movedTable(cut: i32): i32 {
  let table = fields[cut + TABLE];
  let place = fields[used + SIZE] - 1;
  for (let leaf = fields[cut + SIZE] - 1; leaf >= 0; leaf--) {
    while (fields[used + LEAVES + place] !== fields[cut + LEAVES + leaf]) place--;
    if (place === leaf) break;
    table = swapWord(table, leaf, place);
  }
  return table;
}

/** The merged cut replaces one that it lies inside. In a full list, it replaces a larger one. */
function keep(begin: i32): void {
  const isFull = used === begin + MOST_CUTS * CUT_STRIDE;
  let place = isFull ? -1 : used;
  for (let cut = begin; cut < used; cut += CUT_STRIDE) {
    if (fields[cut + SIZE] <= fields[used + SIZE]) continue;
    const isCovered = isInside(used, cut);
    if (isCovered || isFull) place = cut;
    if (isCovered) break;
  }
  if (place === used) used += CUT_STRIDE;
  else if (place >= 0)
    for (let field = 0; field < CUT_STRIDE; field++) fields[place + field] = fields[used + field];
}

/** The last array that was made grows where it is. */
function grow(): void {
  room += room >> 1;
  fields = changetype<Integers>(heap.realloc(changetype<usize>(fields), 4 * room));
}

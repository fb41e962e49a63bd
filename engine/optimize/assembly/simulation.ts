// The order, levels and simulated values of the graph, kept up to date as it is edited.
import { conjoinRows, copy, from, Integers, release, uncleared, UNSET, zeros } from './arrays';
import { ANY_LEVEL } from './constants';
import * as graph from './graph';
import { fanins, levels, required } from './graph';
import { dependsOnRoot, placeOf } from './dependents';
import * as ordering from './ordering';

const UPDATES_PER_SORT = 32;

export let wordCount = 0;
/** The values of node `n` start at `n * wordCount`. Rows past the graph's capacity are spare. */
export let tables = UNSET;
/** The AND nodes in topological order, roughly by level, and the place of each in that order. */
export let order = UNSET;
export let places = UNSET;
/** The nodes that the last `update` simulated. */
export let moved = UNSET;
let orderedCount = 0;
let updates = 0;
let stimuli = UNSET;
let deadlines = UNSET;

/** `inputs` has a row for each input. `latest` has a level for each output, or is unset. */
export function setUp(inputs: Integers, words: i32, latest: Integers, spareRows: i32): void {
  stimuli = inputs;
  wordCount = words;
  deadlines = latest;
  updates = 0;
  tables = zeros((graph.capacity + spareRows) * wordCount);
  order = uncleared(graph.capacity);
  places = zeros(graph.capacity);
  moved = uncleared(graph.capacity);
  copy(from(tables, wordCount), stimuli, graph.inputCount * wordCount);
  sortByLevel();
  for (let place = 0; place < graph.andCount; place++) simulate(order[place]);
  if (deadlines === UNSET) required.fill(ANY_LEVEL);
}

/** After the observed root was replaced, which made the nodes from `firstNew` on. Counts `moved`. */
export function update(firstNew: i32): i32 {
  const isInOrder = moveDependentsLast(firstNew);
  if (!isInOrder || ++updates % UPDATES_PER_SORT === 0) sortByLevel();
  if (deadlines !== UNSET) updateRequired();
  else required.fill(ANY_LEVEL, firstNew, graph.nodeCount);
  let count = 0;
  for (let place = 0; place < graph.andCount; place++) {
    const node = order[place];
    if (node < firstNew && placeOf(node) < 0) continue;
    simulate(node);
    moved[count++] = node;
  }
  return count;
}

/** This keeps the order topological, unless a dependent has merged with a later one. */
function moveDependentsLast(firstNew: i32): bool {
  let movedCount = 0;
  let count = 0;
  for (let node = firstNew; node < graph.nodeCount; node++) {
    if (graph.isAnd(node)) moved[movedCount++] = node;
  }
  for (let place = 0; place < orderedCount; place++) {
    const node = order[place];
    if (!graph.isAnd(node)) continue;
    if (dependsOnRoot(node)) moved[movedCount++] = node;
    else putAt(count++, node);
  }
  for (let index = 0; index < movedCount; index++) putAt(count++, moved[index]);
  orderedCount = count;
  for (let place = count - movedCount; place < count; place++) {
    const node = order[place];
    const latest = max(
      places[graph.fanins[2 * node] >> 1],
      places[graph.fanins[2 * node + 1] >> 1],
    );
    if (latest > place) return false;
    graph.refreshLevel(node);
  }
  return true;
}

function simulate(node: i32): void {
  conjoin(node, fanins[2 * node], fanins[2 * node + 1]);
}

/** After one word of the stimuli has changed. */
export function updateWord(word: i32): void {
  for (let input = 0; input < graph.inputCount; input++) {
    tables[(input + 1) * wordCount + word] = stimuli[input * wordCount + word];
  }
  for (let place = 0; place < graph.andCount; place++) {
    const first = fanins[2 * order[place]];
    const second = fanins[2 * order[place] + 1];
    tables[order[place] * wordCount + word] =
      (tables[(first >> 1) * wordCount + word] ^ -(first & 1)) &
      (tables[(second >> 1) * wordCount + word] ^ -(second & 1));
  }
}

/** Writes the AND of two rows, each given as twice its index plus one for its complement. */
export function conjoin(row: i32, first: i32, second: i32): void {
  conjoinRows(tables, wordCount, wordCount, row, first, second);
}

function putAt(place: i32, node: i32): void {
  order[place] = node;
  places[node] = place;
}

function sortByLevel(): void {
  ordering.orderDepthFirst();
  const nodes = ordering.order;
  orderedCount = ordering.orderedCount;
  let lowest = ANY_LEVEL;
  let highest = 0;
  for (let index = 0; index < orderedCount; index++) {
    const level = graph.refreshLevel(nodes[index]);
    lowest = min(lowest, level);
    highest = max(highest, level);
  }
  const levelCount = max(0, highest - lowest + 2);
  const starts = uncleared(levelCount);
  for (let level = 0; level < levelCount; level++) starts[level] = 0;
  for (let index = 0; index < orderedCount; index++) starts[levels[nodes[index]] - lowest + 1] += 1;
  for (let level = 1; level < levelCount; level++) starts[level] += starts[level - 1];
  for (let index = 0; index < orderedCount; index++) {
    const node = nodes[index];
    putAt(starts[levels[node] - lowest], node);
    starts[levels[node] - lowest] += 1;
  }
  release(starts);
}

function updateRequired(): void {
  required.fill(ANY_LEVEL, 0, graph.nodeCount);
  for (let output = 0; output < graph.outputCount; output++) {
    const node = graph.output(output) >> 1;
    const deadline = max(levels[node], deadlines[output]);
    required[node] = min(required[node], deadline);
  }
  for (let place = graph.andCount - 1; place >= 0; place--) {
    const node = order[place];
    const first = fanins[2 * node] >> 1;
    const second = fanins[2 * node + 1] >> 1;
    required[first] = min(required[first], required[node] - 1);
    required[second] = min(required[second], required[node] - 1);
  }
}

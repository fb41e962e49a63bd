// Finds the patterns in which a node matters, by complementing it and simulating its nearest
// dependents. The change counts as seen where it leaves those.
import { from, Integers, UNSET, zeros } from './arrays';
import * as dependents from './dependents';
import { dependsOnRoot, followed, placeOf } from './dependents';
import { andCount, capacity, fanins, holds, output, outputCount } from './graph';
import { conjoin, order, places, tables, wordCount } from './simulation';

export let care = UNSET;
let free = UNSET;

/** Unless it is unset, `freeRows` has the patterns in which each output's value does not matter. */
export function setUp(freeRows: Integers): void {
  free = freeRows;
  care = zeros(wordCount);
}

/** Returns the number of followed nodes. */
export function observe(root: i32): i32 {
  // A change at an output is always seen, so there is nothing to follow.
  const mostFollowed = holds[root] > 0 && free === UNSET ? 1 : dependents.mostFollowed;
  dependents.clear();
  follow(root, 2 * root + 1, 2 * root + 1);
  for (let place = places[root] + 1; place < andCount; place++) {
    const node = order[place];
    const first = fanins[2 * node];
    const second = fanins[2 * node + 1];
    if (!dependsOnRoot(first >> 1) && !dependsOnRoot(second >> 1)) continue;
    if (dependents.count === mostFollowed) dependents.add(node);
    else follow(node, readRow(first), readRow(second));
  }
  collectCare();
  return dependents.count;
}

function follow(node: i32, first: i32, second: i32): void {
  conjoin(capacity + dependents.addFollowed(node), first, second);
}

function readRow(literal: i32): i32 {
  const place = placeOf(literal >> 1);
  if (place < 0) return literal;
  dependents.followedReaders[place] += 1;
  return 2 * (capacity + place) + (literal & 1);
}

function collectCare(): void {
  for (let word = 0; word < wordCount; word++) care[word] = 0;
  for (let place = 0; place < dependents.count; place++) {
    const excused = free === UNSET ? 0 : holds[followed[place]];
    if (dependents.exitsOf(place) > excused) addChanges(place, UNSET);
  }
  for (let index = 0; free !== UNSET && index < outputCount; index++) {
    const place = placeOf(output(index) >> 1);
    if (place >= 0) addChanges(place, from(free, index * wordCount));
  }
}

function addChanges(place: i32, excused: Integers): void {
  const before = from(tables, followed[place] * wordCount);
  const after = from(tables, (capacity + place) * wordCount);
  for (let word = 0; word < wordCount; word++) {
    const changes = before[word] ^ after[word];
    care[word] |= excused === UNSET ? changes : changes & ~excused[word];
  }
}

// Builds a function with don't cares from given divisors, in few AND gates. The result is a decision
// list: each term, a divisor or the AND of two, settles some patterns to one value and leaves the
// others to the rest. Of equally good divisors, those added first are taken. A *choice* is twice the
// index of a divisor, plus one for its complement.
import { Integers, uncleared, UNSET } from './arrays';
import { FALSE, TRUE } from './node-table';
import { HAS_BOTH, HAS_ONE, HAS_ZERO, PatternSet } from './pattern-set';
import * as recipe from './recipe';
import { Remainder } from './remainder';

/** The most terms in a result. */
const MOST_DEPTH = 16;
/** Pairs are sought among this many divisors, and this many of those found are compared. */
const PAIRED_DIVISORS = 64;
const PAIRS_COMPARED = 12;

let divisorCount = 0;
/** Divisors looked at since `takeWork`. */
let work = 0;
let tables = UNSET;
let literals = UNSET;
let offsets = UNSET;
let levels = UNSET;
let remainders = changetype<StaticArray<Remainder>>(0);
/** The terms on the way to the present remainder. */
let path = UNSET;
let partners = UNSET;
let samples = UNSET;
let uncovered = UNSET;
/** The most gates that a further result may have. */
let mostGates = 0;
let found = false;

/** `breadth` is the number of first terms that are tried; it halves with each further term. */
export function setUp(values: Integers, wordCount: i32, mostDivisors: i32, breadth: i32): void {
  tables = values;
  literals = uncleared(mostDivisors);
  offsets = uncleared(mostDivisors);
  levels = uncleared(mostDivisors);
  uncovered = uncleared(mostDivisors);
  path = uncleared(3 * MOST_DEPTH);
  partners = uncleared(PAIRED_DIVISORS);
  samples = uncleared(PAIRED_DIVISORS);
  remainders = new StaticArray<Remainder>(MOST_DEPTH);
  for (let depth = 0; depth < MOST_DEPTH; depth++)
    remainders[depth] = new Remainder(tables, wordCount, mostDivisors, max(1, breadth >> depth));
  remainders[0].sets[0] = new PatternSet(tables, wordCount);
  divisorCount = work = 0;
}

export function takeWork(): i32 {
  const taken = work;
  work = 0;
  return taken;
}

export function clearDivisors(): void {
  divisorCount = 0;
}

/** `offset` is that of the node's values in the tables. */
export function addDivisor(node: i32, offset: i32, level: i32): void {
  const divisor = divisorCount++;
  literals[divisor] = 2 * node;
  offsets[divisor] = offset;
  levels[divisor] = level;
}

/** The function to build is the row at `offset`, in the patterns of `care` unless that is unset. */
export function setTarget(offset: i32, words: i32, care: Integers): void {
  const off = remainders[0].sets[0];
  const on = remainders[0].sets[1];
  off.count = 0;
  on.count = 0;
  for (let word = 0; word < words; word++) {
    const mask = care === UNSET ? -1 : care[word];
    on.add(word, tables[offset + word] & mask);
    off.add(word, ~tables[offset + word] & mask);
  }
}

/** Whether it found a result within the limits. The smallest that it found is in the recipe. */
export function search(gates: i32, mostLevel: i32): bool {
  const top = remainders[0];
  mostGates = gates;
  found = false;
  if (top.sets[0].count === 0 || top.sets[1].count === 0) {
    recipe.clear();
    record(0, 0, top.sets[1].count === 0 ? FALSE : TRUE);
  } else {
    for (let divisor = 0; divisor < divisorCount; divisor++) top.divisors[divisor] = divisor;
    top.divisorCount = divisorCount;
    explore(0, 0, mostLevel);
  }
  return found;
}

function explore(depth: i32, gates: i32, mostLevel: i32): void {
  const remainder = remainders[depth];
  if (classify(depth, gates, mostLevel) || gates + 1 > mostGates) return;
  if (finishWithGate(depth, gates, 0) || finishWithGate(depth, gates, 1)) return;
  if (gates + 2 > mostGates || depth + 1 === MOST_DEPTH) return;
  remainder.termCount = 0;
  rankImplicants(remainder, 0);
  rankImplicants(remainder, 1);
  tryTerms(depth, gates + 1, mostLevel);
  // Deep in a list, a pair seldom does what single divisors could not.
  if (gates + 3 > mostGates || (depth > 1 && remainder.termCount > 0)) return;
  if (finishWithXor(depth, gates, mostLevel - 2)) return;
  remainder.termCount = 0;
  rankPairs(remainder, 0, mostLevel - 2);
  rankPairs(remainder, 1, mostLevel - 2);
  tryTerms(depth, gates + 2, mostLevel);
}

/** Finds the divisors that imply a side. Tells whether one of them is the whole remainder. */
function classify(depth: i32, gates: i32, mostLevel: i32): bool {
  const remainder = remainders[depth];
  const previous = remainders[max(0, depth - 1)];
  const off = remainder.sets[0];
  const on = remainder.sets[1];
  remainder.implicantCounts[0] = 0;
  remainder.implicantCounts[1] = 0;
  let kept = 0;
  work += previous.divisorCount;
  for (let index = 0; index < previous.divisorCount; index++) {
    const divisor = previous.divisors[index];
    if (levels[divisor] > mostLevel) continue;
    const whenOff = off.valuesOf(offsets[divisor]);
    const whenOn = on.valuesOf(offsets[divisor]);
    if (whenOff !== HAS_BOTH && whenOn !== HAS_BOTH) {
      if (whenOff === whenOn) continue;
      recipe.clear();
      return record(depth, gates, literals[divisor] ^ (whenOn === HAS_ZERO ? 1 : 0));
    }
    if (levels[divisor] === mostLevel) continue;
    remainder.divisors[kept++] = divisor;
    if (whenOff === whenOn) continue;
    const side = whenOn === HAS_BOTH ? 1 : 0;
    const inverted = (whenOff & whenOn) === HAS_ONE ? 1 : 0;
    remainder.addImplicant(side, 2 * divisor + inverted);
  }
  remainder.divisorCount = kept;
  return false;
}

/** Looks for two implicants that cover a side. One of them has that side's first pattern. */
function finishWithGate(depth: i32, gates: i32, side: i32): bool {
  const remainder = remainders[depth];
  const set = remainder.sets[side];
  const implicants = remainder.implicants[side];
  const count = remainder.implicantCounts[side];
  if (count < 2) return false;
  set.chooseSample();
  for (let index = 0; index < count; index++)
    uncovered[index] = set.sampleOf(rowOf(implicants[index]) ^ 1);
  const pattern = set.masks[0] & -set.masks[0];
  for (let index = 0; index < count; index++) {
    const row = rowOf(implicants[index]);
    if ((set.onesOf(row, 0) & pattern) === 0) continue;
    work += count >> 3;
    for (let other = 0; other < count; other++) {
      if ((uncovered[index] & uncovered[other]) !== 0) continue;
      if (set.meetsBoth(row ^ 1, rowOf(implicants[other]) ^ 1)) continue;
      recipe.clear();
      const first = literalOf(implicants[index]);
      const neither = recipe.and(first ^ 1, literalOf(implicants[other]) ^ 1);
      return record(depth, gates + 1, neither ^ side);
    }
  }
  return false;
}

/** Two divisors that agree on the off-set and differ on the on-set are found by their hashes. */
function finishWithXor(depth: i32, gates: i32, mostLevel: i32): bool {
  const remainder = remainders[depth];
  const off = remainder.sets[0];
  const on = remainder.sets[1];
  const count = collectPartners(remainder, off, mostLevel);
  for (let index = 0; index < count; index++) {
    const row = rowOf(partners[index]);
    const offHash = off.hashOf(row, 0);
    const wanted = on.hashOf(row ^ 1, offHash);
    samples[index] = on.hashOf(row, offHash);
    for (let other = 0; other < index; other++) {
      if (samples[other] !== wanted) continue;
      const otherRow = rowOf(partners[other]);
      if (!off.agree(row, otherRow) || !on.agree(row, otherRow ^ 1)) continue;
      const first = literalOf(partners[index]);
      const second = literalOf(partners[other]);
      recipe.clear();
      const both = recipe.and(first, second);
      const neither = recipe.and(first ^ 1, second ^ 1);
      return record(depth, gates + 3, recipe.and(both ^ 1, neither ^ 1));
    }
  }
  return false;
}

/** Fills `partners` with divisors, each in the polarity that has the set's first pattern. */
function collectPartners(remainder: Remainder, set: PatternSet, mostLevel: i32): i32 {
  const pattern = set.masks[0] & -set.masks[0];
  let count = 0;
  for (let index = 0; index < remainder.divisorCount && count < PAIRED_DIVISORS; index++) {
    const divisor = remainder.divisors[index];
    if (levels[divisor] > mostLevel) continue;
    const inverted = (set.onesOf(2 * offsets[divisor], 0) & pattern) === 0 ? 1 : 0;
    partners[count++] = 2 * divisor + inverted;
  }
  work += (count * count) >> 4;
  return count;
}

function rankImplicants(remainder: Remainder, side: i32): void {
  const set = remainder.sets[side];
  const count = remainder.implicantCounts[side];
  const size = count === 0 ? 0 : set.size();
  work += (count * set.count) >> 2;
  for (let index = 0; index < count; index++) {
    const choice = remainder.implicants[side][index];
    const row = rowOf(choice);
    remainder.offerTerm(side, choice, choice, f64(set.countBoth(row, row)) / size);
  }
}

/** Some term must settle the side's first pattern, so only pairs that do are tried. */
function rankPairs(remainder: Remainder, side: i32, mostLevel: i32): void {
  const set = remainder.sets[side];
  const opposite = remainder.sets[side ^ 1];
  const size = set.size();
  const count = collectPartners(remainder, set, mostLevel);
  opposite.chooseSample();
  for (let index = 0, kept = 0, compared = 0; index < count; index++) {
    const choice = partners[index];
    const row = rowOf(choice);
    const sample = opposite.sampleOf(row);
    if (sample === 0 && !opposite.meetsBoth(row, row)) continue;
    for (let other = 0; other < kept; other++) {
      if ((samples[other] & sample) !== 0) continue;
      const otherRow = rowOf(partners[other]);
      if (opposite.meetsBoth(row, otherRow)) continue;
      remainder.offerTerm(side, choice, partners[other], f64(set.countBoth(row, otherRow)) / size);
      if (++compared === PAIRS_COMPARED) return;
    }
    partners[kept] = choice;
    samples[kept++] = sample;
  }
}

function tryTerms(depth: i32, gates: i32, mostLevel: i32): void {
  const sets = remainders[depth].sets;
  const terms = remainders[depth].terms;
  const termCount = remainders[depth].termCount;
  const next = remainders[depth + 1];
  for (let term = 0; term < termCount && gates < mostGates; term++) {
    for (let field = 0; field < 3; field++) path[3 * depth + field] = terms[3 * term + field];
    const side = terms[3 * term];
    next.own.assignOutside(sets[side], rowOf(terms[3 * term + 1]), rowOf(terms[3 * term + 2]));
    next.sets[side] = next.own;
    next.sets[side ^ 1] = sets[side ^ 1];
    if (next.own.count > 0) explore(depth + 1, gates, mostLevel - 1);
  }
}

/** Completes the recipe, which so far computes the remainder at a depth. */
function record(depth: i32, gates: i32, remainder: i32): bool {
  let result = remainder;
  for (let step = 3 * (depth - 1); step >= 0; step -= 3) {
    const first = literalOf(path[step + 1]);
    const second = literalOf(path[step + 2]);
    const term = first === second ? first : recipe.and(first, second);
    result = recipe.and(term ^ 1, result ^ path[step]) ^ path[step];
  }
  recipe.setResult(result);
  mostGates = gates - 1;
  found = true;
  return true;
}

function rowOf(choice: i32): i32 {
  return 2 * offsets[choice >> 1] + (choice & 1);
}

function literalOf(choice: i32): i32 {
  return literals[choice >> 1] ^ (choice & 1);
}

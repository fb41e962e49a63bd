// Finds the best tabled circuit for a node, over any of its cuts of four leaves.
import { from, Integers, UNSET, zeros } from './arrays';
import { FIRST_FOREST_GATE, MOST_FOREST_GATES } from './constants';
import { CONES, entryOf, FANINS, forestOf, GATE_COUNT, inputOf, ROOT_COUNT } from './forests';
import * as forests from './forests';
import * as freed from './freed-cone';
import * as graph from './graph';
import { randomWord } from './host';
import { ABSENT, find } from './node-table';
import * as recipe from './recipe';
import { CUT_STRIDE, fields, LEAVES, SIZE, TABLE } from './small-cuts';
import * as cuts from './small-cuts';

/** Keeps gain ahead of level in a score. */
const GAIN_WEIGHT = 1024;

let zeroGain = false;
let isRandom = false;
/** For each node of the forest at hand: its literal in the graph, if it has one, and its level. */
let literals = UNSET;
let levels = UNSET;
/** A bit for each gate of the forest that costs a node, and for each that is the root itself. */
let costlyGates: i64 = 0;
let rootGates: i64 = 0;
let bestScore = 0;
let bestCut = 0;
let bestRoot = 0;

export function setUp(takesZeroGain: bool, choosesAtRandom: bool): void {
  zeroGain = takesZeroGain;
  isRandom = choosesAtRandom;
  literals = zeros(FIRST_FOREST_GATE + MOST_FOREST_GATES);
  levels = zeros(FIRST_FOREST_GATE + MOST_FOREST_GATES);
  forests.setUp();
  cuts.setUp();
}

/** Whether it found a change. Then the recipe and the freed cone are those of that change. */
export function propose(root: i32): bool {
  if (!graph.isAnd(root)) return false;
  const mostLevel = max(graph.required[root], graph.refreshLevel(root));
  if (!zeroGain && !freed.freesFanin(root)) return false;
  cuts.update(root);
  bestCut = 0;
  bestScore = zeroGain ? -1 : GAIN_WEIGHT - 1;
  for (let cut = cuts.start[root] + CUT_STRIDE; cut < cuts.end[root]; cut += CUT_STRIDE)
    evaluate(root, cut, mostLevel);
  if (bestCut === 0 || !cuts.isCutOf(bestCut, root)) return false;
  measureFreed(root, bestCut);
  writeRecipe();
  return true;
}

function measureFreed(root: i32, cut: i32): i32 {
  return freed.measure(root, from(fields, cut + LEAVES), fields[cut + SIZE]);
}

function evaluate(root: i32, cut: i32, mostLevel: i32): void {
  const saved = measureFreed(root, cut);
  if ((saved + 1) * GAIN_WEIGHT <= bestScore) return;
  const forest = bindInputs(cut);
  findGates(forest, root);
  const roots = from(forest, FANINS + 2 * forest[GATE_COUNT]);
  for (let index = 0; index < forest[ROOT_COUNT]; index++) {
    const cone = coneOf(forest, roots[index]);
    const gain = saved - i32(popcnt(cone & costlyGates));
    if (gain < 0 || (cone & rootGates) !== 0) continue;
    const level = levels[roots[index] >> 1];
    if (level > mostLevel) continue;
    const score = gain * GAIN_WEIGHT + preference(root, level);
    if (score <= bestScore) continue;
    bestScore = score;
    bestCut = cut;
    bestRoot = roots[index];
  }
}

function coneOf(forest: Integers, literal: i32): i64 {
  return load<i64>(changetype<usize>(from(forest, CONES + (literal & ~1))));
}

function preference(root: i32, level: i32): i32 {
  if (isRandom) return randomWord() & (GAIN_WEIGHT - 1);
  return max(0, min(GAIN_WEIGHT - 1, GAIN_WEIGHT / 2 + graph.levels[root] - level));
}

function entryOfCut(cut: i32): i32 {
  return entryOf(fields[cut + TABLE] & 0xffff);
}

/** Returns the cut's forest. */
function bindInputs(cut: i32): Integers {
  const entry = entryOfCut(cut);
  for (let input = 0; input < 4; input++) {
    const choice = inputOf(entry, input);
    const leaf = choice >> 1 < fields[cut + SIZE] ? fields[cut + LEAVES + (choice >> 1)] : 0;
    literals[1 + input] = 2 * leaf + (choice & 1);
    levels[1 + input] = graph.levels[leaf];
  }
  return forestOf(entry);
}

function operandOf(literal: i32): i32 {
  return literals[literal >> 1] ^ (literal & 1);
}

function findGates(forest: Integers, root: i32): void {
  let costly: i64 = 0;
  rootGates = 0;
  for (let gate = 0, gateCount = forest[GATE_COUNT]; gate < gateCount; gate++) {
    const first = forest[FANINS + 2 * gate];
    const second = forest[FANINS + 2 * gate + 1];
    const left = operandOf(first);
    const right = operandOf(second);
    const found = (left | right) < 0 ? ABSENT : find(left, right);
    literals[FIRST_FOREST_GATE + gate] = found;
    levels[FIRST_FOREST_GATE + gate] = 1 + max(levels[first >> 1], levels[second >> 1]);
    if (found === ABSENT || freed.has(found >> 1)) costly |= i64(1) << gate;
    if (found >> 1 === root) rootGates |= i64(1) << gate;
  }
  costlyGates = costly;
}

function writeRecipe(): void {
  const forest = bindInputs(bestCut);
  recipe.clear();
  for (let rest = coneOf(forest, bestRoot); rest !== 0; rest &= rest - 1) {
    const gate = i32(ctz(rest));
    const first = operandOf(forest[FANINS + 2 * gate]);
    const second = operandOf(forest[FANINS + 2 * gate + 1]);
    literals[FIRST_FOREST_GATE + gate] = recipe.and(first, second);
  }
  recipe.setResult(operandOf(bestRoot) ^ (entryOfCut(bestCut) & 1));
}

// Collapses a late node along its latest inputs, and builds the sum of products with the least level.
import { from, Integers, uncleared, UNSET } from './arrays';
import * as freed from './freed-cone';
import { levels } from './graph';
import { cubes, isop } from './isop';
import { FALSE } from './node-table';
import * as recipe from './recipe';
import * as window from './window';

const MOST_CUBES = 12;
const MOST_FACTORINGS = 3;

let price: f64 = 0;
let bestMerit: f64 = 0;
let deadline = 0;
/** How many more literals the form at hand may factor out. */
let factoringsLeft = 0;
let complement = UNSET;
/** A quotient and a remainder for each factoring. */
let divisions = UNSET;

export function setUp(leaves: i32, pricePerLevel: f64): void {
  price = pricePerLevel;
  window.setUp(leaves, 0);
  complement = uncleared(window.stride);
  divisions = uncleared(2 * MOST_CUBES * MOST_FACTORINGS);
}

export function visit(root: i32, wantedLevel: i32): void {
  bestMerit = -1;
  deadline = wantedLevel;
  window.open(root);
  for (let leaf = window.latestLeaf(); leaf >= 0; leaf = window.latestLeaf()) {
    window.expand(leaf);
    const next = window.latestLeaf();
    if (next >= 0 && window.growthOf(next) <= 0) continue;
    if (leastLevel() < levels[root]) tryCut(root);
  }
  if (bestMerit >= 0) recipe.replaceByKept(root);
}

/** No circuit that reads every leaf is earlier than this (Kraft's inequality). */
function leastLevel(): i32 {
  let level = 0;
  let sum: f64 = 0;
  for (let leaf = 0; leaf < window.leafCount; leaf++)
    level = max(level, levels[window.nodes[leaf]]);
  for (let leaf = 0; leaf < window.leafCount; leaf++)
    sum += 1 / f64(i64(1) << min(62, level - levels[window.nodes[leaf]]));
  for (; sum > 1; sum /= 2) level++;
  return level;
}

function tryCut(root: i32): void {
  window.simulate();
  freed.measure(root, window.nodes, window.leafCount);
  const table = from(window.tables, window.rowOf(root));
  for (let word = 0; word < window.wordCount; word++) complement[word] = ~table[word];
  for (let sign = 0; sign < 2; sign++) {
    const wanted = sign === 0 ? table : complement;
    const cubeCount = isop(wanted, wanted, window.wordCount, MOST_CUBES);
    if (cubeCount > MOST_CUBES) continue;
    for (let factorings = 0; tryForm(root, cubeCount, sign, factorings); factorings++);
  }
}

/** Tells whether factoring further might do better. */
function tryForm(root: i32, cubeCount: i32, sign: i32, factorings: i32): bool {
  recipe.clear();
  factoringsLeft = factorings;
  recipe.setResult(build(cubes, cubeCount) ^ sign);
  const level = recipe.levelOf(recipe.result);
  const gain = levels[root] - max(level, deadline);
  const cost = gain > 0 ? recipe.cost() : -1;
  const merit = f64(gain) * price + f64(freed.size - cost);
  if (cost >= 0 && merit > bestMerit) {
    bestMerit = merit;
    recipe.keep();
  }
  return factoringsLeft === 0 && level <= levels[root] && factorings < MOST_FACTORINGS;
}

function build(cover: Integers, cubeCount: i32): i32 {
  if (cubeCount === 0) return FALSE;
  let terms = 0;
  for (; factoringsLeft > 0; terms++) {
    const literal = latestShared(cover, cubeCount);
    if (literal < 0) break;
    factoringsLeft--;
    const quotient = from(divisions, 2 * MOST_CUBES * factoringsLeft);
    const remainder = from(quotient, MOST_CUBES);
    let divided = 0;
    for (let cube = 0; cube < cubeCount; cube++) {
      if (cover[cube] & (1 << literal)) quotient[divided++] = cover[cube] ^ (1 << literal);
      else remainder[cube - divided] = cover[cube];
    }
    recipe.pushFactor(recipe.sharedAnd(operandOf(literal), build(quotient, divided)) ^ 1);
    cover = remainder;
    cubeCount -= divided;
  }
  for (let cube = 0; cube < cubeCount; cube++) {
    for (let rest = cover[cube]; rest !== 0; rest &= rest - 1)
      recipe.pushFactor(operandOf(ctz(rest)));
    recipe.pushFactor(recipe.product(popcnt(cover[cube])) ^ 1);
  }
  return recipe.product(terms + cubeCount) ^ 1;
}

/** The latest literal that several cubes have, or a negative number. */
function latestShared(cover: Integers, cubeCount: i32): i32 {
  let best = -1;
  let bestRank: i64 = 0;
  for (let literal = 0; literal < 2 * window.leafCount; literal++) {
    let count = 0;
    for (let cube = 0; cube < cubeCount; cube++) count += (cover[cube] >> literal) & 1;
    const rank = i64(MOST_CUBES) * levels[window.nodes[literal >> 1]] + count;
    if (count < 2 || (best >= 0 && rank <= bestRank)) continue;
    best = literal;
    bestRank = rank;
  }
  return best;
}

function operandOf(literal: i32): i32 {
  return 2 * window.nodes[literal >> 1] + (literal & 1);
}

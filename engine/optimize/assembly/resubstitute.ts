// Expresses a node anew through the nodes of its window that stay.
import { UNSET } from './arrays';
import * as fanouts from './fanout-lists';
import * as freed from './freed-cone';
import { fanins, isAnd, levels, references, required } from './graph';
import * as recipe from './recipe';
import * as resynthesis from './resynthesis';
import * as window from './window';

const MOST_SIDE_DIVISORS = 60;
/** The readers of a node with more are found through their other fanin, or not at all. */
const MOST_FANOUTS_SCANNED = 24;
const BREADTH = 3;

export function setUp(leaves: i32): void {
  window.setUp(leaves, MOST_SIDE_DIVISORS);
  resynthesis.setUp(window.tables, window.stride, window.mostNodes, BREADTH);
}

export function visit(root: i32, gates: i32, zeroGain: bool): void {
  if (!isAnd(root)) return;
  window.open(root);
  window.growReconvergent();
  window.simulate();
  const saved = freed.measure(root, window.nodes, window.leafCount);
  const mostLevel = max(required[root], levels[root]);
  addSideNodes(mostLevel);
  offerDivisors();
  resynthesis.setTarget(window.rowOf(root), window.wordCount, UNSET);
  if (resynthesis.search(min(gates, zeroGain ? saved : saved - 1), mostLevel)) recipe.replace(root);
}

/** Adds the nodes outside the cone that read only what stays of the window. */
function addSideNodes(mostLevel: i32): void {
  const end = window.count + MOST_SIDE_DIVISORS;
  for (let index = 0; index < window.count; index++) {
    const node = window.nodes[index];
    if (references[node] > MOST_FANOUTS_SCANNED || freed.has(node) || levels[node] >= mostLevel)
      continue;
    for (let edge = fanouts.first[node]; edge !== 0; edge = fanouts.next[edge]) {
      const other = fanins[edge ^ 1] >> 1;
      if (!window.has(other) || window.has(edge >> 1) || freed.has(other)) continue;
      window.add(edge >> 1);
      if (window.count === end) return;
    }
  }
}

/** The side nodes come first, since the cone's own would mostly give the root as it is. */
function offerDivisors(): void {
  resynthesis.clearDivisors();
  for (let index = window.count - 1; index >= 0; index--) {
    const node = window.nodes[index];
    if (!freed.has(node)) resynthesis.addDivisor(node, index * window.stride, levels[node]);
  }
}

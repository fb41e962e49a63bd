// What compiled.ts can call. An array crosses as its address, and an unset one as 0.
import { from, Integers, uncleared } from './arrays';
import * as balancing from './balance';
import * as dependents from './dependents';
import * as fanouts from './fanout-lists';
import * as freed from './freed-cone';
import * as graph from './graph';
import * as covering from './isop';
import * as observer from './observer';
import * as ordering from './ordering';
import * as recipe from './recipe';
import * as simulation from './simulation';
import * as window from './window';

export { exitsOf, placeOf } from './dependents';
export { freesFanin } from './freed-cone';
export { load as loadGraph, refreshLevel } from './graph';
export {
  findNeighbours,
  guess as guessRecipe,
  offerDivisors as offerNeighbours,
  recipeAgreesWith,
  setUp as setUpGuessing,
} from './guess';
export { observe } from './observer';
export { orderByNumber, orderDepthFirst, renumber } from './ordering';
export {
  adds as addsGate,
  and as addGate,
  clear as clearRecipe,
  cost as recipeCost,
  keep as keepRecipe,
  levelOf,
  replace as replaceByRecipe,
  setResult,
  product,
  pushFactor,
  replaceByKept,
} from './recipe';
export { setUp as setUpResubstitution, visit as resubstituteNode } from './resubstitute';
export { takeWork as takeResynthesisWork } from './resynthesis';
export { propose as proposeRewriting, setUp as setUpRewriting } from './rewrite';
export { setUp as setUpSpeeding, visit as speedUpNode } from './speed-up';
export { update as updateSimulation, updateWord } from './simulation';
export { growOverFreed, open as openWindow, setUp as setUpWindow } from './window';

/** Ends the graph before it, with all of its arrays. */
export function openGraph(inputs: i32, outputs: i32, expectedNodes: i32, spareNodes: i32): void {
  graph.open(inputs, outputs, expectedNodes, spareNodes);
  ordering.setUp();
  freed.setUp();
  recipe.setUp();
}

export function allocate(count: i32): usize {
  return changetype<usize>(uncleared(count));
}

export function balance(oldFanins: usize, oldCount: i32): i32 {
  return balancing.balance(changetype<Integers>(oldFanins), oldCount);
}

/** Between the two tables at `boundsAddress`, the lower first. Counts the cubes at `cubesAddress`. */
export function isop(wordCount: i32): i32 {
  return covering.isop(covering.bounds, from(covering.bounds, wordCount), wordCount, i32.MAX_VALUE);
}

export function measureFreed(root: i32, leaves: usize, count: i32): i32 {
  return freed.measure(root, changetype<Integers>(leaves), count);
}

/** Returns the address of the root's table. */
export function simulateWindow(root: i32): usize {
  window.simulate();
  return changetype<usize>(from(window.tables, window.rowOf(root)));
}

export function setUpSimulation(inputs: usize, words: i32, latest: usize, spareRows: i32): void {
  simulation.setUp(changetype<Integers>(inputs), words, changetype<Integers>(latest), spareRows);
}

export function setUpObserver(mostFollowed: i32, free: usize): void {
  dependents.setUp(mostFollowed);
  observer.setUp(changetype<Integers>(free));
}

export function nodeCount(): i32 {
  return graph.nodeCount;
}

export function andCount(): i32 {
  return graph.andCount;
}

export function freedSize(): i32 {
  return freed.size;
}

export function gateCount(): i32 {
  return recipe.gateCount;
}

export function result(): i32 {
  return recipe.result;
}

export function leafCount(): i32 {
  return window.leafCount;
}

export function boundsAddress(): usize {
  return changetype<usize>(covering.bounds);
}

export function cubesAddress(): usize {
  return changetype<usize>(covering.cubes);
}

export function faninsAddress(): usize {
  return changetype<usize>(graph.fanins);
}

export function outputsAddress(): usize {
  return changetype<usize>(graph.outputs);
}

export function referencesAddress(): usize {
  return changetype<usize>(graph.references);
}

export function levelsAddress(): usize {
  return changetype<usize>(graph.levels);
}

export function requiredAddress(): usize {
  return changetype<usize>(graph.required);
}

export function firstFanoutsAddress(): usize {
  return changetype<usize>(fanouts.first);
}

export function nextFanoutsAddress(): usize {
  return changetype<usize>(fanouts.next);
}

export function finalFaninsAddress(): usize {
  return changetype<usize>(ordering.finalFanins);
}

export function finalAncestorsAddress(): usize {
  return changetype<usize>(ordering.finalAncestors);
}

export function finalOutputsAddress(): usize {
  return changetype<usize>(ordering.finalOutputs);
}

export function freedAddress(): usize {
  return changetype<usize>(freed.nodes);
}

export function operandsAddress(): usize {
  return changetype<usize>(recipe.operands);
}

export function windowAddress(): usize {
  return changetype<usize>(window.nodes);
}

export function followedAddress(): usize {
  return changetype<usize>(dependents.followed);
}

export function updatedAddress(): usize {
  return changetype<usize>(simulation.moved);
}

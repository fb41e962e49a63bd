/** A node of an and-inverter graph times two, plus one if it is complemented. */
export type Literal = number;

export const FALSE: Literal = 0;
export const TRUE: Literal = 1;

export const nodeOf = (literal: Literal): number => literal >> 1;
export const negate = (literal: Literal): Literal => literal ^ 1;

/**
 * A combinational and-inverter graph, as plain data that can cross to another thread. Node 0 is
 * the constant, nodes 1 to `inputCount` are the inputs, and AND nodes follow their fanins.
 */
export interface Aig {
  readonly inputCount: number;
  readonly nodeCount: number;
  /** The literals that node `n` reads are at `2n` and `2n + 1`, the smaller first. */
  readonly fanins: Int32Array;
  readonly outputs: Int32Array;
}

/** What a pass returns: the new graph, and for each of its nodes the old node it descends from. */
export interface Descendant {
  readonly aig: Aig;
  readonly ancestors: Int32Array;
}

export const inputLiteral = (input: number): Literal => 2 * (input + 1);
export const andCount = (aig: Aig): number => aig.nodeCount - aig.inputCount - 1;

/** The number of AND nodes on the longest path to each node, counted from the inputs' arrivals. */
export function nodeLevels(aig: Aig, arrivals?: Int32Array): Int32Array {
  const { inputCount, nodeCount, fanins } = aig;
  const levels = new Int32Array(nodeCount);
  if (arrivals !== undefined) levels.set(arrivals, 1);
  for (let node = inputCount + 1; node < nodeCount; node++) {
    levels[node] = 1 + Math.max(levels[fanins[2 * node] >> 1], levels[fanins[2 * node + 1] >> 1]);
  }
  return levels;
}

export function depth(aig: Aig): number {
  const levels = nodeLevels(aig);
  return aig.outputs.reduce((deepest, output) => Math.max(deepest, levels[nodeOf(output)]), 0);
}

export function sizeOf(aig: Aig): { nodes: number; levels: number } {
  return { nodes: andCount(aig), levels: depth(aig) };
}

/** Follows one pass's ancestors through a table over the graph before that pass. */
export function composeAncestors(earlier: Int32Array, later: Int32Array): Int32Array {
  const composed = new Int32Array(later.length);
  for (let node = 0; node < later.length; node++) composed[node] = earlier[later[node]];
  return composed;
}

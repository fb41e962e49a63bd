/**
 * What can be routed on. A node is a resource, such as a wire, a pin or the boundary of two tiles.
 * Edges are directed and free: only nodes have a capacity and a cost.
 */
export interface RoutingGraph {
  readonly nodeCount: number;
  /** Node `n` leads to the nodes from `edgeHeads[edgeStart[n]]` up to those of the next node. */
  readonly edgeStart: Int32Array;
  readonly edgeHeads: Int32Array;
  /** For each node, how many nets it can carry, or `UNLIMITED`. */
  readonly capacities: Int32Array;
  /** For each node, what a net pays for it when nobody else wants it. */
  readonly costs: Float32Array;
  /**
   * For each node, the box that it reaches. They guide the search, and are scaled so that the gap
   * between two boxes, across plus up, is about the least cost of the nodes between them.
   */
  readonly left: Float32Array;
  readonly bottom: Float32Array;
  readonly right: Float32Array;
  readonly top: Float32Array;
  /**
   * Where the graph is a binary tree of channels whose nodes cost 1, and boxes would mislead: each
   * node's channel. The root is 1, and the children of `c` are `2c` and `2c + 1`.
   */
  readonly treePlaces?: Int32Array;
}

export const UNLIMITED = 2 ** 30;

/** Net `n` joins the nodes from `terminals[netStart[n]]`, its source, up to those of the next net. */
export interface RoutingNets {
  readonly netCount: number;
  readonly netStart: Int32Array;
  /** A net has one or more, and may repeat them. */
  readonly terminals: Int32Array;
}

/** A tree for each net. Net `n` has the steps from `stepStart[n]`, its source, up to those of the next net. */
export interface Routes {
  readonly stepStart: Int32Array;
  /** For each step, its node of the graph. */
  readonly nodes: Int32Array;
  /** For each step, the earlier one that leads to it, counted from the net's first; `NONE` at the source. */
  readonly parents: Int32Array;
}

export const gapBetween = (
  { left, bottom, right, top }: RoutingGraph,
  one: number,
  other: number,
): number =>
  Math.max(0, left[one] - right[other], left[other] - right[one]) +
  Math.max(0, bottom[one] - top[other], bottom[other] - top[one]);

/** About the least cost of the nodes between two. */
export function costBetween(graph: RoutingGraph, one: number, other: number): number {
  const { treePlaces } = graph;
  if (treePlaces === undefined) return gapBetween(graph, one, other);
  const upper = Math.min(treePlaces[one], treePlaces[other]);
  const lower = Math.max(treePlaces[one], treePlaces[other]);
  const descent = Math.clz32(upper) - Math.clz32(lower);
  const climb = 32 - Math.clz32(upper ^ (lower >> descent));
  // Siblings meet in a switch box, without their parent's channel.
  return descent + Math.max(0, 2 * climb - 1);
}

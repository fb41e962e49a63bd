/** The nearest dependents of a node, through which a change of it was simulated. */
export interface Observer {
  /** The first `count` are that node and then those dependents, each after its fanins. */
  readonly followed: Int32Array;
  readonly count: number;
  /** A node's place in `followed`, or a negative number. */
  placeOf(node: number): number;
  /** Whether the node at a place is an output, or is read by a node that is not followed. */
  isExit(place: number): boolean;
}

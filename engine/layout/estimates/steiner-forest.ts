import type { Budget } from '../../budget';
import { NONE } from '../../netlist/circuit';
import { type Hypergraph, pinCountOf } from '../partition/hypergraph';
import type { Placement } from '../problem';
import { steinerTreeOf } from '../steiner/steiner-tree';

/** A Steiner tree for each net, rooted at its first object. */
export interface SteinerForest {
  /** Net `n` has the nodes from `nodeStart[n]` up to those of the next net, each after its parent. */
  readonly nodeStart: Int32Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** `NONE` at a root. */
  readonly parents: Int32Array;
  /** For each entry of the graph's `netCells`. */
  readonly pinNodes: Int32Array;
  /** For each net. */
  readonly lengths: Float64Array;
}

/** The budget counts pins, and only cancels. */
export function steinerForestOf(
  graph: Hypergraph,
  placement: Placement,
  budget: Budget,
): SteinerForest {
  const { netCount, netStart, netCells } = graph;
  const mostNodes = 2 * pinCountOf(graph);
  const nodeStart = new Int32Array(netCount + 1);
  const [x, y] = [new Float64Array(mostNodes), new Float64Array(mostNodes)];
  const parents = new Int32Array(mostNodes);
  const pinNodes = new Int32Array(pinCountOf(graph));
  const lengths = new Float64Array(netCount);
  for (let net = 0; net < netCount; net++) {
    const pins = { x: [] as number[], y: [] as number[] };
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      pins.x.push(placement.x[netCells[pin]]);
      pins.y.push(placement.y[netCells[pin]]);
    }
    budget.spend(pins.x.length);
    const tree = steinerTreeOf(pins);
    const root = nodeStart[net];
    for (let node = 0; node < tree.parents.length; node++) {
      x[root + node] = tree.x[node];
      y[root + node] = tree.y[node];
      parents[root + node] = node === 0 ? NONE : root + tree.parents[node];
    }
    for (let pin = 0; pin < pins.x.length; pin++)
      pinNodes[netStart[net] + pin] = root + tree.pinNodes[pin];
    nodeStart[net + 1] = root + tree.parents.length;
    lengths[net] = tree.length;
  }
  const count = nodeStart[netCount];
  return {
    nodeStart,
    x: x.subarray(0, count),
    y: y.subarray(0, count),
    parents: parents.subarray(0, count),
    pinNodes,
    lengths,
  };
}

/** Of the edge from a node to its parent; 0 at a root. */
export function edgeLengthOf({ x, y, parents }: SteinerForest, node: number): number {
  const parent = parents[node];
  return parent === NONE ? 0 : Math.abs(x[node] - x[parent]) + Math.abs(y[node] - y[parent]);
}

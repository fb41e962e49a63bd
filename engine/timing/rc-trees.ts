import { NONE } from '../netlist/circuit';
import { FALL, RISE } from './edge-arcs';

/** The wires of a layout, in the library's units: a tree for each net that has one, rooted at its driver. */
export interface RcTrees {
  /** For each of their nodes, which follows its parent. A root has `NONE` for a parent. */
  readonly nets: Int32Array;
  readonly parents: Int32Array;
  /** Of the even wire from each node to its parent. */
  readonly resistances: Float64Array;
  readonly capacitances: Float64Array;
  /** The node at each of the circuit's `pins` and at each of its sinks, or `NONE`. */
  readonly pinNodes: Int32Array;
  readonly sinkNodes: Int32Array;
}

/**
 * Elmore's delay from the root to each node: over the wires on the way, each one's resistance times
 * half its own capacitance and all that lies beyond it.
 */
export class ElmoreDelays {
  private readonly delays: Float64Array;
  /** For each node and edge, the capacitance at it and beyond it. */
  private readonly beyond: Float64Array;

  /** `loads` has what the pins at each node add, for its rise and then for its fall. */
  constructor(
    readonly trees: RcTrees,
    private readonly loads: Float64Array,
  ) {
    const { parents, resistances, capacitances } = trees;
    const beyond = (this.beyond = loads.slice());
    const delays = (this.delays = new Float64Array(loads.length));
    for (let edge = RISE; edge <= FALL; edge++) {
      for (let node = parents.length - 1; node >= 0; node--) {
        if (parents[node] === NONE) continue;
        beyond[2 * parents[node] + edge] += beyond[2 * node + edge] + capacitances[node];
      }
      for (let node = 0; node < parents.length; node++) {
        if (parents[node] === NONE) continue;
        const own = resistances[node] * (capacitances[node] / 2 + beyond[2 * node + edge]);
        delays[2 * node + edge] = delays[2 * parents[node] + edge] + own;
      }
    }
  }

  delayTo(node: number, edge: number): number {
    return node === NONE ? 0 : this.delays[2 * node + edge];
  }

  /** For each net, the one resistance before all of its load that has the tree's first two moments. */
  lumpedResistances(netCount: number): Float64Array {
    const { nets, parents, capacitances } = this.trees;
    const { delays, loads, beyond } = this;
    const resistances = new Float64Array(netCount);
    const totals = new Float64Array(netCount);
    for (let node = 0; node < parents.length; node++) {
      if (parents[node] === NONE) totals[nets[node]] = beyond[2 * node];
      else {
        const alongWire = (delays[2 * node] + delays[2 * parents[node]]) / 2;
        resistances[nets[node]] +=
          loads[2 * node] * delays[2 * node] + capacitances[node] * alongWire;
      }
    }
    return resistances.map((moment, net) => (moment === 0 ? 0 : moment / totals[net] ** 2));
  }
}

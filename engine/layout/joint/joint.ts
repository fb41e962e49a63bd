import type { FabricPlacement } from '../fabric-placement/placement';
import type { FabricRouting } from '../fabric-routing/fabric-routing';
import type { Fabric } from '../fabric/fabric';
import type { BlockNetlist } from '../packing/packed-netlist';

/**
 * Price's move sets, the default first. Both `directed` and `undirected` grow a net from a wire that it
 * owns; `directed` prefers free wires, and gives a moved block's pins a wire each. `random` gives any
 * wire to any net.
 */
export const MOVE_SETS = ['directed', 'undirected', 'random'] as const;
export type MoveSet = (typeof MOVE_SETS)[number];

/** Price's cost measures of a net, the default first: one of two trees over its pins, or its separate parts. */
export const GRADES = ['spanning', 'steiner', 'connectedness'] as const;
export type Grade = (typeof GRADES)[number];

/** No other net may use the wire. With a `net` of `NONE`, none may. */
export interface WireLock {
  /** A node of the routing graph, below its `wireCount`. */
  readonly wire: number;
  readonly net: number;
}

/** What is to be placed and routed, as plain data. */
export interface JointProblem {
  readonly fabric: Fabric;
  readonly netlist: BlockNetlist;
  /** Without it, the fabric's own, or else 1. */
  readonly channelWidth?: number;
  /** For each block the site that it must keep, or `NONE`. */
  readonly locked?: Int32Array;
  /** Sites that only a block locked to them may take. */
  readonly reservedSites?: readonly number[];
  readonly lockedWires?: readonly WireLock[];
}

/** The input of the task `placeAndRoute`. */
export interface JointInput extends JointProblem {
  readonly seed: number;
  readonly effort: 'fast' | 'default' | 'high';
  readonly moveSet?: MoveSet;
  readonly grade?: Grade;
  /** One annealing with so many moves at each temperature, in place of the effort's several. */
  readonly movesPerStep?: number;
  /** Ends as soon as no net is open, without cooling on for shorter wires. */
  readonly stopsWhenComplete?: boolean;
}

/** The state with the fewest open nets. An open net keeps the tree to those readers that it reaches. */
export interface JointResult extends FabricPlacement {
  readonly routing: FabricRouting;
  /** How many annealings were begun, and the moves that they tried. */
  readonly annealings: number;
  readonly moves: number;
}

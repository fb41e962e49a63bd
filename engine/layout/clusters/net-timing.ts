import { topologicalOrder } from '../partition/delay-clustering';
import type { WireDelays } from '../placer';
import type { LayoutNetlist } from '../problem';

/** A late net with the mean driver pays this many times more for its length. */
const LATENESS_WEIGHT = 4;

/** The delay that each net's wire may add, and what more than that costs. */
export class NetTiming {
  readonly allowed: Float64Array;
  /** The length of wire that a unit of lateness is worth. */
  private readonly price: number;

  constructor(
    netlist: LayoutNetlist,
    readonly delays: WireDelays,
  ) {
    const { slacks, drives, loads, resistance, capacitance } = delays;
    const least = slacks.reduce((lowest, slack) => Math.min(lowest, slack), 0);
    const depths = pathDepthsOf(netlist);
    this.allowed = slacks.map((slack, net) => (slack - least) / depths[net]);
    const perLength = drives.reduce(
      (sum, drive, net) => sum + drive * capacitance + (resistance * loads[net]) / 2,
      0,
    );
    this.price = perLength > 0 ? (LATENESS_WEIGHT * drives.length) / perLength : 0;
  }

  /** Of a net whose wire has a length, and an Elmore delay from its source to its last sink. */
  costOf(net: number, length: number, elmoreDelay: number): number {
    const delay = this.delays.drives[net] * this.delays.capacitance * length + elmoreDelay;
    return this.price * Math.max(0, delay - this.allowed[net]);
  }

  /** Of one wire with all the net's load at its far end. */
  costOfLine(net: number, length: number): number {
    const { resistance, capacitance, loads } = this.delays;
    return this.costOf(
      net,
      length,
      resistance * length * ((capacitance * length) / 2 + loads[net]),
    );
  }
}

/**
 * For each net, the most nets on a path through it. If each net takes that share of its slack, no
 * path takes more than it has.
 */
function pathDepthsOf(netlist: LayoutNetlist): Int32Array {
  const { endsPaths, graph } = netlist;
  const before = new Int32Array(graph.netCount);
  const after = new Int32Array(graph.netCount);
  const logic = topologicalOrder(netlist).filter((cell) => endsPaths[cell] === 0);
  const drives = (cell: number, net: number): boolean =>
    graph.netCells[graph.netStart[net]] === cell;
  const pass = (cell: number, depths: Int32Array, forwards: boolean): void => {
    const nets = graph.cellNets.subarray(graph.cellStart[cell], graph.cellStart[cell + 1]);
    let depth = 0;
    for (const net of nets) {
      if (drives(cell, net) !== forwards) depth = Math.max(depth, depths[net] + 1);
    }
    for (const net of nets) {
      if (drives(cell, net) === forwards) depths[net] = Math.max(depths[net], depth);
    }
  };
  for (const cell of logic) pass(cell, before, true);
  for (const cell of logic.reverse()) pass(cell, after, false);
  return before.map((depth, net) => depth + 1 + after[net]);
}

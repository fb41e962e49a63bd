import { findFlows } from '../../mapping/sizing/flows';
import { NONE } from '../../netlist/circuit';
import type { Process } from './process';
import type { Wired } from './wired';

/** Up to this many pins a tree is as long as its half-perimeter; beyond, it grows with their root. */
const PINS_IN_HALF_PERIMETER = 3;

export const lengthPerHalfPerimeter = (pins: number): number =>
  Math.max(1, pins / PINS_IN_HALF_PERIMETER) ** 0.4;

/**
 * Where time matters in a layout. A unit of flow is shared among the paths by their slack, so a
 * change that delays a flow `f` by `d` costs `f × (exp(d / temperature) − 1)` temperatures.
 */
export class Pressures {
  readonly ofPins: Float64Array;
  readonly ofSinks: Float64Array;
  /** The rest are by net of the mapped circuit. */
  readonly ofNets: Float64Array;
  readonly loads: Float64Array;
  /** The delay that a unit of load adds: in the driver, and in the driver and the wire. */
  readonly drives: Float64Array;
  readonly resistances: Float64Array;

  constructor(
    readonly wired: Wired,
    readonly process: Process,
    readonly temperature: number,
  ) {
    const { mapped, timing } = wired;
    const { graph, slacks, slack } = timing;
    const { ofPins, endBias } = findFlows(timing, temperature);
    this.ofPins = ofPins;
    this.ofSinks = new Float64Array(mapped.sinkNets.length);
    graph.ends.forEach(({ pin, sink }, end) => {
      const share = Math.exp((slack - slacks[end]) / temperature - endBias);
      if (pin === NONE) this.ofSinks[sink] += share;
      else ofPins[pin] += share;
    });
    const ofNets = (this.ofNets = new Float64Array(mapped.netCount));
    mapped.pins.forEach((net, pin) => net !== NONE && (ofNets[net] += ofPins[pin]));
    mapped.sinkNets.forEach((net, sink) => net !== NONE && (ofNets[net] += this.ofSinks[sink]));
    this.loads = ofNets.map((_, net) => (graph.loads[2 * net] + graph.loads[2 * net + 1]) / 2);
    this.drives = ofNets.map((_, net) =>
      graph.drivers[net] === NONE ? 0 : process.linesOf(mapped.types[graph.drivers[net]]).drive,
    );
    this.resistances = this.drives.map((drive, net) => drive + graph.wires.resistances[net]);
  }

  /** For each net of the layout, the delay that 1 µm of half-perimeter adds, times a flow. */
  wireCosts(flows: Float64Array = this.ofNets): Float64Array {
    const { mappedNets, graph } = this.wired.netlist;
    const { capacitance, resistance } = this.process;
    return new Float64Array(mappedNets).map((net, index) => {
      const stretch = lengthPerHalfPerimeter(graph.netStart[index + 1] - graph.netStart[index]);
      const loading = this.resistances[net] * capacitance * stretch;
      return flows[net] * (loading + (resistance * this.loads[net]) / 2);
    });
  }
}

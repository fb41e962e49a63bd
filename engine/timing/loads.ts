import type { Library, WireLoad } from '../library/library';
import type { MappedCircuit } from '../mapping/mapped-circuit';
import { NONE } from '../netlist/circuit';
import type { Constraints } from './constraints';
import { FALL, RISE } from './edge-arcs';
import { ElmoreDelays, type RcTrees } from './rc-trees';

/** What the outside world adds to the net of each output port's sink. */
export function portLoads(
  { boundary, sinkNets }: MappedCircuit,
  { outputLoad = 0, outputLoads }: Constraints,
): Map<number, number> {
  const sinks = boundary.ports.flatMap((port) => port.sinks);
  const wired = sinks.filter((sink) => sink !== NONE && sinkNets[sink] !== NONE);
  return new Map(wired.map((sink) => [sink, outputLoads?.get(sink) ?? outputLoad]));
}

/** A wire is one RC stage if its π model has less than this share of the load at the driver. */
const LEAST_NEAR_SHARE = 1e-3;

/**
 * What each net's driver sees. The wires are a layout's, if there is one. Else, where the library
 * estimates wires, each is a balanced tree: every reader has an equal branch of its own. Elsewhere
 * wires add nothing.
 */
export class Loads {
  /** By node: the capacitance of the net's pins, ports and wire. */
  readonly capacitances: Float64Array;
  /** By net: of each branch, and of all in parallel. */
  readonly branchCapacitances: Float64Array;
  readonly branchResistances: Float64Array;
  readonly resistances: Float64Array;
  /** By node: the readers differ, so that the branches do not act as one. */
  readonly isUneven: Uint8Array;
  /** Of a layout's wires. */
  readonly elmore?: ElmoreDelays;

  constructor(
    private readonly mapped: MappedCircuit,
    private readonly library: Library,
    private readonly ofPorts: ReadonlyMap<number, number>,
    trees?: RcTrees,
  ) {
    const { netCount, cellCount, types, pinStart, pins } = mapped;
    const capacitances = (this.capacitances = new Float64Array(2 * netCount));
    this.branchCapacitances = new Float64Array(netCount);
    this.branchResistances = new Float64Array(netCount);
    this.resistances = new Float64Array(netCount);
    this.isUneven = new Uint8Array(2 * netCount);
    const add = (node: number, capacitance: number): void => {
      capacitances[node] += capacitance;
    };
    this.forEachReader(add);
    if (trees !== undefined) this.elmore = this.addTrees(trees);
    else if (library.wireLoad !== undefined) this.addWires(library.wireLoad);
    for (let cell = 0; cell < cellCount; cell++) {
      const { inputs, outputs } = library.cells[types[cell]];
      let pin = pinStart[cell] + inputs.length;
      for (const { capacitance } of outputs) {
        add(2 * pins[pin] + RISE, capacitance?.rise ?? 0);
        add(2 * pins[pin++] + FALL, capacitance?.fall ?? 0);
      }
    }
  }

  /** Elmore's, for an edge of a net, to one of the circuit's `pins` that has some capacitance. */
  delayToPin(node: number, pin: number, capacitance: number): number {
    const { elmore } = this;
    return (
      elmore?.delayTo(elmore.trees.pinNodes[pin], node & 1) ??
      this.branchDelay(node >> 1, capacitance)
    );
  }

  delayToSink(node: number, sink: number): number {
    const { elmore } = this;
    return (
      elmore?.delayTo(elmore.trees.sinkNodes[sink], node & 1) ??
      this.branchDelay(node >> 1, this.ofPorts.get(sink) ?? 0)
    );
  }

  private branchDelay(net: number, capacitance: number): number {
    return this.branchResistances[net] * (this.branchCapacitances[net] + capacitance);
  }

  private addTrees(trees: RcTrees): ElmoreDelays {
    const { nets, capacitances, pinNodes, sinkNodes } = trees;
    const loads = new Float64Array(2 * nets.length);
    this.forEachReader((node, capacitance, pin, sink) => {
      const reader = pin === NONE ? sinkNodes[sink] : pinNodes[pin];
      if (reader !== NONE) loads[2 * reader + (node & 1)] += capacitance;
    });
    for (let node = 0; node < nets.length; node++) {
      this.capacitances[2 * nets[node] + RISE] += capacitances[node];
      this.capacitances[2 * nets[node] + FALL] += capacitances[node];
    }
    const elmore = new ElmoreDelays(trees, loads);
    this.resistances.set(elmore.lumpedResistances(this.mapped.netCount));
    this.isUneven.fill(1);
    return elmore;
  }

  private addWires(wireLoad: WireLoad): void {
    const { capacitances, branchCapacitances } = this;
    const fanouts = new Int32Array(capacitances.length);
    this.forEachReader((node) => fanouts[node]++);
    for (let net = 0; net < this.mapped.netCount; net++) {
      const fanout = fanouts[2 * net];
      if (fanout === 0) continue;
      const branch = wireLength(wireLoad, fanout) / fanout;
      branchCapacitances[net] = wireLoad.capacitance * branch;
      this.branchResistances[net] = wireLoad.resistance * branch;
      this.resistances[net] = this.branchResistances[net] / fanout;
      capacitances[2 * net + RISE] += fanout * branchCapacitances[net];
      capacitances[2 * net + FALL] += fanout * branchCapacitances[net];
    }
    // The far capacitance of the π model follows from the moments of the branches' admittance.
    const [squares, cubes] = [2, 3].map(() => new Float64Array(capacitances.length));
    this.forEachReader((node, capacitance) => {
      const whole = capacitance + branchCapacitances[node >> 1];
      squares[node] += whole * whole;
      cubes[node] += whole * whole * whole;
    });
    for (let node = 0; node < capacitances.length; node++) {
      const far = (squares[node] * squares[node]) / cubes[node];
      this.isUneven[node] = Number(capacitances[node] - far > LEAST_NEAR_SHARE * far);
    }
  }

  /** A reader is a pin or a sink, and the other is `NONE`. */
  private forEachReader(
    visit: (node: number, capacitance: number, pin: number, sink: number) => void,
  ): void {
    const { cellCount, types, pinStart, pins, sinkNets } = this.mapped;
    for (let cell = 0; cell < cellCount; cell++) {
      let pin = pinStart[cell];
      for (const { riseCapacitance, fallCapacitance } of this.library.cells[types[cell]].inputs) {
        const net = pins[pin++];
        if (net === NONE) continue;
        visit(2 * net + RISE, riseCapacitance, pin - 1, NONE);
        visit(2 * net + FALL, fallCapacitance, pin - 1, NONE);
      }
    }
    for (const [sink, load] of this.ofPorts) {
      visit(2 * sinkNets[sink] + RISE, load, NONE, sink);
      visit(2 * sinkNets[sink] + FALL, load, NONE, sink);
    }
  }
}

export function wireLength({ fanouts, lengths, slope }: WireLoad, fanout: number): number {
  if (fanouts.length === 0) return fanout * slope;
  const last = fanouts.length - 1;
  if (fanout >= fanouts[last]) return lengths[last] + (fanout - fanouts[last]) * slope;
  if (fanout <= fanouts[0]) return Math.max(0, lengths[0] - (fanouts[0] - fanout) * slope);
  let low = 0;
  while (fanouts[low + 1] < fanout) low++;
  const fraction = (fanout - fanouts[low]) / (fanouts[low + 1] - fanouts[low]);
  return lengths[low] + fraction * (lengths[low + 1] - lengths[low]);
}

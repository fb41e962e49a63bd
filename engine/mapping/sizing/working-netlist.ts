import { NONE } from '../../netlist/circuit';
import { FALL, RISE } from '../../timing/edge-arcs';
import type { Assessment } from './assessment';
import { type CellModels, SLEW_WEIGHT } from './cell-models';
import type { Flows } from './flows';
import { Net, type Reader } from './frontier';

export interface Cell {
  type: number;
  /** An implicit clock has no net. */
  inputs: readonly (Reader | undefined)[];
  readonly outputs: readonly Net[];
  readonly ancestor: number;
}

/** Of a signal's many nets, a reader tries the first few and those around its own. */
const NEIGHBOURS = 3;
const NO_NETS: readonly Net[] = [];

/** The circuit that one sweep builds from the last: all its nets, and the cells passed so far. */
export class WorkingNetlist {
  readonly nets: Net[] = [];
  readonly registers: Cell[] = [];
  /** Each before those that drive it. */
  readonly logic: Cell[] = [];
  readonly sinks: (Reader | undefined)[] = [];
  private readonly netsOfSignal = new Map<number, Net[]>();

  constructor(
    private readonly start: Assessment,
    private readonly models: CellModels,
    flows: Flows,
    private readonly temperature: number,
  ) {
    const { mapped, signals, arrivals, graph } = start;
    for (let index = 0; index < mapped.netCount; index++) {
      const net = this.addNet(signals[index]);
      const rise = 2 * index + RISE;
      const fall = 2 * index + FALL;
      net.riseSlew = graph.slews[rise];
      net.fallSlew = graph.slews[fall];
      net.rise = (arrivals[rise] + SLEW_WEIGHT * net.riseSlew) / temperature;
      net.fall = (arrivals[fall] + SLEW_WEIGHT * net.fallSlew) / temperature;
      net.riseLoad = graph.loads[rise];
      net.fallLoad = graph.loads[fall];
      net.isUneven = graph.wires.isUneven[rise] === 1;
      net.wireResistance = graph.wires.resistances[index];
      net.branchResistance = graph.wires.branchResistances[index];
      net.branchCapacitance = graph.wires.branchCapacitances[index];
      net.riseBias = flows.biases[rise];
      net.fallBias = flows.biases[fall];
    }
    for (let cell = 0; cell < mapped.cellCount; cell++) this.survey(cell, flows);
    this.groupSignals();
  }

  addNet(signal: number): Net {
    const net = new Net(this.nets.length, signal);
    this.nets.push(net);
    return net;
  }

  setDriver(net: Net, type: number, output: number): void {
    const resistances = this.models.resistancesOf(type);
    net.riseResistance = resistances[2 * output + RISE] / this.temperature;
    net.fallResistance = resistances[2 * output + FALL] / this.temperature;
  }

  /** Some other nets with the same value that can still take readers. */
  twinsOf(net: Net): readonly Net[] {
    const all = this.netsOfSignal.get(net.signal);
    if (all === undefined) return NO_NETS;
    const near = all.slice(Math.max(NEIGHBOURS, net.rank - NEIGHBOURS), net.rank + NEIGHBOURS + 1);
    const twins = [...all.slice(0, NEIGHBOURS), ...near];
    if (net.parent !== NONE) twins.push(this.nets[net.parent]);
    return twins.filter((twin) => twin !== net && !twin.closed && twin.rise > -Infinity);
  }

  /** Nets are numbered anew, without those that went. */
  finish(): Pick<Assessment, 'mapped' | 'signals'> {
    const { mapped } = this.start;
    const cells = [...this.registers, ...this.logic.toReversed()];
    const numbers = new Int32Array(this.nets.length).fill(NONE);
    const signals: number[] = [];
    const number = (net: number): number =>
      net === NONE ? NONE : (numbers[net] = signals.push(this.nets[net].signal) - 1);
    [0, 1].forEach(number);
    const sourceNets = mapped.sourceNets.map(number);
    for (const { outputs } of cells) for (const { index } of outputs) number(index);
    const netOf = (reader?: Reader): number => (reader === undefined ? NONE : numbers[reader.net]);
    const pins: number[] = [];
    const pinStart = new Int32Array(cells.length + 1);
    for (const [cell, { inputs, outputs }] of cells.entries()) {
      for (const reader of inputs) pins.push(netOf(reader));
      for (const { index } of outputs) pins.push(numbers[index]);
      pinStart[cell + 1] = pins.length;
    }
    let registerCount = 0;
    return {
      signals: Int32Array.from(signals),
      mapped: {
        ...mapped,
        netCount: signals.length,
        cellCount: cells.length,
        types: new Int32Array(cells.map(({ type }) => type)),
        pinStart,
        pins: new Int32Array(pins),
        sourceNets,
        sinkNets: mapped.sinkNets.map((_, sink) => netOf(this.sinks[sink])),
        registerCells: mapped.registerCells.map((cell) => (cell === NONE ? NONE : registerCount++)),
        ancestors: new Int32Array(cells.map(({ ancestor }) => ancestor)),
      },
    };
  }

  private survey(cell: number, flows: Flows): void {
    const { types, pinStart, pins } = this.start.mapped;
    const type = types[cell];
    const { inputs, outputs, storage, area } = this.models.library.cells[type];
    const firstOutput = pinStart[cell] + inputs.length;
    for (let output = 0; output < outputs.length; output++) {
      const net = this.nets[pins[firstOutput + output]];
      this.setDriver(net, type, output);
      if (storage === undefined && outputs.length === 1) net.driverArea = area;
      if (this.models.inversions[type] === 0) net.parent = pins[pinStart[cell]];
    }
    for (let pin = pinStart[cell]; storage === undefined && pin < firstOutput; pin++) {
      this.nets[pins[pin]].pendingReaders++;
      this.nets[pins[pin]].pendingFlow += flows.ofPins[pin];
    }
  }

  private groupSignals(): void {
    const firsts = new Map<number, Net>();
    for (const net of this.nets) {
      const first = firsts.get(net.signal);
      if (first === undefined) {
        firsts.set(net.signal, net);
        continue;
      }
      const all = this.netsOfSignal.get(net.signal) ?? [first];
      net.rank = all.push(net) - 1;
      this.netsOfSignal.set(net.signal, all);
    }
  }
}

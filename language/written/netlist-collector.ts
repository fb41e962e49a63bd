import { type Formula, variable } from '../../engine/boolean/formula';
import { NONE } from '../../engine/netlist/circuit';
import { isKept } from '../../engine/netlist/draft-circuit';
import type { Lowering } from '../../engine/netlist/lowering';
import { type BoxNode, nameOfBit, ONE, ZERO } from '../../engine/netlist/netlist';
import { namesOfSources } from './source-names';
import type {
  BoxUse,
  CellUse,
  Copy,
  Gate,
  Net,
  Pin,
  Register,
  WrittenNetlist,
} from './written-netlist';

export const IDENTITY: Formula = variable(0);

/** Where the logic meets the boundary. Each answers `NONE` for a terminal that has no net. */
export interface Terminals {
  netCount: number;
  sourceNet(source: number): Net;
  sinkNet(sink: number): Net;
}

/** Surrounds some logic with its ports, registers and black boxes. */
export class NetlistCollector {
  readonly gates: Gate[] = [];
  readonly cells: CellUse[] = [];
  /** The nets whose drivers may let them float. */
  readonly floatingNets = new Set<Net>();
  private readonly registers: Register[] = [];
  private readonly copies: Copy[] = [];
  private readonly pins = new Map<Net, Pin>();
  private readonly keptNets = new Set<Net>();
  private readonly registerNames = new Map<Net, string>();
  private readonly namesOfSources: ReadonlyMap<number, string>;
  private netCount: number;

  constructor(
    private readonly lowering: Lowering,
    private readonly terminals: Terminals,
  ) {
    this.netCount = terminals.netCount;
    this.namesOfSources = namesOfSources(lowering);
  }

  addNet(): Net {
    return this.netCount++;
  }

  /** No format takes a constant for a clock, a set or a reset, so each gets a net. */
  addRegister(register: Register): void {
    const [clock, set, reset] = [register.clock, register.set, register.reset].map((input) => {
      if (input !== ZERO && input !== ONE) return input;
      const output = this.addNet();
      this.copies.push({ input, output });
      return output;
    });
    this.registers.push({ ...register, clock, set, reset });
  }

  /** Adds a register of the boundary as it is. */
  passRegister(index: number): void {
    const register = this.lowering.circuit.boundary.registers[index];
    const { kind, invertedClock, initial } = register;
    const [data, clock, set, reset] = [
      register.data,
      register.clock,
      register.set,
      register.reset,
    ].map((sink) => this.sinkNet(sink));
    const output = this.terminals.sourceNet(register.source);
    this.addRegister({ kind, invertedClock, initial, data, clock, set, reset, output });
    this.nameRegister(index, output);
  }

  nameRegister(index: number, net: Net): void {
    const { source, node } = this.lowering.circuit.boundary.registers[index];
    if (isKept(this.lowering.flat.module.nodes[node])) this.keptNets.add(net);
    const name = this.namesOfSources.get(source);
    if (name !== undefined) this.registerNames.set(net, name);
  }

  finish(): WrittenNetlist {
    const sourceNames = new Map(this.registerNames);
    const boxes = this.collectBoxes(sourceNames);
    this.connectPorts();
    for (const net of this.pins.keys()) sourceNames.delete(net);
    const { name, ports } = this.lowering.flat.module;
    const { netCount, keptNets, pins, gates, copies, registers, cells } = this;
    return {
      name,
      ports,
      netCount,
      keptNets,
      pins,
      sourceNames,
      gates,
      copies,
      registers,
      cells,
      boxes,
    };
  }

  private sinkNet(sink: number): Net {
    return sink === NONE ? NONE : this.terminals.sinkNet(sink);
  }

  private collectBoxes(sourceNames: Map<Net, string>): BoxUse[] {
    const { flat, circuit } = this.lowering;
    const outputNet = (source: number): Net => {
      const net = this.terminals.sourceNet(source);
      const name = this.namesOfSources.get(source);
      if (name !== undefined) sourceNames.set(net, name);
      this.floatingNets.add(net);
      return net;
    };
    return circuit.boundary.boxes.map(({ node, sinks, sources }) => {
      const { name, type, parameters, pins } = flat.module.nodes[node] as BoxNode;
      return {
        name: flat.instances[flat.instanceOfNode[node]].prefix + name,
        type,
        parameters,
        pins: pins.map(({ name, direction, index }) => ({
          name,
          direction,
          nets:
            direction === 'input'
              ? sinks[index].map((sink) => this.sinkNet(sink))
              : sources[index].map(outputNet),
        })),
      };
    });
  }

  private connectPorts(): void {
    const { ports } = this.lowering.flat.module;
    const boundary = this.lowering.circuit.boundary.ports;
    ports.forEach((port, index) =>
      boundary[index].sources.forEach((source, position) =>
        this.pins.set(this.terminals.sourceNet(source), { port, position }),
      ),
    );
    ports.forEach((port, index) => {
      const { sinks, enables } = boundary[index];
      sinks.forEach((sink, position) =>
        this.drivePin({ port, position }, this.sinkNet(sink), this.sinkNet(enables[position])),
      );
    });
  }

  private drivePin(pin: Pin, value: Net, enable: Net): void {
    if (enable === NONE && this.canName(value, pin)) {
      this.pins.set(value, pin);
      return;
    }
    const output = this.addNet();
    this.pins.set(output, pin);
    if (value === NONE)
      this.gates.push({ formula: IDENTITY, inputs: [ZERO], output, enable: ZERO });
    else if (enable !== NONE)
      this.gates.push({ formula: IDENTITY, inputs: [value], output, enable });
    else this.copies.push({ input: value, output });
  }

  /** A register keeps its own name, and what reads an inout's driver must not read the pin. */
  private canName(net: Net, { port, position }: Pin): boolean {
    if (net <= ONE || this.pins.has(net)) return false;
    if (port.direction === 'inout') return this.floatingNets.has(net);
    const registerName = this.registerNames.get(net);
    return registerName === undefined || registerName === nameOfBit(port, position);
  }
}

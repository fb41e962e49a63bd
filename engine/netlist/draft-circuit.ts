import { choose, DONT_CARE, settled, type Value } from '../datapath/selection';
import { FALSE, type Literal, negate, nodeOf, TRUE } from './aig';
import {
  type BoundaryBox,
  type BoundaryPort,
  type BoundaryRegister,
  type Circuit,
  NONE,
} from './circuit';
import { type Drivers, findDrivers, type SingleDrivers } from './drivers';
import { LogicLowerer } from './logic-lowerer';
import {
  type Bit,
  type BoxNode,
  FIRST_NET,
  type Module,
  type NetlistNode,
  ONE,
  type Port,
  type RegisterNode,
} from './netlist';
import { orderByStructure } from './structural-order';

/** A circuit straight from lowering: it may hold stand-in inputs, and registers of no use. */
export interface Draft {
  readonly circuit: Circuit;
  /** For each stand-in source, the literal that it stands for, its net and the node that drives that. */
  readonly standIns: ReadonlyMap<number, { literal: Literal; net: Bit; node: number }>;
  /** As in `Lowering`. */
  readonly origins: Int32Array;
  readonly inversions: ReadonlyMap<number, number>;
  readonly sinkOrigins: Int32Array;
  readonly literals: Int32Array;
  readonly enables: Int32Array;
}

export function isKept(node: NetlistNode): boolean {
  return node.kind === 'box' || ('keep' in node && node.keep === true);
}

/** Lowers what the outputs need, in port order and through registers as they are met. */
export function draftCircuit({ flat, drivenPins }: SingleDrivers): Draft {
  return new Drafter(flat.module, drivenPins).run();
}

class Drafter {
  private readonly drivers: Drivers;
  private readonly logic: LogicLowerer;
  private readonly sinks: Literal[] = [];
  private readonly sinkOrigins: number[] = [];
  private readonly registers: BoundaryRegister[] = [];
  private readonly boxes: BoundaryBox[] = [];
  private readonly probes: number[] = [];
  private readonly sourceOfNet = new Map<Bit, number>();
  /** Registers and boxes that were met, and whose inputs are still to be lowered. */
  private readonly pending: (() => void)[] = [];
  private readonly metBoxes = new Set<number>();
  private knownReaders?: Int32Array;

  constructor(
    private readonly module: Module,
    private readonly drivenPins: ReadonlyMap<Bit, Bit>,
  ) {
    this.drivers = findDrivers(module.nodes, module.netCount);
    this.logic = new LogicLowerer({
      nodes: module.nodes,
      drivers: this.drivers,
      leaf: (net) => this.meet(net),
      isReadOnce: (net) => this.readers[net] === 1,
    });
  }

  run(): Draft {
    const { ports, nodes } = this.module;
    const sources = ports.map((port) =>
      port.direction === 'output' ? [] : port.bits.map((bit) => this.sourceAt(bit, NONE)),
    );
    const boundaryPorts = ports.map((port, index) => this.lowerPort(port, sources[index]));
    this.lowerPending();
    const kept = [...nodes.keys()].filter(
      (node) => isKept(nodes[node]) && !this.metBoxes.has(node),
    );
    for (const node of orderByStructure(this.module, kept, this.logic.values)) this.keep(node);
    return this.finish(boundaryPorts);
  }

  private get readers(): Int32Array {
    if (this.knownReaders === undefined) {
      const readers = (this.knownReaders = new Int32Array(this.module.netCount));
      for (const port of this.module.ports) for (const bit of port.bits) readers[bit]++;
      for (const { inputs } of this.module.nodes) {
        for (const input of inputs)
          for (let bit = 0; bit < input.length; bit++) readers[input[bit]]++;
      }
    }
    return this.knownReaders;
  }

  private sourceAt(net: Bit, origin: number): number {
    const known = this.sourceOfNet.get(net);
    if (known !== undefined) return known;
    this.logic.aig.ancestor = origin;
    const source = this.logic.aig.inputCount;
    const literal = this.logic.aig.addInput();
    if (net >= FIRST_NET) {
      this.logic.values[net] = literal;
      this.sourceOfNet.set(net, source);
    }
    return source;
  }

  private sink(value: Value, origin: number): number {
    this.sinkOrigins.push(origin);
    return this.sinks.push(settled(value)) - 1;
  }

  private sinkAt(net: Bit, fallbackOrigin: number): number {
    const driver = this.drivers.node[net];
    return this.sink(this.logic.lower(net), driver === NONE ? fallbackOrigin : driver);
  }

  private lowerPort({ direction, bits }: Port, sources: number[]): BoundaryPort {
    const sinks: number[] = [];
    const enables: number[] = [];
    for (const bit of direction === 'input' ? [] : bits) {
      const net = direction === 'inout' ? this.drivenPins.get(bit) : bit;
      if (net !== undefined) this.logic.lower(net);
      const enable = net === undefined ? FALSE : this.logic.enables[net];
      sinks.push(net === undefined || enable === FALSE ? NONE : this.sinkAt(net, NONE));
      enables.push(
        net === undefined || enable <= TRUE ? NONE : this.sink(enable, this.drivers.node[net]),
      );
    }
    return { direction, sources, sinks, enables };
  }

  private meet(net: Bit): Value {
    const index = this.drivers.node[net];
    const node: NetlistNode | undefined = this.module.nodes[index];
    if (node?.kind === 'box') this.meetBox(index);
    else if (node?.kind === 'flipFlop' || node?.kind === 'latch') {
      const source = this.sourceAt(net, index);
      this.pending.push(() => this.lowerRegister(node, net, source));
    } else return DONT_CARE;
    return this.logic.values[net];
  }

  private meetBox(node: number): void {
    if (this.metBoxes.has(node)) return;
    this.metBoxes.add(node);
    const { inputs, outputs, hard } = this.module.nodes[node] as BoxNode;
    const sources = outputs.map((output) => output.map((net) => this.sourceAt(net, node)));
    this.pending.push(() => {
      const sinks = inputs.map((input) => input.map((net) => this.sinkAt(net, node)));
      this.boxes.push({ node, sinks, sources, ...(hard && { hard }) });
    });
  }

  private keep(index: number): void {
    const node = this.module.nodes[index];
    if (node.kind === 'box') this.meetBox(index);
    else if (node.kind === 'flipFlop' || node.kind === 'latch') {
      for (const net of node.outputs[0]) this.logic.lower(net);
    } else for (const net of node.outputs[0]) this.probes.push(this.sinkAt(net, index));
    this.lowerPending();
  }

  private lowerPending(): void {
    for (const lowerInputs of this.pending) lowerInputs();
    this.pending.length = 0;
  }

  private lowerRegister(register: RegisterNode, net: Bit, source: number): void {
    const { logic } = this;
    const node = this.drivers.node[net];
    const bit = this.drivers.position[net];
    const [data, clock, enable, set, reset] = register.inputs;
    let next = logic.lower(data[bit]);
    let clockLiteral = clock.length === 0 ? NONE : settled(logic.lower(clock[0]));
    let { invertedClock } = register;
    const enabled = settled(logic.lower(enable[bit]));
    const enableDriver = this.drivers.node[enable[bit]];
    logic.aig.ancestor = enableDriver === NONE ? node : enableDriver;
    if (next === DONT_CARE) next = logic.values[net];
    if (register.kind === 'flipFlop') next = choose(logic.aig, enabled, next, logic.values[net]);
    else if (enable[bit] !== ONE) {
      clockLiteral = logic.aig.and(invertedClock ? negate(clockLiteral) : clockLiteral, enabled);
      invertedClock = false;
    }
    const control = (wire: Bit): number =>
      settled(logic.lower(wire)) === FALSE ? NONE : this.sinkAt(wire, node);
    this.registers.push({
      kind: register.kind,
      invertedClock,
      initial: register.initial[bit],
      source,
      data: this.sink(
        next,
        this.drivers.node[data[bit]] === NONE ? node : this.drivers.node[data[bit]],
      ),
      clock: clockLiteral === NONE ? NONE : this.sink(clockLiteral, node),
      set: control(set[bit]),
      reset: control(reset[bit]),
      node,
      bit,
    });
  }

  private finish(ports: BoundaryPort[]): Draft {
    const { logic, registers, boxes, probes } = this;
    const standing = [...logic.standIns];
    const roots = [...this.sinks, ...standing.map(([net]) => settled(logic.values[net]))];
    const { aig, ancestors, positions } = logic.aig.finish(roots);
    const standIns = standing.map(([net, input], index) => {
      const meant = {
        literal: aig.outputs[this.sinks.length + index],
        net,
        node: this.drivers.node[net],
      };
      return [positions[nodeOf(input)] - 1, meant] as const;
    });
    ancestors[0] = NONE;
    return {
      circuit: { aig, boundary: { ports, registers, boxes, probes } },
      standIns: new Map(standIns),
      origins: ancestors,
      inversions: new Map([...logic.inversions].map(([node, origin]) => [positions[node], origin])),
      sinkOrigins: new Int32Array(this.sinkOrigins),
      literals: literalsAt(positions, logic.values),
      enables: literalsAt(positions, logic.enables),
    };
  }
}

function literalsAt(positions: Int32Array, values: Int32Array): Int32Array {
  const literals = new Int32Array(values.length).fill(NONE);
  for (let net = 0; net < values.length; net++) {
    if (values[net] === NONE) continue;
    const literal = settled(values[net]);
    const position = positions[nodeOf(literal)];
    if (position !== NONE) literals[net] = 2 * position + (literal & 1);
  }
  return literals;
}

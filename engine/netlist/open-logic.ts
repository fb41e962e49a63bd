import { choose, DONT_CARE, settled } from '../datapath/selection';
import { type Literal, negate } from './aig';
import type { AigBuilder } from './aig-builder';
import { NONE } from './circuit';
import { type Drivers, findDrivers } from './drivers';
import { LogicLowerer } from './logic-lowerer';
import { type Bit, FIRST_NET, type Module, type RegisterNode } from './netlist';

/** A flip-flop that some lowered logic reads. */
export interface MetRegister {
  readonly net: Bit;
  readonly value: Literal;
  readonly node: RegisterNode;
  readonly position: number;
}

/**
 * Lowers any net of a netlist on request, and removes nothing. Whatever is not logic gives a free
 * input: a port, a register, a memory, an instance, a net without a driver, and each net in `cut`.
 */
export class OpenLogic {
  readonly builder: AigBuilder;
  readonly drivers: Drivers;
  /** In the order met. It grows while their next states are lowered. */
  readonly registers: MetRegister[] = [];
  /** The input that stands for each net which is not logic. */
  readonly sources = new Map<Bit, Literal>();
  private readonly lowerer: LogicLowerer;

  constructor(
    readonly module: Module,
    cut: Iterable<Bit> = [],
  ) {
    const { nodes, netCount } = module;
    const drivers = (this.drivers = findDrivers(nodes, netCount));
    for (const net of cut) drivers.node[net] = NONE;
    const leaf = (net: Bit): Literal => {
      const value = this.builder.addInput();
      const node = nodes[drivers.node[net]];
      if (node?.kind === 'flipFlop')
        this.registers.push({ net, value, node, position: drivers.position[net] });
      this.sources.set(net, value);
      return value;
    };
    this.lowerer = new LogicLowerer({ nodes, drivers, leaf, isReadOnce: () => false });
    this.builder = this.lowerer.aig;
  }

  /** Any value will do for an unknown one, so it gets an input of its own. */
  readonly literalOf = (net: Bit): Literal => {
    const value = this.lowerer.lower(net);
    return value === DONT_CARE ? this.builder.addInput() : value;
  };

  /** The nets that some logic reads as inputs, because it is part of their own cones. */
  get standIns(): Iterable<Bit> {
    return this.lowerer.standIns.keys();
  }

  /** The condition under which a net does not float. */
  enableOf(net: Bit): Literal {
    this.lowerer.lower(net);
    return this.lowerer.enables[net];
  }

  /** What a bit of a register holds after its clock's edge, if that comes where `ticks` holds. */
  nextOf({ node, position, value }: Omit<MetRegister, 'net'>, ticks: Literal): Literal {
    const { builder, literalOf } = this;
    const [data, , enable, set, reset] = node.inputs;
    const loads = builder.and(ticks, literalOf(enable[position]));
    const stored = settled(choose(builder, loads, literalOf(data[position]), value));
    return builder.and(
      builder.or(stored, literalOf(set[position])),
      negate(literalOf(reset[position])),
    );
  }
}

/** The nets that more than one node or port drives. */
export function contestedNets({ nodes, ports, netCount }: Module): Bit[] {
  const counts = new Int32Array(netCount);
  for (const { direction, bits } of ports)
    if (direction !== 'output') for (const bit of bits) counts[bit]++;
  for (const { outputs } of nodes)
    for (const word of outputs) for (const bit of word) counts[bit]++;
  return [...counts.keys()].filter((net) => net >= FIRST_NET && counts[net] > 1);
}

/** The module with an exclusive-or on each of some nets, whose other operand is a net without a driver. */
export function withFlips(
  module: Module,
  nets: Iterable<Bit>,
): { module: Module; flips: Map<Bit, Bit> } {
  let { netCount } = module;
  const flips = new Map<Bit, Bit>();
  const plain = new Map<Bit, Bit>();
  for (const net of nets) {
    if (net < FIRST_NET || flips.has(net)) continue;
    plain.set(net, netCount++);
    flips.set(net, netCount++);
  }
  const nodes = module.nodes.map((node) =>
    node.outputs.some((word) => word.some((net) => plain.has(net)))
      ? ({
          ...node,
          outputs: node.outputs.map((word) => word.map((net) => plain.get(net) ?? net)),
        } as typeof node)
      : node,
  );
  for (const [net, flip] of flips)
    nodes.push({ kind: 'xor', inputs: [[plain.get(net)!], [flip]], outputs: [[net]] });
  return { module: { ...module, nodes, netCount }, flips };
}

// The gates whose faults are tested, with the registers and black boxes cut open.

import { type Cover, coverToRows, formulaOfCover } from '../boolean/cover';
import { and, type Formula, mux, not, or, variable, xor } from '../boolean/formula';
import { inputLiteral, type Literal, nodeOf } from '../netlist/aig';
import { type BoundaryRegister, NONE } from '../netlist/circuit';
import { operandsOfBit } from '../netlist/logic-lowerer';
import type { Lowering } from '../netlist/lowering';
import {
  type Bit,
  type CoverNode,
  FIRST_NET,
  type NetlistNode,
  ONE,
  type RegisterNode,
} from '../netlist/netlist';
import { mayBeUnknown } from './unknowns';

/** Nets 0 and 1 are the constants. The others are bits of the flat module, or literals of its graph. */
export type Net = number;

export interface Gate {
  /** Variable `i` is input `i`. */
  readonly formula: Formula;
  readonly inputs: readonly Net[];
  /** The node of the flattened module that it comes from, or `NONE`. */
  readonly node: number;
}

/** A place where a tester sees a value. `index` counts the boundary's ports, registers or boxes. */
export interface Observation {
  readonly kind: 'output' | 'enable' | 'register' | 'box';
  readonly index: number;
  readonly bit: number;
  readonly net: Net;
}

export interface Gates {
  /** They are the source's own. Otherwise they are the AND nodes that it is lowered to. */
  readonly asWritten: boolean;
  /** By net. */
  readonly drivers: readonly (Gate | undefined)[];
  /** The net of each source of the boundary, or `NONE`. */
  readonly sources: readonly Net[];
  readonly observations: readonly Observation[];
}

/** The lowering must have no loop. */
export function gatesOf(lowering: Lowering): Gates {
  return isGateNetlist(lowering)
    ? new WrittenGates(lowering).finish()
    : new LoweredGates(lowering).finish();
}

const gateKinds: ReadonlySet<NetlistNode['kind']> = new Set([
  'buffer',
  'not',
  'and',
  'or',
  'xor',
  'mux',
  'reduceAnd',
  'reduceOr',
  'reduceXor',
  'formula',
  'cover',
  'flipFlop',
  'latch',
  'box',
]);

const isGateNetlist = ({ flat: { module } }: Lowering): boolean =>
  module.nodes.every(({ kind }) => gateKinds.has(kind)) && !mayBeUnknown(module);

const variables = (count: number): Formula[] =>
  Array.from({ length: count }, (_, index) => variable(index));

abstract class GateCollector {
  protected abstract readonly asWritten: boolean;
  protected readonly drivers: (Gate | undefined)[];
  protected readonly sources: Net[];

  constructor(
    protected readonly lowering: Lowering,
    netCount: number,
  ) {
    this.drivers = new Array<Gate | undefined>(netCount).fill(undefined);
    this.sources = new Array<Net>(lowering.circuit.aig.inputCount).fill(NONE);
  }

  /** The net of a sink of the boundary, which is that of a bit of the flat module. */
  protected abstract netAt(sink: number, bit: Bit): Net;
  protected abstract nextState(register: BoundaryRegister, node: RegisterNode): Net;

  protected add(formula: Formula, inputs: readonly Net[], node: number): Net {
    return this.drivers.push({ formula, inputs, node }) - 1;
  }

  finish(): Gates {
    const { circuit, flat } = this.lowering;
    const { registers, boxes } = circuit.boundary;
    const observations = [
      ...flat.module.ports.flatMap((_, index) => this.observePort(index)),
      ...registers.map((register, index): Observation => ({
        kind: 'register',
        index,
        bit: 0,
        net: this.captured(register),
      })),
      ...boxes.flatMap(({ node, sinks }, index) => {
        const bits = flat.module.nodes[node].inputs.flat();
        return sinks.flat().map((sink, bit): Observation => ({
          kind: 'box',
          index,
          bit,
          net: this.netAt(sink, bits[bit]),
        }));
      }),
    ];
    const { asWritten, drivers, sources } = this;
    return { asWritten, drivers, sources, observations };
  }

  /** A three-state driver's value shows only while it is enabled. */
  private observePort(index: number): Observation[] {
    const { circuit, flat, sinkOrigins } = this.lowering;
    const { sinks, enables } = circuit.boundary.ports[index];
    return sinks.flatMap((sink, bit): Observation[] => {
      if (sink === NONE) return [];
      const value = this.netAt(sink, flat.module.ports[index].bits[bit]);
      if (enables[bit] === NONE) return [{ kind: 'output', index, bit, net: value }];
      const enable = this.netAt(enables[bit], NONE);
      const driven = this.add(and(variables(2)), [value, enable], sinkOrigins[sink]);
      return [
        { kind: 'output', index, bit, net: driven },
        { kind: 'enable', index, bit, net: enable },
      ];
    });
  }

  /** What a register holds after its clock. */
  private captured(register: BoundaryRegister): Net {
    const { set, reset, node, bit } = register;
    const written = this.lowering.flat.module.nodes[node] as RegisterNode;
    const [, , , sets, resets] = written.inputs;
    let net = this.nextState(register, written);
    if (set !== NONE) net = this.add(or(variables(2)), [net, this.netAt(set, sets[bit])], node);
    if (reset === NONE) return net;
    return this.add(
      and([variable(0), not(variable(1))]),
      [net, this.netAt(reset, resets[bit])],
      node,
    );
  }
}

const MULTIPLEXER = mux(variable(0), variable(1), variable(2));

class WrittenGates extends GateCollector {
  protected readonly asWritten = true;

  constructor(lowering: Lowering) {
    super(lowering, lowering.flat.module.netCount);
    const { nodes, ports } = lowering.flat.module;
    const { boundary } = lowering.circuit;
    nodes.forEach((node, index) =>
      node.outputs[0]?.forEach((net, position) => {
        if (net >= FIRST_NET) this.drivers[net] = this.gateAt(node, index, position);
      }),
    );
    const connect = (sources: readonly number[], bits: readonly Bit[]): void =>
      sources.forEach((source, position) => (this.sources[source] = bits[position]));
    boundary.ports.forEach(({ sources }, port) => connect(sources, ports[port].bits));
    for (const { source, node, bit } of boundary.registers)
      connect([source], [nodes[node].outputs[0][bit]]);
    for (const { sources, node } of boundary.boxes)
      connect(sources.flat(), nodes[node].outputs.flat());
  }

  protected netAt(_sink: number, bit: Bit): Net {
    return bit;
  }

  protected nextState(
    { node, bit }: BoundaryRegister,
    { kind, inputs, outputs }: RegisterNode,
  ): Net {
    const [data, , enable] = inputs;
    if (kind === 'latch' || enable[bit] === ONE) return data[bit];
    return this.add(MULTIPLEXER, [enable[bit], data[bit], outputs[0][bit]], node);
  }

  private gateAt(written: NetlistNode, node: number, position: number): Gate | undefined {
    if (written.kind === 'cover') return this.gatesOfCover(written, node);
    if (written.kind === 'flipFlop' || written.kind === 'latch' || written.kind === 'box')
      return undefined;
    const inputs = operandsOfBit(written, position);
    return { formula: formulaOf(written, position, variables(inputs.length)), inputs, node };
  }

  /** An AND gate for each row of several literals, and an OR gate over the rows. */
  private gatesOfCover({ cover, complemented, inputs: [columns] }: CoverNode, node: number): Gate {
    const sum = parityOf(cover) ?? formulaOfCover(cover);
    const inputs: Net[] = [];
    const term = (row: Formula): Formula => {
      if (row.kind === 'not') return not(term(row.operand));
      const net = row.kind === 'variable' ? columns[row.index] : this.add(row, columns, node);
      return variable(inputs.push(net) - 1);
    };
    const formula = sum.kind === 'or' ? or(sum.operands.map(term)) : sum;
    return {
      formula: complemented ? not(formula) : formula,
      inputs: sum.kind === 'or' ? inputs : columns,
      node,
    };
  }
}

/** BLIF has no other way to write an XOR or an XNOR gate. */
function parityOf(cover: Cover): Formula | undefined {
  if (cover.variableCount !== 2) return undefined;
  const rows = coverToRows(cover).sort().join();
  if (rows === '01,10') return xor(variables(2));
  return rows === '00,11' ? not(xor(variables(2))) : undefined;
}

function formulaOf(node: NetlistNode, position: number, operands: readonly Formula[]): Formula {
  switch (node.kind) {
    case 'formula':
      return node.formulas[position];
    case 'not':
      return not(operands[0]);
    case 'mux':
      return MULTIPLEXER;
    case 'or':
    case 'reduceOr':
      return or(operands);
    case 'xor':
    case 'reduceXor':
      return xor(operands);
    default:
      return and(operands);
  }
}

/** A net is a literal. An AND gate may invert its inputs, so only the boundary reads an inverter. */
class LoweredGates extends GateCollector {
  protected readonly asWritten = false;

  constructor(lowering: Lowering) {
    const {
      circuit: { aig },
      origins,
    } = lowering;
    super(lowering, 2 * aig.nodeCount);
    const pin = (literal: Literal, index: number): Formula =>
      literal & 1 ? not(variable(index)) : variable(index);
    for (let node = 1; node < aig.nodeCount; node++) {
      this.drivers[2 * node + 1] = {
        formula: not(variable(0)),
        inputs: [2 * node],
        node: origins[node],
      };
      if (node <= aig.inputCount) this.sources[node - 1] = inputLiteral(node - 1);
      else {
        const fanins = [aig.fanins[2 * node], aig.fanins[2 * node + 1]];
        const inputs = fanins.map((literal) => 2 * nodeOf(literal));
        this.drivers[2 * node] = { formula: and(fanins.map(pin)), inputs, node: origins[node] };
      }
    }
  }

  protected netAt(sink: number): Net {
    return this.lowering.circuit.aig.outputs[sink];
  }

  protected nextState({ data }: BoundaryRegister): Net {
    return this.netAt(data);
  }
}

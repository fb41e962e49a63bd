import { inputLiteral, type Literal } from '../../engine/netlist/aig';
import { type BoundaryRegister, NONE } from '../../engine/netlist/circuit';
import type { Lowering } from '../../engine/netlist/lowering';
import { type Bit, type BoxNode, nameOfBit } from '../../engine/netlist/netlist';
import { NameTable } from './name-table';
import { requirePlainRegisters } from './plain-registers';
import { namesOfSources } from './source-names';
import { UnwritableError } from './unwritable';

export interface NamedLiteral {
  name: string;
  readonly literal: Literal;
}

export interface StateBit extends NamedLiteral {
  readonly next: Literal;
  readonly initial: Bit;
}

/**
 * The boundary of a circuit as AIGER and bench have it: plain inputs and outputs, and flip-flops on
 * one clock that has no name. Names differ, except that an output has that of the input or
 * flip-flop which it is.
 */
export interface SynchronousBoundary {
  readonly inputs: readonly NamedLiteral[];
  readonly outputs: readonly NamedLiteral[];
  /** In the order of the source. */
  readonly states: readonly StateBit[];
  /** It has all the names above. */
  readonly names: NameTable;
}

export interface SynchronousFormat {
  readonly name: string;
  /** Replaces what a name may not hold. */
  legal(name: string): string;
}

/** Throws an `UnwritableError` that names the first thing which does not fit. */
export function synchronousBoundary(
  lowering: Lowering,
  format: SynchronousFormat,
): SynchronousBoundary {
  const { aig, boundary } = lowering.circuit;
  requirePlainRegisters(boundary);
  const sourceNames = namesOfSources(lowering);
  const nameOf = ({ source }: BoundaryRegister): string =>
    sourceNames.get(source) ?? `state${source}`;
  const obstacle =
    portObstacle(lowering) ?? boxObstacle(lowering) ?? registerObstacle(lowering, nameOf);
  if (obstacle !== undefined) {
    throw new UnwritableError(`${obstacle}, which ${format.name} cannot express`);
  }
  const inputs: NamedLiteral[] = [];
  const driven: NamedLiteral[] = [];
  lowering.flat.module.ports.forEach((port, index) => {
    const { sources, sinks } = boundary.ports[index];
    const name = (bit: number): string => format.legal(nameOfBit(port, bit));
    sources.forEach((source, bit) =>
      inputs.push({ name: name(bit), literal: inputLiteral(source) }),
    );
    sinks.forEach((sink, bit) => driven.push({ name: name(bit), literal: aig.outputs[sink] }));
  });
  const states = boundary.registers
    .toSorted((first, second) => first.node - second.node || first.bit - second.bit)
    .map((register) => ({
      name: format.legal(nameOf(register)),
      literal: inputLiteral(register.source),
      next: aig.outputs[register.data],
      initial: register.initial,
    }));
  const sourceAt = new Map([...inputs, ...states].map((source) => [source.literal, source]));
  const outputs = driven.map((output) => {
    const source = sourceAt.get(output.literal);
    return source?.name === output.name && sourceAt.delete(output.literal) ? source : output;
  });
  const names = new NameTable();
  const distinct = [...new Set([...inputs, ...outputs, ...states])];
  for (const [each, name] of names.claimAll(distinct.map((each) => [each, each.name])))
    each.name = name;
  return { inputs, outputs, states, names };
}

function portObstacle({ circuit, flat }: Lowering): string | undefined {
  for (const [index, { direction, sinks, enables }] of circuit.boundary.ports.entries()) {
    const { name } = flat.module.ports[index];
    if (direction === 'inout') return `'${name}' is an inout port`;
    if (sinks.includes(NONE) || enables.some((enable) => enable !== NONE))
      return `'${name}' is a three-state output`;
  }
  return undefined;
}

function boxObstacle({ circuit, flat }: Lowering): string | undefined {
  const box = circuit.boundary.boxes.at(0);
  return box && `'${(flat.module.nodes[box.node] as BoxNode).type}' is a black box`;
}

/** The one clock stays among the inputs, and stands for the format's own. */
function registerObstacle(
  { circuit: { aig, boundary } }: Lowering,
  nameOf: (register: BoundaryRegister) => string,
): string | undefined {
  const { registers, ports } = boundary;
  if (registers.length === 0) return undefined;
  const pins = new Set(ports.flatMap(({ sources }) => sources.map(inputLiteral)));
  const clockOf = ({ clock, invertedClock }: BoundaryRegister): Literal =>
    (clock === NONE ? IMPLICIT_CLOCK : aig.outputs[clock]) ^ Number(invertedClock);
  pins.add(IMPLICIT_CLOCK);
  for (const register of registers) {
    const name = `'${nameOf(register)}'`;
    const clock = clockOf(register);
    if (register.kind === 'latch') return `${name} is a level-sensitive latch`;
    if (register.set !== NONE || register.reset !== NONE)
      return `${name} has an asynchronous set or reset`;
    if (pins.has(clock ^ 1)) return `${name} is clocked by a falling edge`;
    if (!pins.has(clock)) return `${name} has a clock that is not an input`;
    if (clock !== clockOf(registers[0]))
      return `'${nameOf(registers[0])}' and ${name} have different clocks`;
  }
  return undefined;
}

/** Even, like the literal of an input, and unlike any. */
const IMPLICIT_CLOCK = -2;

/** For `Writer.writeMapped`. */
export function refuseCells({ name }: SynchronousFormat): never {
  throw new UnwritableError(
    `${name} has no library cells; map to .blif or .v, or use 'optimize' or 'convert'`,
  );
}

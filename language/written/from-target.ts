import { and, evaluate, mux, not, or, variable } from '../../engine/boolean/formula';
import type { Family } from '../../engine/fpga/family';
import type { ControlPin, LogicPrimitives, LutPrimitive } from '../../engine/fpga/primitives';
import type { Library } from '../../engine/library/library';
import type { MappedCircuit } from '../../engine/mapping/mapped-circuit';
import { inputLiteral } from '../../engine/netlist/aig';
import { type BoundaryRegister, NONE } from '../../engine/netlist/circuit';
import type { Lowering } from '../../engine/netlist/lowering';
import { ONE, UNKNOWN, ZERO } from '../../engine/netlist/netlist';
import { besideCarries, type Lut } from './beside-carries';
import { NetlistCollector } from './netlist-collector';
import { namesOfSources } from './source-names';
import { UnwritableError } from './unwritable';
import type { BoxUse, Net, WrittenNetlist } from './written-netlist';

/**
 * A circuit that was lowered for a family and mapped to LUTs, as instances of the vendor's
 * primitives. `library` is that of the mapping. Only a port's three-state driver stays a gate.
 */
export function netlistOfTarget(
  lowering: Lowering,
  mapped: MappedCircuit,
  library: Library,
  family: Family,
): WrittenNetlist {
  const { primitives, title } = family;
  if (primitives === undefined) {
    throw new UnwritableError(`${title} gives only estimates, and no netlist`);
  }
  const collector = new NetlistCollector(lowering, {
    netCount: mapped.netCount,
    sourceNet: (source) => mapped.sourceNets[source],
    sinkNet: (sink) => mapped.sinkNets[sink],
  });
  const luts = lutsOf(mapped, library);
  const flipFlops: BoxUse[] = [];
  lowering.circuit.boundary.registers.forEach((register, index) => {
    const obstacle = obstacleOf(register, family);
    if (obstacle !== undefined) {
      const name = namesOfSources(lowering).get(register.source);
      const subject = name === undefined ? 'a register' : `'${name}'`;
      throw new UnwritableError(`${subject} ${obstacle}, which ${title} cannot express`);
    }
    if (register.kind === 'latch') luts.push(latchLut(register, mapped));
    else flipFlops.push(flipFlopBox(register, mapped, primitives));
    if (!holdsComplement(register, lowering))
      collector.nameRegister(index, mapped.sourceNets[register.source]);
  });
  const netlist = collector.finish();
  const carries = mapped.boundary.boxes
    .filter(({ hard }) => hard?.primitive === family.arithmetic.carry.primitive)
    .map(({ sinks }) => sinks.flat().map((sink) => mapped.sinkNets[sink]));
  const lutBoxes = besideCarries(luts, carries, primitives.lut).map((lut) =>
    lutBox(lut, primitives.lut),
  );
  return { ...netlist, boxes: [...lutBoxes, ...flipFlops, ...netlist.boxes] };
}

function obstacleOf(
  { kind, initial, set, reset }: BoundaryRegister,
  family: Family,
): string | undefined {
  if (set !== NONE && reset !== NONE) return 'has both an asynchronous set and a reset';
  if (kind === 'latch' && initial !== UNKNOWN) return 'is a latch with an initial value';
  if (initial === ONE) throw new Error(`The circuit was not lowered for ${family.title}`);
  return undefined;
}

/** Its output must then not go by the signal's name. */
function holdsComplement(
  { node, bit, source }: BoundaryRegister,
  { flat, literals }: Lowering,
): boolean {
  return literals[flat.module.nodes[node].outputs[0][bit]] === (inputLiteral(source) ^ 1);
}

function lutsOf({ types, pins, pinStart }: MappedCircuit, library: Library): Lut[] {
  return Array.from(types, (type, cell) => {
    const last = pinStart[cell + 1] - 1;
    const { formula } = library.cells[type].outputs[0];
    return { formula, inputs: Array.from(pins.subarray(pinStart[cell], last)), output: pins[last] };
  });
}

/** A LUT that feeds itself. */
function latchLut(register: BoundaryRegister, { sourceNets, sinkNets }: MappedCircuit): Lut {
  const { clock, data, set, reset, invertedClock } = register;
  const output = sourceNets[register.source];
  const inputs = [sinkNets[clock], sinkNets[data], output];
  const [open, value, state, clear] = [0, 1, 2, 3].map(variable);
  const formula = mux(invertedClock ? not(open) : open, value, state);
  if (set !== NONE)
    return { formula: or([clear, formula]), inputs: [...inputs, sinkNets[set]], output };
  if (reset === NONE) return { formula, inputs, output };
  return { formula: and([not(clear), formula]), inputs: [...inputs, sinkNets[reset]], output };
}

/** Spare inputs are tied low. */
function lutBox({ formula, inputs, output }: Lut, primitive: LutPrimitive): BoxUse {
  const rows = 2 ** primitive.inputs.length;
  const bits = Array.from({ length: rows }, (_, row) =>
    Number(evaluate(formula, (input) => ((row >> input) & 1) === 1)),
  );
  const digits = BigInt(`0b${bits.reverse().join('')}`)
    .toString(16)
    .padStart(rows / 4, '0');
  return {
    name: 'lut',
    type: primitive.name,
    parameters: [{ name: primitive.table, value: `${rows}'h${digits}` }],
    pins: [
      ...primitive.inputs.map((name, place) => inputPin(name, inputs[place] ?? ZERO)),
      { name: primitive.output, direction: 'output', nets: [output] },
    ],
  };
}

function flipFlopBox(
  register: BoundaryRegister,
  { sourceNets, sinkNets }: MappedCircuit,
  { flipFlop }: LogicPrimitives,
): BoxUse {
  const { enable = NONE, clear = NONE, clearsTo = ZERO } = register.controls ?? {};
  const offered: [ControlPin, number][] = [
    [flipFlop.enable, enable],
    [flipFlop.synchronous[clearsTo], clear],
    [flipFlop.asynchronous[ZERO], register.reset],
    [flipFlop.asynchronous[ONE], register.set],
  ];
  const controls = offered.filter(([, sink]) => sink !== NONE);
  const edge = register.invertedClock ? flipFlop.fallingSuffix : '';
  return {
    name: 'flip_flop',
    type: flipFlop.stem + edge + controls.map(([{ suffix }]) => suffix).join(''),
    parameters: [],
    pins: [
      inputPin(flipFlop.clock, register.clock === NONE ? NONE : sinkNets[register.clock]),
      ...controls.map(([{ pin }, sink]) => inputPin(pin, sinkNets[sink])),
      inputPin(flipFlop.data, sinkNets[register.data]),
      { name: flipFlop.output, direction: 'output', nets: [sourceNets[register.source]] },
    ],
  };
}

function inputPin(name: string, net: Net): BoxUse['pins'][number] {
  return { name, direction: 'input', nets: [net] };
}

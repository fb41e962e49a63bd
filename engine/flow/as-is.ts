import type { Library } from '../library/library';
import type { MappedCircuit } from '../mapping/mapped-circuit';
import { NoNetlistError, type OwnCell, OwnCells } from '../mapping/own-cells';
import { nodeOf, sizeOf } from '../netlist/aig';
import { NONE } from '../netlist/circuit';
import type { Lowering } from '../netlist/lowering';
import { type Bit, FIRST_NET, ONE, ZERO } from '../netlist/netlist';
import type { Constraints } from '../timing/constraints';
import { findLiteralArrivals } from '../timing/literal-arrivals';
import { analyzeTiming } from '../timing/static-timing';
import type { Synthesis } from './synthesize';

/**
 * Times a netlist's own library cells, or its gates as LUTs, and changes none of them. The lowering
 * must have kept every register. Throws a `NoNetlistError` at what is neither a cell nor a wire.
 */
export function takeAsIs(lowering: Lowering, given: Library, constraints?: Constraints): Synthesis {
  const own = new OwnCells(lowering, given);
  const { library } = own;
  const { netOfBit, netCount } = numberNets(own, lowering.flat.module.netCount);
  const cells = inSignalOrder(own, netOfBit, netCount);
  const mapped: MappedCircuit = {
    netCount,
    ...packCells(cells, netOfBit, lowering),
    ...connectBoundary(cells, netOfBit, lowering),
  };
  const { aig } = lowering.circuit;
  const isLuts = library.lutInputs !== undefined;
  const timing = analyzeTiming(mapped, library, isLuts ? undefined : constraints);
  return {
    mapped,
    ...(isLuts && { library }),
    aig: sizeOf(aig),
    timing,
    literalArrivals: findLiteralArrivals(aig, mapped, library, timing.arrivals),
    asIs: { nodes: Int32Array.from(cells, ({ node }) => node), netOfBit },
  };
}

/** An `x` or a `z` on a pin counts as 0. */
function numberNets(own: OwnCells, bitCount: number): { netOfBit: Int32Array; netCount: number } {
  const netOfBit = new Int32Array(bitCount).fill(ZERO);
  netOfBit[ONE] = ONE;
  let netCount = ONE + 1;
  for (let bit = FIRST_NET; bit < bitCount; bit++) {
    const original = own.originalOf(bit);
    netOfBit[bit] = original === bit ? netCount++ : netOfBit[original];
  }
  return { netOfBit, netCount };
}

/** Registers first, and each other cell after all that drive its inputs (Kahn). */
function inSignalOrder(own: OwnCells, netOfBit: Int32Array, netCount: number): OwnCell[] {
  const { cells, library } = own;
  const isLogic = ({ type }: OwnCell): boolean => library.cells[type].storage === undefined;
  const logic = cells.filter(isLogic);
  const driversLeft = new Int32Array(netCount);
  for (const { outputs } of logic) for (const bit of outputs) driversLeft[netOfBit[bit]]++;
  const readers: (number[] | undefined)[] = new Array(netCount);
  const inputsLeft = new Int32Array(logic.length);
  const ready: number[] = [];
  logic.forEach(({ inputs }, cell) => {
    for (const bit of inputs) {
      if (driversLeft[netOfBit[bit]] === 0) continue;
      (readers[netOfBit[bit]] ??= []).push(cell);
      inputsLeft[cell]++;
    }
    if (inputsLeft[cell] === 0) ready.push(cell);
  });
  for (const cell of ready) {
    for (const bit of logic[cell].outputs) {
      if (--driversLeft[netOfBit[bit]] > 0) continue;
      for (const reader of readers[netOfBit[bit]] ?? []) {
        if (--inputsLeft[reader] === 0) ready.push(reader);
      }
    }
  }
  const stuck = logic.find((_, cell) => inputsLeft[cell] > 0);
  if (stuck !== undefined) throw new NoNetlistError(stuck.node, 'loop');
  return [...cells.filter((cell) => !isLogic(cell)), ...ready.map((cell) => logic[cell])];
}

function packCells(
  cells: readonly OwnCell[],
  netOfBit: Int32Array,
  { literals }: Lowering,
): Pick<MappedCircuit, 'cellCount' | 'types' | 'pinStart' | 'pins' | 'ancestors'> {
  const pinStart = new Int32Array(cells.length + 1);
  const pins: number[] = [];
  cells.forEach(({ inputs, outputs }, cell) => {
    for (const bit of inputs) pins.push(netOfBit[bit]);
    for (const bit of outputs) pins.push(netOfBit[bit]);
    pinStart[cell + 1] = pins.length;
  });
  return {
    cellCount: cells.length,
    types: Int32Array.from(cells, ({ type }) => type),
    pinStart,
    pins: Int32Array.from(pins),
    ancestors: Int32Array.from(cells, ({ outputs }) => nodeOf(Math.max(0, literals[outputs[0]]))),
  };
}

function connectBoundary(
  cells: readonly OwnCell[],
  netOfBit: Int32Array,
  { circuit: { aig, boundary }, flat, drivenPins }: Lowering,
): Pick<MappedCircuit, 'boundary' | 'sourceNets' | 'sinkNets' | 'registerCells'> {
  const { nodes, ports } = flat.module;
  const sourceNets = new Int32Array(aig.inputCount).fill(NONE);
  const sinkNets = new Int32Array(aig.outputs.length).fill(NONE);
  const connect = (nets: Int32Array, terminals: readonly number[], bits: readonly Bit[]): void =>
    terminals.forEach((terminal, position) => {
      if (terminal !== NONE) nets[terminal] = netOfBit[bits[position]];
    });
  boundary.ports.forEach(({ sources, sinks, direction }, port) => {
    const { bits } = ports[port];
    connect(sourceNets, sources, bits);
    const driven = direction === 'inout' ? bits.map((bit) => drivenPins.get(bit) ?? bit) : bits;
    connect(sinkNets, sinks, driven);
  });
  for (const { node, sources, sinks } of boundary.boxes) {
    connect(sourceNets, sources.flat(), nodes[node].outputs.flat());
    connect(sinkNets, sinks.flat(), nodes[node].inputs.flat());
  }
  const cellOfInstance = new Int32Array(flat.instances.length).fill(NONE);
  cells.forEach(({ node }, cell) => {
    const instance = flat.instanceOfNode[node];
    if (flat.instances[instance].module.isLibraryCell) cellOfInstance[instance] = cell;
  });
  const registerCells = Int32Array.from(boundary.registers, (register) => {
    const { node, bit } = register;
    const cell = cellOfInstance[flat.instanceOfNode[node]];
    if (cell !== NONE) return cell;
    const [data, clock, , set, reset] = nodes[node].inputs;
    connect(sourceNets, [register.source], [nodes[node].outputs[0][bit]]);
    const sinks = [register.data, register.clock, register.set, register.reset];
    connect(sinkNets, sinks, [data[bit], clock[0], set[bit], reset[bit]]);
    return NONE;
  });
  return { boundary, sourceNets, sinkNets, registerCells };
}

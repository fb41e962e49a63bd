import type { MappedCircuit } from '../../mapping/mapped-circuit';
import { type BoundaryRegister, NONE } from '../../netlist/circuit';
import { ONE } from '../../netlist/netlist';
import { type BlockLimits, UnpackableError } from './packed-netlist';

/** A LUT, a register, or a LUT with the register that it alone feeds. */
export interface Element {
  readonly cell: number;
  readonly register: number;
  /** The nets that it reads from outside itself, each once, without constants and its clock. */
  readonly inputs: readonly number[];
  readonly output: number;
  /** Equal for registers on one edge of one clock; `NONE` without a register. */
  readonly clock: number;
}

/** All that a register reads but its clock. */
export const routedSinksOf = ({ data, set, reset, controls }: BoundaryRegister): number[] =>
  [data, set, reset, controls?.enable ?? NONE, controls?.clear ?? NONE].filter(
    (sink) => sink !== NONE,
  );

/** The LUTs in order, then the registers that stand alone. */
export function elementsOf(mapped: MappedCircuit, limits: BlockLimits): Element[] {
  const readers = countReaders(mapped);
  const elements = Array.from({ length: mapped.cellCount }, (_, cell) =>
    elementOfLut(mapped, cell, limits),
  );
  const lutOfNet = new Int32Array(mapped.netCount).fill(NONE);
  for (const { output, cell } of elements) lutOfNet[output] = cell;
  mapped.boundary.registers.forEach(({ data }, register) => {
    const alone = elementOfRegister(mapped, register);
    const net = mapped.sinkNets[data];
    const cell = readers[net] === 1 ? lutOfNet[net] : NONE;
    const pair = cell === NONE ? undefined : join(elements[cell], alone);
    if (pair !== undefined && pair.inputs.length <= limits.inputs) elements[cell] = pair;
    else elements.push(alone);
  });
  const most = elements.reduce((count, { inputs }) => Math.max(count, inputs.length), 0);
  if (most <= limits.inputs) return elements;
  throw new UnpackableError(
    `a LUT or flip-flop reads ${most} nets, but the fabric's logic blocks have ${limits.inputs} inputs`,
  );
}

function countReaders({
  netCount,
  cellCount,
  pinStart,
  pins,
  sinkNets,
}: MappedCircuit): Int32Array {
  const readers = new Int32Array(netCount);
  for (const net of sinkNets) if (net !== NONE) readers[net]++;
  for (let cell = 0; cell < cellCount; cell++) {
    for (let pin = pinStart[cell]; pin < pinStart[cell + 1] - 1; pin++) readers[pins[pin]]++;
  }
  return readers;
}

function elementOfLut(mapped: MappedCircuit, cell: number, { lutInputs }: BlockLimits): Element {
  const { pinStart, pins } = mapped;
  const last = pinStart[cell + 1] - 1;
  const inputs = [...pins.subarray(pinStart[cell], last)];
  if (inputs.length > lutInputs) {
    throw new UnpackableError(
      `a LUT has ${inputs.length} inputs, but the fabric's LUTs have ${lutInputs}`,
    );
  }
  const output = pins[last];
  return { cell, register: NONE, inputs: outerNets(inputs, [output]), output, clock: NONE };
}

function elementOfRegister(mapped: MappedCircuit, register: number): Element {
  const { boundary, sourceNets, sinkNets, registerCells } = mapped;
  if (registerCells[register] !== NONE)
    throw new UnpackableError("a fabric has no site for a library's flip-flop");
  const own = boundary.registers[register];
  const output = sourceNets[own.source];
  const inputs = routedSinksOf(own).map((sink) => sinkNets[sink]);
  const clockNet = own.clock === NONE ? mapped.netCount : sinkNets[own.clock];
  const clock = 2 * clockNet + Number(own.invertedClock);
  return { cell: NONE, register, inputs: outerNets(inputs, [output]), output, clock };
}

function join(lut: Element, register: Element): Element {
  const inputs = outerNets([...lut.inputs, ...register.inputs], [lut.output, register.output]);
  return { ...register, cell: lut.cell, inputs };
}

const outerNets = (nets: readonly number[], own: readonly number[]): number[] =>
  nets.filter((net, index) => net > ONE && !own.includes(net) && nets.indexOf(net) === index);

import { type Formula, substitute, variable } from '../../engine/boolean/formula';
import type { LutPrimitive } from '../../engine/fpga/primitives';
import { ONE, ZERO } from '../../engine/netlist/netlist';
import type { Gate, Net } from './written-netlist';

export type Lut = Pick<Gate, 'formula' | 'inputs' | 'output'>;

/**
 * A carry cell shares a logic cell with a LUT only if that has the same nets on certain pins. This
 * moves them there, in one LUT for each carry cell. `carries` are their inputs, the carry in last.
 */
export function besideCarries(
  luts: readonly Lut[],
  carries: readonly (readonly Net[])[],
  primitive: LutPrimitive,
): Lut[] {
  const readers = new Map<Net, Lut[]>();
  for (const lut of luts) {
    for (const net of lut.inputs) (readers.get(net) ?? readers.set(net, []).get(net)!).push(lut);
  }
  const moved = new Map<Lut, Lut>();
  for (const nets of carries) {
    const signals = nets.filter((net) => net > ONE);
    const spare = primitive.inputs.length - nets.length;
    const partner = readers
      .get(signals[signals.length - 1])
      ?.find(
        (lut) =>
          !moved.has(lut) &&
          signals.every((net) => lut.inputs.includes(net)) &&
          lut.inputs.filter((net) => !signals.includes(net)).length <= spare,
      );
    if (partner !== undefined) moved.set(partner, withNetsOfCarry(partner, nets, primitive));
  }
  return luts.map((lut) => moved.get(lut) ?? lut);
}

function withNetsOfCarry(lut: Lut, nets: readonly Net[], primitive: LutPrimitive): Lut {
  const others = lut.inputs.filter((net) => net <= ONE || !nets.includes(net));
  const inputs = primitive.inputs.map((pin) => {
    const shared = primitive.sharedWithCarry.indexOf(pin);
    return shared >= 0 ? nets[shared] : (others.shift() ?? ZERO);
  });
  const moved = (input: number): Formula => variable(inputs.indexOf(lut.inputs[input]));
  return { formula: substitute(lut.formula, moved), inputs, output: lut.output };
}

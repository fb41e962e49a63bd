import { type Literal, nodeOf } from '../../netlist/aig';
import { type BoundaryRegister, NONE } from '../../netlist/circuit';
import type { Lowering } from '../../netlist/lowering';
import { ONE, ZERO } from '../../netlist/netlist';

/** One with both a set and a reset is left: its complement would need the set to win. */
const isTurned = ({ kind, initial, set, reset }: BoundaryRegister): boolean =>
  kind === 'flipFlop' && initial === ONE && (set === NONE || reset === NONE);

/**
 * Replaces each flip-flop that starts at 1 by one that holds its complement. The literal of its net
 * is then the complement of its source.
 */
export function startAtZero(lowering: Lowering): Lowering {
  const { aig, boundary } = lowering.circuit;
  const turned = boundary.registers.filter(isTurned);
  if (turned.length === 0) return lowering;
  const flips = new Uint8Array(aig.nodeCount);
  for (const { source } of turned) flips[source + 1] = 1;
  const moved = (literal: Literal): Literal =>
    literal === NONE ? NONE : literal ^ flips[nodeOf(literal)];
  const outputs = aig.outputs.map(moved);
  for (const { data } of turned) outputs[data] ^= 1;
  const registers = boundary.registers.map((register) =>
    isTurned(register)
      ? { ...register, initial: ZERO, set: register.reset, reset: register.set }
      : register,
  );
  return {
    ...lowering,
    circuit: {
      aig: { ...aig, fanins: aig.fanins.map(moved), outputs },
      boundary: { ...boundary, registers },
    },
    literals: lowering.literals.map(moved),
    enables: lowering.enables.map(moved),
  };
}

import { FALSE, type Literal, negate, nodeOf } from '../../netlist/aig';
import { NONE } from '../../netlist/circuit';
import type { Bit } from '../../netlist/netlist';
import type { KnownNets } from '../known-nets';

/** Holds when a net has a value. */
export interface Condition {
  readonly net: Bit;
  readonly value: boolean;
}

export const whenHigh = (net: Bit): Condition => ({ net, value: true });

/** Whether some conditions cannot all hold, because they are products with opposite factors. */
export function contradict({ lowering }: KnownNets, conditions: readonly Condition[]): boolean {
  const { aig } = lowering.circuit;
  const factors = new Set<Literal>();
  for (const { net, value } of conditions) {
    const literal = lowering.literals[net] ?? NONE;
    if (literal !== NONE) factors.add(value ? literal : negate(literal));
  }
  for (const factor of factors) {
    if (factor === FALSE || factors.has(negate(factor))) return true;
    const node = nodeOf(factor);
    if (factor === 2 * node && node > aig.inputCount)
      factors.add(aig.fanins[2 * node]).add(aig.fanins[2 * node + 1]);
  }
  return false;
}

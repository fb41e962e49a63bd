import { type Literal, negate } from '../../netlist/aig';
import type { AigBuilder } from '../../netlist/aig-builder';

/** The number of ones among some literals, in binary with the lowest bit first. */
export function countOnesInBinary(builder: AigBuilder, literals: readonly Literal[]): Literal[] {
  // The carry is one of the three nodes of the sum, so a full adder takes seven.
  function halfAdder(first: Literal, second: Literal): [sum: Literal, carry: Literal] {
    const carry = builder.and(first, second);
    return [builder.and(negate(carry), builder.or(first, second)), carry];
  }
  const bits: Literal[] = [];
  for (let column = [...literals]; column.length > 0;) {
    const carries: Literal[] = [];
    while (column.length > 1) {
      const [first, second, third] = column.splice(0, 3);
      const [sum, carry] = halfAdder(first, second);
      const [total, lateCarry] = third === undefined ? [sum, carry] : halfAdder(sum, third);
      column.push(total);
      carries.push(builder.or(carry, lateCarry));
    }
    bits.push(column[0]);
    column = carries;
  }
  return bits;
}

/** The choice that a binary number selects. The number never lies beyond the last choice. */
export function selectByNumber(
  builder: AigBuilder,
  bits: readonly Literal[],
  choices: readonly Literal[],
): Literal {
  if (bits.length === 0) return choices[0];
  const [top, rest] = [bits[bits.length - 1], bits.slice(0, -1)];
  const [lower, upper] = [choices.slice(0, 1 << rest.length), choices.slice(1 << rest.length)];
  const low = selectByNumber(builder, rest, lower);
  if (upper.every((choice, index) => choice === lower[index])) return low;
  const high = selectByNumber(builder, rest, upper);
  if (high > 1 && upper.every((choice, index) => choice === negate(lower[index])))
    return builder.xor(top, low);
  return builder.mux(top, high, low);
}

import { FALSE, type Literal, negate } from '../netlist/aig';
import type { AigBuilder } from '../netlist/aig-builder';

export function equal(
  aig: AigBuilder,
  left: readonly Literal[],
  right: readonly Literal[],
): Literal {
  const matches = new Set(left.map((literal, bit) => negate(aig.xor(literal, right[bit]))));
  return aig.tree('and', [...matches]);
}

export function less(
  aig: AigBuilder,
  left: readonly Literal[],
  right: readonly Literal[],
  signed: boolean,
): Literal {
  // Of the repeated top bits of two extended words, only the topmost pair decides.
  const top = left.length - 1;
  let end = top;
  while (end > 0 && left[end - 1] === left[top] && right[end - 1] === right[top]) end--;
  let result = FALSE;
  for (let bit = 0; bit <= end; bit++) {
    const [low, high] = signed && bit === end ? [right[bit], left[bit]] : [left[bit], right[bit]];
    const smaller = aig.and(negate(low), high);
    const larger = aig.and(low, negate(high));
    if (larger === FALSE || smaller === FALSE) {
      result = aig.or(smaller, aig.and(negate(larger), result));
    } else result = aig.and(negate(larger), aig.or(smaller, result));
  }
  return result;
}

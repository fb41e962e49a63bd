import { FALSE, type Literal, negate, TRUE } from '../netlist/aig';
import type { AigBuilder } from '../netlist/aig-builder';
import { fullAdder } from './sum';

export interface Division {
  readonly quotient: Literal[];
  readonly remainder: Literal[];
}

/** Rounds toward zero. Dividing by zero gives what a full restoring array does: a magnitude of all ones. */
export function divide(
  aig: AigBuilder,
  dividend: readonly Literal[],
  divisor: readonly Literal[],
  signed: boolean,
): Division {
  if (!signed) return divideUnsigned(aig, dividend, divisor);
  const dividendSign = dividend[dividend.length - 1];
  const divisorSign = divisor[divisor.length - 1];
  const { quotient, remainder } = divideUnsigned(
    aig,
    magnitude(aig, dividend),
    magnitude(aig, divisor),
  );
  return {
    quotient: negateIf(aig, aig.xor(dividendSign, divisorSign), quotient),
    remainder: negateIf(aig, dividendSign, remainder),
  };
}

function magnitude(aig: AigBuilder, word: readonly Literal[]): Literal[] {
  const sign = word[word.length - 1];
  const significant = word.findLastIndex((literal) => literal !== sign) + 2;
  return padded(negateIf(aig, sign, word.slice(0, significant)), word.length);
}

function negateIf(aig: AigBuilder, condition: Literal, word: readonly Literal[]): Literal[] {
  let anyBelow = FALSE;
  return word.map((literal) => {
    const result = aig.xor(literal, aig.and(condition, anyBelow));
    anyBelow = aig.or(anyBelow, literal);
    return result;
  });
}

/** A restoring array, each row no wider than the partial remainder can be. */
function divideUnsigned(
  aig: AigBuilder,
  dividend: readonly Literal[],
  wideDivisor: readonly Literal[],
): Division {
  const width = dividend.length;
  const divisor = trimmed(wideDivisor);
  const shift = divisor.length - 1;
  if (divisor[shift] === TRUE && divisor.slice(0, shift).every((literal) => literal === FALSE)) {
    return {
      quotient: padded(dividend.slice(shift), width),
      remainder: padded(dividend.slice(0, shift), width),
    };
  }
  const quotient = new Array<Literal>(width).fill(negate(aig.tree('or', divisor)));
  let remainder: Literal[] = [];
  for (let bit = trimmed(dividend).length - 1; bit >= 0; bit--) {
    const shifted = [dividend[bit], ...remainder];
    let carry = TRUE;
    const difference = shifted.map((literal, column) => {
      const added = fullAdder(aig, negate(divisor[column] ?? FALSE), literal, carry);
      carry = added.carry;
      return added.sum;
    });
    const fits = aig.and(carry, negate(aig.tree('or', divisor.slice(shifted.length))));
    quotient[bit] = fits;
    remainder = shifted
      .slice(0, divisor.length)
      .map((literal, column) => aig.mux(fits, difference[column], literal));
  }
  return { quotient, remainder: padded(remainder, width) };
}

function trimmed(word: readonly Literal[]): Literal[] {
  return word.slice(0, word.findLastIndex((literal) => literal !== FALSE) + 1);
}

function padded(word: readonly Literal[], width: number): Literal[] {
  return Array.from({ length: width }, (_, bit) => word[bit] ?? FALSE);
}

import type { Signal } from '../../../engine/netlist/netlist';
import { fromRounded, realToBits, resized, toNumber } from './constants';
import { REAL, type Type } from './types';
import type { Variable } from './variable';

/** Bits that can be read and assigned in parts. Offsets may lie outside; such bits read as `x`. */
export interface Place {
  read(offset: number, width: number): Signal;
  /** Each bit is written only where its guard holds. */
  write(offset: number, bits: Signal, guards: Signal | undefined, blocking: boolean): void;
  /** The nets that a continuous assignment drives. */
  nets(offset: number, width: number): Signal;
}

/**
 * An expression whose names and type are known. Its value depends on its context, which is found
 * from the types of its neighbours, so evaluation is a second step.
 */
export interface Bound {
  /** The type it has when it stands alone. */
  readonly type: Type;
  /** Its value in a context that is at least as wide as it is. A real is rounded. */
  evaluate(width: number, signed: boolean): Signal;
  /** How many bits of its value come from signals; constants and carries do not count. */
  readonly significant: number;
  /** Present on a real. */
  real?(): number;
  /** Present on what may be assignable, with the variables that an assignment changes. */
  place?(): Place;
  readonly variables?: readonly Variable[];
  /** It is a stream, which is aligned at the most significant end in an assignment. */
  readonly alignsLeft?: boolean;
}

/** An operand whose own bits do not depend on its context. */
export function selfDetermined(
  type: Type,
  bits: () => Signal,
  significant: number = type.width,
): Bound {
  return { type, significant, evaluate: (width, signed) => resized(bits(), width, signed) };
}

export function realBound(real: () => number): Bound {
  return { type: REAL, significant: 0, real, evaluate: (width) => fromRounded(real(), width) };
}

export const valueOf = (bound: Bound): Signal =>
  bound.evaluate(bound.type.width, bound.type.signed);

/** Unknown bits count as 0. */
export function realOf(bound: Bound, constantBits: (bound: Bound) => Signal): number {
  return (
    bound.real?.() ??
    toNumber(
      constantBits(bound).map((bit) => (bit === 1 ? 1 : 0)),
      bound.type.signed,
    )
  );
}

/** The value that an assignment to a type would see, before any bits are cut off. */
export function widenedFor(
  bound: Bound,
  type: Type,
  constantBits: (bound: Bound) => Signal,
): Signal {
  if (type.kind === 'real') return realToBits(realOf(bound, constantBits));
  const width = Math.max(type.width, bound.type.width);
  if (!bound.alignsLeft) return bound.evaluate(width, bound.type.signed);
  return resized(valueOf(bound).toReversed(), width, false).toReversed();
}

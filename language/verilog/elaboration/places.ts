import type { AstNode } from 'langium';
import { type Bit, type Signal, UNKNOWN, ZERO } from '../../../engine/netlist/netlist';
import type { Place } from './bound';
import { bitsFor, filled, fromInteger } from './constants';
import { type Environment, fault } from './environment';
import { type ArrayType, highOf, lowOf, positionOf } from './types';
import type { Variable } from './variable';
import type { Words } from './words';

/** The value of an index. */
export interface Index {
  readonly bits: Signal;
  readonly signed: boolean;
}

const WIRED_NETS = new Set(['wand', 'triand', 'wor', 'trior']);

export function variablePlace(
  { state, module }: Environment,
  variable: Variable,
  at: AstNode,
): Place {
  const isOutOfReach =
    !variable.isLocal && (state.mode === 'constant' || state.mode === 'continuous');
  return {
    read(offset, width) {
      variable.isRead = true;
      return state.read(variable, offset, width);
    },
    write(offset, bits, guards, blocking) {
      if (isOutOfReach)
        throw fault('unsupported', at, `A function cannot assign '${variable.name}' here`);
      const isImmediate = blocking || variable.isLocal || state.mode === 'initial';
      state.write(isImmediate ? variable.immediate : variable.deferred, offset, bits, guards);
    },
    nets(offset, width) {
      if (!WIRED_NETS.has(variable.declaration?.netType ?? ''))
        return variable.nets.slice(offset, offset + width);
      const own = module.builder.addNets(width);
      own.forEach((net, bit) =>
        variable.wiredDrivers.set(offset + bit, [
          ...(variable.wiredDrivers.get(offset + bit) ?? []),
          net,
        ]),
      );
      return own;
    },
  };
}

export function valuePlace(bits: Signal, at: AstNode): Place {
  const refuse = (): never => {
    throw fault('invalid', at, 'This cannot be assigned');
  };
  return {
    read: (offset, width) => bits.slice(offset, offset + width),
    write: refuse,
    nets: refuse,
  };
}

/** The bits of `base` from `start` on. Those beyond its `size` read as `x` and take no writes. */
export function slicePlace(base: Place, size: number, start: number): Place {
  const clipped = (
    offset: number,
    width: number,
    get: (offset: number, width: number) => Signal,
  ): Signal => {
    const low = Math.max(0, start + offset);
    const high = Math.min(size, start + offset + width);
    if (high - low === width) return get(low, width);
    if (high <= low) return filled(width, UNKNOWN);
    return [
      ...filled(low - start - offset, UNKNOWN),
      ...get(low, high - low),
      ...filled(start + offset + width - high, UNKNOWN),
    ];
  };
  return {
    read: (offset, width) => clipped(offset, width, base.read),
    nets: (offset, width) => clipped(offset, width, base.nets),
    write(offset, bits, guards, blocking) {
      const first = Math.max(0, -start - offset);
      const end = Math.min(bits.length, size - start - offset);
      if (first < end)
        base.write(
          start + offset + first,
          bits.slice(first, end),
          guards?.slice(first, end),
          blocking,
        );
    },
  };
}

/** The parts of a concatenation, the least significant first. */
export function joinedPlace(parts: readonly { place: Place; width: number }[]): Place {
  let size = 0;
  const slices = parts.map(({ place, width }) => ({
    width,
    start: (size += width) - width,
    place,
  }));
  const gather =
    (kind: 'read' | 'nets') =>
    (offset: number, width: number): Signal =>
      slices.flatMap((part) => part.place[kind](0, part.width)).slice(offset, offset + width);
  return {
    read: gather('read'),
    nets: gather('nets'),
    write(offset, bits, guards, blocking) {
      for (const { place, width, start } of slices)
        slicePlace(place, width, -start).write(offset, bits, guards, blocking);
    },
  };
}

export function refuseNets(at: AstNode): () => never {
  return () => {
    throw fault(
      'invalid',
      at,
      'An index on the left of a continuous assignment has to be constant',
    );
  };
}

export function guarded(
  words: Words,
  condition: Bit,
  guards: Signal | undefined,
  width: number,
): Signal {
  return guards === undefined
    ? filled(width, condition)
    : words.bitwise('and', guards, filled(width, condition));
}

/** The element of an array that a signal selects. */
export function elementPlace(
  words: Words,
  base: Place,
  array: ArrayType,
  index: Index,
  at: AstNode,
): Place {
  const stride = array.element.width;
  const span = 2 ** (index.bits.length - Number(index.signed));
  const reachable: number[] = [];
  for (
    let value = Math.max(lowOf(array), index.signed ? -span : 0);
    value <= Math.min(highOf(array), span - 1);
    value++
  ) {
    reachable.push(value);
  }
  return {
    // The low bits of the index tell all elements apart, so no offset has to be subtracted.
    read(offset, width) {
      const positionBits = bitsFor(reachable.length);
      const size = 2 ** positionBits;
      const choices = new Array<Signal>(size).fill(filled(width, UNKNOWN));
      for (const value of reachable)
        choices[((value % size) + size) % size] = base.read(
          positionOf(array, value) * stride + offset,
          width,
        );
      return words.index(index.bits.slice(0, positionBits), choices);
    },
    write(offset, bits, guards, blocking) {
      for (const value of reachable) {
        const selected = words.equal(index.bits, fromInteger(value, index.bits.length));
        if (selected === ZERO) continue;
        base.write(
          positionOf(array, value) * stride + offset,
          bits,
          guarded(words, selected, guards, bits.length),
          blocking,
        );
      }
    },
    nets: refuseNets(at),
  };
}

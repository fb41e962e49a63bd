import type { AstNode } from 'langium';
import { type Bit, ONE, type Signal, UNKNOWN, ZERO } from '../../../engine/netlist/netlist';
import type { Place } from './bound';
import { bitsFor, filled, fromInteger, resized } from './constants';
import { type Environment, fault } from './environment';
import { type ArrayType, countOf, highOf, lowOf, positionOf } from './types';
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

function refuseNets(at: AstNode): () => never {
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

/** Beyond this, an offset is subtracted from an index and not made up for by padding. */
const MOST_PADDING = 4096;

/** `count` elements from the index `first + index` upward, where `index` is a signal. */
export function windowPlace(
  words: Words,
  base: Place,
  array: ArrayType,
  window: { index: Index; first: number; count: number },
  at: AstNode,
): Place {
  const { first, count } = window;
  const stride = array.element.width;
  const size = countOf(array);
  const { distance, bias } = distanceOf(
    words,
    window.index,
    lowOf(array) - first - count + 1,
    highOf(array) - first,
  );
  // A lane has one bit of each element, by rising index, from the element at distance 0 on.
  const skipped = first - bias - lowOf(array);
  const laneLength = Math.max(size - skipped, count);
  const bitOfLane = (step: number, lane: number): number | undefined =>
    step + skipped < 0 || step + skipped >= size
      ? undefined
      : positionOf(array, lowOf(array) + step + skipped) * stride + lane;
  const bitOfWindow = (step: number, lane: number): number =>
    (array.left >= array.right ? step : count - 1 - step) * stride + lane;
  const gather = (
    source: Signal,
    length: number,
    locate: (step: number) => number | undefined,
    fill: Bit,
  ): Signal => Array.from({ length }, (_, step) => source[locate(step) ?? -1] ?? fill);
  return {
    read(offset, width) {
      const all = base.read(0, array.width);
      const result = filled(count * stride, UNKNOWN);
      for (let lane = 0; lane < stride; lane++) {
        const bits = gather(all, laneLength, (step) => bitOfLane(step, lane), UNKNOWN);
        const shifted = words.shift(
          'shiftRight',
          bits,
          distance.slice(0, bitsFor(laneLength)),
          UNKNOWN,
        );
        for (let step = 0; step < count; step++) result[bitOfWindow(step, lane)] = shifted[step];
      }
      return result.slice(offset, offset + width);
    },
    write(offset, bits, guards, blocking) {
      const data = filled(array.width, UNKNOWN);
      const mask = filled(array.width, ZERO);
      for (let lane = 0; lane < stride; lane++) {
        const locate = (step: number): number | undefined =>
          step < count ? bitOfWindow(step, lane) - offset : undefined;
        const moved = (source: Signal, fill: Bit): Signal =>
          words.shift('shiftLeft', gather(source, laneLength, locate, fill), distance, fill);
        const [laneData, laneMask] = [
          moved(bits, UNKNOWN),
          moved(guards ?? filled(bits.length, ONE), ZERO),
        ];
        for (let step = 0; step < laneLength; step++) {
          const position = bitOfLane(step, lane);
          if (position !== undefined)
            [data[position], mask[position]] = [laneData[step], laneMask[step]];
        }
      }
      base.write(0, data, mask, blocking);
    },
    nets: refuseNets(at),
  };
}

/**
 * `index + bias` as an unsigned distance, for the indices from `least` to `most`. A bias that is a
 * large power of two leaves the low bits alone, so those that are constant stay so.
 */
function distanceOf(
  words: Words,
  { bits, signed }: Index,
  least: number,
  most: number,
): { distance: Signal; bias: number } {
  const canBeNegative = signed && bits[bits.length - 1] !== ZERO;
  let bias = canBeNegative && least < 0 ? 2 ** bitsFor(Math.max(most + 1, -least)) : 0;
  if (least > MOST_PADDING || least + bias > Math.max(MOST_PADDING, 2 * (most - least)))
    bias = -least;
  if (bias === 0 && !canBeNegative) return { distance: bits, bias };
  const width = Math.max(bits.length, bitsFor(Math.abs(bias) + Math.abs(most) + 1)) + 2;
  const extended = resized(bits, width, signed);
  return {
    distance:
      bias === 0 ? extended : words.arithmetic('add', extended, fromInteger(bias, width), false),
    bias,
  };
}

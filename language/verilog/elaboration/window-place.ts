import type { AstNode } from 'langium';
import { type Bit, ONE, type Signal, UNKNOWN, ZERO } from '../../../engine/netlist/netlist';
import type { Place } from './bound';
import { bitsFor, filled, fromInteger, resized } from './constants';
import { type Index, refuseNets } from './places';
import { type ArrayType, countOf, highOf, INTEGER, lowOf, positionOf } from './types';
import type { Words } from './words';

/** Beyond this, an offset is subtracted from an index and not made up for by padding. */
const MOST_PADDING = 4096;

/** `count` elements from the index `first + index` upward, where `index` is a signal. */
interface Window {
  readonly index: Index;
  readonly first: number;
  readonly count: number;
}

/** A part-select at a variable position, as in `x[i +: 4]`. */
export function windowPlace(
  words: Words,
  base: Place,
  array: ArrayType,
  window: Window,
  at: AstNode,
): Place {
  // An unsigned integer such as `i * 8 - j` may wrap below zero. What is read then is open, and
  // other tools read the part of the window that is in range. Nothing may be written.
  const { bits: position, signed } = window.index;
  const index = { bits: position, signed: signed || position.length === INTEGER.width };
  return {
    read: (offset, width) =>
      new Lanes(words, array, { ...window, index })
        .extract(base.read(0, array.width))
        .slice(offset, offset + width),
    write(offset, bits, guards, blocking) {
      const lanes = new Lanes(words, array, window);
      const { data, mask } = lanes.insert(offset, bits, guards ?? filled(bits.length, ONE));
      base.write(0, data, mask, blocking);
    },
    nets: refuseNets(at),
  };
}

/** A lane has one bit of each element, by rising index, from the element at distance 0 on. */
class Lanes {
  private readonly distance: Signal;
  private readonly stride: number;
  private readonly count: number;
  private readonly skipped: number;
  private readonly length: number;

  constructor(
    private readonly words: Words,
    private readonly array: ArrayType,
    { index, first, count }: Window,
  ) {
    const least = lowOf(array) - first - count + 1;
    const { distance, bias } = distanceOf(words, index, least, highOf(array) - first);
    this.distance = distance;
    this.stride = array.element.width;
    this.count = count;
    this.skipped = first - bias - lowOf(array);
    this.length = Math.max(countOf(array) - this.skipped, count);
  }

  /** The window's bits, out of the whole array's. */
  extract(all: Signal): Signal {
    const result = filled(this.count * this.stride, UNKNOWN);
    const distance = this.distance.slice(0, bitsFor(this.length));
    for (let lane = 0; lane < this.stride; lane++) {
      const bits = this.gather(all, (step) => this.bitOfArray(step, lane), UNKNOWN);
      const shifted = this.words.shift('shiftRight', bits, distance, UNKNOWN);
      for (let step = 0; step < this.count; step++)
        result[this.bitOfWindow(step, lane)] = shifted[step];
    }
    return result;
  }

  /** What to write to the whole array, and where, to write the window from `offset` on. */
  insert(offset: number, bits: Signal, guards: Signal): { data: Signal; mask: Signal } {
    const data = filled(this.array.width, UNKNOWN);
    const mask = filled(this.array.width, ZERO);
    for (let lane = 0; lane < this.stride; lane++) {
      const locate = (step: number): number | undefined =>
        step < this.count ? this.bitOfWindow(step, lane) - offset : undefined;
      const moved = (source: Signal, fill: Bit): Signal =>
        this.words.shift('shiftLeft', this.gather(source, locate, fill), this.distance, fill);
      const [laneData, laneMask] = [moved(bits, UNKNOWN), moved(guards, ZERO)];
      for (let step = 0; step < this.length; step++) {
        const position = this.bitOfArray(step, lane);
        if (position !== undefined)
          [data[position], mask[position]] = [laneData[step], laneMask[step]];
      }
    }
    return { data, mask };
  }

  private bitOfArray(step: number, lane: number): number | undefined {
    const element = step + this.skipped;
    if (element < 0 || element >= countOf(this.array)) return undefined;
    return positionOf(this.array, lowOf(this.array) + element) * this.stride + lane;
  }

  private bitOfWindow(step: number, lane: number): number {
    return (
      (this.array.left >= this.array.right ? step : this.count - 1 - step) * this.stride + lane
    );
  }

  private gather(source: Signal, locate: (step: number) => number | undefined, fill: Bit): Signal {
    return Array.from({ length: this.length }, (_, step) => source[locate(step) ?? -1] ?? fill);
  }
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

import { multipleOf, roundStep } from '../protocol/views/round-steps';

/** From a value to a pixel. */
export type Scale = (value: number) => number;

type Range = readonly [from: number, to: number];

export const linearScale =
  ([low, high]: Range, [from, to]: Range): Scale =>
  (value) =>
    high === low ? (from + to) / 2 : from + ((value - low) / (high - low)) * (to - from);

export function logScale([low, high]: Range, pixels: Range): Scale {
  const scale = linearScale([Math.log(low), Math.log(high)], pixels);
  return (value) => scale(Math.log(value));
}

/** Round values within a range, with at most `steps` steps between them and none under `leastStep`. */
export function linearTicks([low, high]: Range, steps: number, leastStep: number = 0): number[] {
  if (!(high > low)) return [low];
  const step = roundStep(Math.max(leastStep, (high - low) / Math.max(1, steps)));
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, index) => multipleOf(step, first + index));
}

/** The powers of ten within a range, with 2 and 5 times each if that makes no more than `most`. */
export function logTicks([low, high]: Range, most: number): number[] {
  const first = Math.floor(Math.log10(low));
  const length = Math.floor(Math.log10(high)) - first + 1;
  const ticksAt = (factors: number[]): number[] =>
    Array.from({ length }, (_, index) => 10 ** (first + index))
      .flatMap((power) => factors.map((factor) => multipleOf(power, factor)))
      .filter((tick) => low <= tick && tick <= high);
  const fine = ticksAt([1, 2, 5]);
  return fine.length <= most ? fine : ticksAt([1]);
}

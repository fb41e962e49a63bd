import { clamp } from './positions';

/**
 * The average length of a wire, in cell pitches, by Donath's model: a square of cells is quartered
 * again and again, Rent's rule gives the number of wires between the quarters at each level, and
 * each joins two cells at random. Between quarters of side `s` that is `(14 s - 2 / s) / 9` long.
 */
export function averageLength(cells: number, exponent: number): number {
  const levels = Math.log(cells) / Math.log(4);
  // The sum of `4 ** (power * level)` over the levels, whose number need not be whole.
  const series = (power: number): number =>
    Math.abs(power) < 1e-9 ? levels : (cells ** power - 1) / (4 ** power - 1);
  return (14 * series(exponent - 0.5) - 2 * series(exponent - 1.5)) / (9 * series(exponent - 1));
}

/** Fitted to routed circuits by the benchmark `routing`: the bias at the usual exponent, and its logarithm's slope. */
export const donathBias = { usualExponent: 0.6, factor: 1.58, slope: -1.7 } as const;
/** The fitted circuits' exponents lie this near the usual one, and the slope is not trusted further. */
const FITTED_REACH = 0.1;

/** The model's length over the routed one. A placer does better than random within each square. */
export function biasOf(exponent: number): number {
  const { usualExponent, factor, slope } = donathBias;
  return factor * Math.exp(slope * clamp(exponent - usualExponent, -FITTED_REACH, FITTED_REACH));
}

import type { PlacementProblem } from '../../engine/layout/problem';
import type { StackReport } from '../../protocol/stack';
import type { ModuleFigures } from '../figures/module-figures';
import type { StackSettings } from './settings';

export const MICROWATTS_IN_WATT = 1e6;
/** Where only the shares are known, the placers still see a power of the usual size. */
const NOMINAL_WATTS = 1e-3;

/** For each cell of a problem, in W; or, with a `reason`, only in proportion. */
export type CellPowers = { readonly watts: Float64Array } & (
  { readonly from: NonNullable<StackReport['powerFrom']> } | { readonly reason: string }
);

export function cellPowersOf(
  { power, costs }: ModuleFigures,
  { cellCount, widths, heights }: PlacementProblem,
  { power: total }: StackSettings,
): CellPowers {
  const isEstimated = !('reason' in power);
  const estimates = new Float64Array(cellCount);
  // Registers that pass through a library come last, and have no power.
  estimates.set(costs.powers ?? []);
  if (isEstimated && power.kind === 'power' && total === undefined) {
    return { watts: estimates.map((each) => each / MICROWATTS_IN_WATT), from: 'estimate' };
  }
  const hasShares = estimates.some((each) => each > 0);
  const shares = hasShares ? estimates : estimates.map((_, cell) => widths[cell] * heights[cell]);
  const sum = shares.reduce((all, share) => all + share, 0);
  const watts = shares.map((share) => ((total ?? NOMINAL_WATTS) * share) / sum);
  if (sum === 0) return { watts: estimates, reason: 'there are no cells to make heat' };
  if (total !== undefined) {
    return { watts, from: hasShares ? 'shares of the estimate' : 'shares of the area' };
  }
  const cause = 'reason' in power ? power.reason : 'the library has no power data';
  return { watts, reason: `${cause}; give the total in watts as the stack's 'power'` };
}

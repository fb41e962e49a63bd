import { meanWeightOf } from '../half-perimeter';
import type { PlacementProblem } from '../problem';

/** The side of a square as large as the mean movable cell. */
export function pitchOf({ cellCount, isFixed, widths, core }: PlacementProblem): number {
  let count = 0;
  let width = 0;
  for (let cell = 0; cell < cellCount; cell++) {
    if (isFixed[cell]) continue;
    count++;
    width += Math.max(core.siteWidth, widths[cell]);
  }
  return Math.sqrt((core.rowHeight * width) / Math.max(1, count));
}

/** What it costs to lengthen a mean net by one cell: the scale of the temperatures that freeze. */
export function stepCostOf(problem: PlacementProblem): number {
  return pitchOf(problem) * meanWeightOf(problem);
}

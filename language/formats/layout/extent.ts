import { PadRing } from '../../../engine/layout/pads/pad-ring';
import type { Placement, PlacementProblem, Rectangle } from '../../../engine/layout/problem';

/** The die: the ring of pads and every object, with a margin of a quarter of a row. */
export function extentOf({ core, widths, heights }: PlacementProblem, at: Placement): Rectangle {
  let { left, bottom, right, top } = new PadRing(core, 0).outline;
  at.x.forEach((x, object) => {
    left = Math.min(left, x - widths[object] / 2);
    right = Math.max(right, x + widths[object] / 2);
    bottom = Math.min(bottom, at.y[object] - heights[object] / 2);
    top = Math.max(top, at.y[object] + heights[object] / 2);
  });
  const margin = core.rowHeight / 4;
  return { left: left - margin, bottom: bottom - margin, right: right + margin, top: top + margin };
}

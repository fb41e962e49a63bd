import {
  outlineOf,
  type Placement,
  type PlacementProblem,
  type Rectangle,
} from '../../../engine/layout/problem';

/** The die: the core and every object, with a margin of a quarter of a row. */
export function extentOf({ core, widths, heights }: PlacementProblem, at: Placement): Rectangle {
  let { left, bottom, right, top } = outlineOf(core);
  at.x.forEach((x, object) => {
    left = Math.min(left, x - widths[object] / 2);
    right = Math.max(right, x + widths[object] / 2);
    bottom = Math.min(bottom, at.y[object] - heights[object] / 2);
    top = Math.max(top, at.y[object] + heights[object] / 2);
  });
  const margin = core.rowHeight / 4;
  return { left: left - margin, bottom: bottom - margin, right: right + margin, top: top + margin };
}

import { type Congestion, useOf } from '../../engine/layout/estimates/congestion';
import type { Estimates } from '../../engine/layout/estimates/estimate';
import { type Core, outlineOf, type PlacementProblem } from '../../engine/layout/problem';
import type { CongestionReport, LayoutReport, Report, Wirelength } from '../../protocol/report';
import { tidyNumber } from '../figures/costs';
import { reportOf } from '../figures/report';
import { stackToPlace } from '../stacks/settings';
import { finiteOrNull, pathReportOf } from '../timing/report';
import type { LayoutFigures } from './layout-figures';
import { isTimingDriven, placeOptionsOf } from './place-options';
import { stepReportsOf } from './steps';
import { tileMapOf } from './tile-map';

/** The module's report, with the figures of its layout. */
export function placedReportOf(layout: LayoutFigures): Report {
  const { figures, problem, estimates, cells } = layout;
  const { timing } = estimates;
  const { placer, pads } = placeOptionsOf(figures.project);
  const report = reportOf(figures, layout.wires, layout.routedWires);
  const path = 'reason' in timing ? undefined : timing.criticalPath;
  const stack = stackToPlace(figures.project.layout);
  const flat = layoutReportOf(problem, estimates, {
    sizes: cells.lef === undefined ? 'areas' : 'LEF',
    placer: stack?.method ?? placer,
    pads,
    timingDriven: isTimingDriven(figures.project) && !('reason' in timing),
    path: path === undefined ? null : pathReportOf(figures, path, null),
  });
  return {
    ...report,
    totals: { ...report.totals, wirelength: wirelengthOf(estimates) },
    layout: {
      ...flat,
      utilization: tidyNumber(flat.utilization / (stack?.layers ?? 1)),
      ...stepReportsOf(layout),
    },
  };
}

export function wirelengthOf({ halfPerimeter, steiner, predictedRouted }: Estimates): Wirelength {
  return {
    halfPerimeter: tidyNumber(halfPerimeter),
    steiner: tidyNumber(steiner),
    predictedRouted: tidyNumber(predictedRouted),
  };
}

export function layoutReportOf(
  problem: PlacementProblem,
  { timing, congestion }: Estimates,
  { path, ...method }: Pick<LayoutReport, 'sizes' | 'placer' | 'pads' | 'timingDriven' | 'path'>,
): LayoutReport {
  const { core, graph } = problem;
  const { left, bottom, right, top } = outlineOf(core);
  const isTimed = !('reason' in timing);
  return {
    rows: core.rows,
    width: tidyNumber(right - left),
    height: tidyNumber(top - bottom),
    rowHeight: tidyNumber(core.rowHeight),
    siteWidth: tidyNumber(core.siteWidth),
    utilization: tidyNumber(
      coveredAreaOf(problem) / (siteCountOf(core) * core.siteWidth * core.rowHeight),
    ),
    ...method,
    ...(hasOnlyFixedPads(problem) && { pads: 'fixed' }),
    nets: graph.netCount,
    delay: isTimed ? tidyNumber(timing.delay) : null,
    slack: isTimed ? finiteOrNull(timing.slack) : null,
    path,
    congestion: congestionReportOf(congestion),
    reasons: isTimed ? {} : { delay: timing.reason },
  };
}

const hasOnlyFixedPads = ({ cellCount, padCount, isFixed }: PlacementProblem): boolean =>
  padCount > 0 && !isFixed.includes(0, cellCount);

/** By the cells that are placed. */
export function coveredAreaOf({ cellCount, isFixed, widths, heights }: PlacementProblem): number {
  let area = 0;
  for (let cell = 0; cell < cellCount; cell++) {
    if (isFixed[cell] === 0) area += widths[cell] * heights[cell];
  }
  return area;
}

function congestionReportOf(congestion: Congestion): CongestionReport {
  const { peak, mean, overfull } = congestion;
  return {
    peak: tidyNumber(peak),
    mean: tidyNumber(mean),
    overfullTiles: overfull,
    tiles: tileMapOf(congestion, (tile) => useOf(congestion, tile)),
  };
}

/** Without those under blockages. */
function siteCountOf(core: Core): number {
  const blocked = core.blockages.reduce(
    (sum, { left, bottom, right, top }) => sum + (right - left) * (top - bottom),
    0,
  );
  return core.rows * core.sites - Math.round(blocked / core.siteWidth / core.rowHeight);
}

import type { GlobalRouting } from '../../engine/layout/routing/global';
import type { OverfullNet, RoutingReport } from '../../protocol/report';
import { tidyNumber } from '../figures/costs';
import { placesIn } from '../project';
import { finiteOrNull, pathReportOf } from '../timing/report';
import { formatNumber } from '../wording';
import type { LayoutFigures } from './layout-figures';
import { netNamerOf } from './net-names';
import { spanOfNode } from './origins';
import { crossingsOf, firstOf, netText, placeOfTile, tileText } from './overflow';
import { tileMapOf } from './tile-map';

export function routingReportOf(
  routing: GlobalRouting,
  describeNet: (net: number) => Omit<OverfullNet, 'id' | 'edges'>,
): RoutingReport {
  const { grid, timing, tileUses, complete, overflow } = routing;
  const { columns, rows } = grid;
  const isTimed = !('reason' in timing);
  return {
    complete,
    length: tidyNumber(routing.length),
    overflow,
    peak: tidyNumber(tileUses.reduce((most, use) => Math.max(most, use))),
    columns,
    rows,
    tileWidth: tidyNumber(grid.tileWidth),
    tileHeight: tidyNumber(grid.tileHeight),
    delay: isTimed ? tidyNumber(timing.delay) : null,
    slack: isTimed ? finiteOrNull(timing.slack) : null,
    path: null,
    tiles: tileMapOf(grid, (tile) => tileUses[tile]),
    overfullTiles: routing.overfullTiles.map((tile) => ({
      ...placeOfTile(grid, tile),
      use: tidyNumber(tileUses[tile]),
    })),
    overfullNets: crossingsOf(routing).map(({ net, edges }) => ({
      id: net,
      ...describeNet(net),
      edges: edges.length,
    })),
  };
}

/** Of a module that is routed. */
export function moduleRoutingReportOf(layout: LayoutFigures): RoutingReport {
  const { figures, netlist, wires } = layout;
  const routing = layout.routing!;
  const nameOf = netNamerOf(figures.costs, netlist, wires.payers);
  const placeOf = placesIn(figures.project);
  const path = 'reason' in routing.timing ? undefined : routing.timing.criticalPath;
  return {
    ...routingReportOf(routing, (net) => ({
      ...nameOf(net),
      ...placeOf(spanOfNode(figures, wires.payers[net])),
    })),
    path: path === undefined ? null : pathReportOf(figures, path, null),
  };
}

export function overflowFaultOf(routing: RoutingReport): string | undefined {
  if (routing.complete) return undefined;
  const tiles = firstOf(routing.overfullTiles.map(tileText));
  const nets = firstOf(
    routing.overfullNets.map(
      (net) => netText(net) + (net.file === undefined ? '' : ` at ${net.file}:${net.line}`),
    ),
  );
  const overflow = `an overflow of ${formatNumber(routing.overflow)}`;
  return `the routing is incomplete, with ${overflow}; tiles: ${tiles}; nets: ${nets}`;
}

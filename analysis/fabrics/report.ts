import { countSites } from '../../engine/layout/fabric/fabric';
import { blockCountsOf } from '../../engine/layout/packing/packed-netlist';
import { NONE } from '../../engine/netlist/circuit';
import type { FabricReport, FabricRoutingReport } from '../../protocol/fabric';
import type { Report } from '../../protocol/report';
import { tidyNumber } from '../figures/costs';
import { reportOf } from '../figures/report';
import { spanOfNode } from '../layout/origins';
import { placesIn } from '../project';
import { pathReportOf } from '../timing/report';
import type { FabricFigures, FabricLayout, FabricWires } from './figures';
import { openNetsOf } from './open-nets';

/** The module's report, with the figures of its placement on a fabric. */
export function reportOnFabricOf(placed: FabricFigures): Report {
  const { figures, layout, halfPerimeter, steiner } = placed;
  const { fabric, netlist, locked, method, routing } = layout;
  const report = reportOf(figures, placed.wires, placed.routedWires);
  const routed = routing ? tidyNumber(routing.wirelength) : null;
  return {
    ...report,
    totals: { ...report.totals, wirelength: { halfPerimeter, steiner, routed } },
    fabric: {
      ...outlineOf(layout),
      blocks: [...blockCountsOf(netlist)].map(([type, used], index) => ({
        type,
        used,
        sites: countSites(fabric, index),
      })),
      locked: locked?.filter((site) => site !== NONE).length ?? 0,
      nets: netlist.graph.netCount,
      method,
      ...(routing && { routing: routingReportOf(placed, routing) }),
    },
  };
}

export function outlineOf({
  fabric: { description, width, height },
}: FabricLayout): Pick<FabricReport, 'name' | 'kind' | 'columns' | 'rows'> {
  const { name, kind } = description;
  const ring = kind === 'island' ? 2 : 0;
  return { name, kind, columns: width - ring, rows: height - ring };
}

function routingReportOf(placed: FabricFigures, routing: FabricWires): FabricRoutingReport {
  const { figures, wires } = placed;
  const { complete, channelWidth, isLeast, timing } = routing;
  const placeOf = placesIn(figures.project);
  return {
    complete,
    channelWidth,
    leastChannelWidth: isLeast && complete ? channelWidth : null,
    delay: timing ? tidyNumber(timing.delay) : null,
    path: timing?.path ? pathReportOf(figures, timing.path, null) : null,
    openNets: openNetsOf(placed).map(({ net, ...signal }) => ({
      name: placed.names.nets[net],
      ...signal,
      ...placeOf(spanOfNode(figures, wires.payers[net])),
    })),
  };
}

import type { RoutedRows } from '../../engine/layout/channel/row-channels';
import type { Estimates } from '../../engine/layout/estimates/estimate';
import { place } from '../../engine/layout/place';
import { type Placement, rowsFor } from '../../engine/layout/problem';
import type { GlobalRouting } from '../../engine/layout/routing/global';
import type { Direction } from '../../engine/netlist/netlist';
import type { PlacedDesign } from '../../language/formats/layout/placed-design';
import { wiredNetsOf } from '../../language/formats/layout/routed-design';
import { version } from '../../package.json';
import type { ChannelsReport } from '../../protocol/channels';
import type { BookshelfReport, RoutingReport } from '../../protocol/report';
import { routeChannels } from '../channels/rows';
import { tidyNumber } from '../figures/costs';
import { nameOfFile } from '../files';
import type { Project } from '../project';
import type { Executor } from '../threads/executor';
import { coreOfBookshelf, hasOwnCore } from './bookshelf-core';
import type { BookshelfDesign } from './bookshelf-files';
import { type BookshelfProblem, problemOfBookshelf, terminalsByName } from './bookshelf-problem';
import { noBuffersReport } from './buffers-report';
import { crewOf, type CrewOptions } from './crew';
import { fit } from './fitting';
import { checkFixedPads } from './fixed-pads';
import { jobSizeOf, placeOptionsOf } from './place-options';
import { coveredAreaOf, layoutReportOf, wirelengthOf } from './report';
import { remappingReportOf } from './remap-report';
import { route } from './route';
import { routingReportOf } from './routing-report';

export interface BookshelfLayout extends BookshelfProblem {
  readonly design: BookshelfDesign;
  readonly project: Project;
  readonly placement: Placement;
  readonly estimates: Estimates;
  readonly routing?: GlobalRouting;
  readonly channels?: ChannelsReport;
  readonly routedRows?: RoutedRows;
}

/** Throws a `UserError` if it cannot be placed. */
export async function placeBookshelf(
  design: BookshelfDesign,
  project: Project,
  executor: Executor,
  progress?: CrewOptions['progress'],
): Promise<BookshelfLayout> {
  const { netlist } = design;
  const { layout: settings = {} } = project;
  const crew = crewOf(executor, { size: jobSizeOf(netlist.nodes.length, project), progress });
  const { posed, placement } = await fit(
    {
      pose(core = coreOfBookshelf(design, settings)) {
        const each = problemOfBookshelf(netlist, core, settings);
        checkFixedPads(each.problem, terminalsByName(each), settings);
        return each;
      },
      place: ({ problem }) => place(problem, placeOptionsOf(project), crew),
      describe: ({ nodes }, cell) => nodes[cell],
      isCoreGiven: hasOwnCore(design, settings),
    },
    settings,
  );
  const { problem } = posed;
  const input = { problem, placement, technology: { trackShare: settings.trackShare } };
  const estimates = await crew.run('estimate', input);
  const routing = settings.route ? await route(problem, input, executor, { progress }) : undefined;
  const layout = { ...posed, design, project, placement, estimates, routing };
  if (!settings.channels) return layout;
  const nets = wiredNetsOf(placedBookshelfOf(layout));
  const names = {
    nameOfCell: (cell: number) => posed.nodes[cell].name,
    nameOfNet: (net: number) => nets[net].name,
  };
  return { ...layout, ...(await routeChannels({ ...layout, ...names }, settings, crew)) };
}

export function bookshelfReportOf(layout: BookshelfLayout): BookshelfReport {
  const { design, project, problem, nodes, estimates, routing } = layout;
  const { placer, pads } = placeOptionsOf(project);
  const cells = nodes.filter(({ kind }) => kind === 'movable');
  const hasOffsets = design.netlist.nets.some(({ pins }) => pins.some(({ x, y }) => x || y));
  const notes = [
    ...(hasOffsets ? ["Pins are taken at their nodes' centres, also in written files."] : []),
    ...(project.layout?.remap || project.layout?.buffers
      ? ['A Bookshelf netlist has no logic, so it is not mapped again and gets no buffers.']
      : []),
    ...[...design.passedOver, ...(project.layout?.lef ?? [])].map(
      (file) => `The file '${nameOfFile(file)}' was not read.`,
    ),
  ];
  return {
    schema: 1,
    version,
    top: design.name,
    totals: {
      cells: { count: cells.length, area: tidyNumber(coveredAreaOf(problem)) },
      macros: cells.filter(({ height }) => rowsFor(height, problem.core) > 1).length,
      terminals: nodes.length - cells.length,
      wirelength: {
        ...wirelengthOf(estimates),
        ...(hasOffsets && { atPins: tidyNumber(halfPerimeterAtPins(layout)) }),
      },
    },
    layout: {
      ...layoutReportOf(problem, estimates, {
        sizes: 'Bookshelf',
        placer,
        pads,
        timingDriven: false,
        path: null,
      }),
      ...(routing && { routing: bookshelfRoutingOf(layout, routing) }),
      ...(project.layout?.remap && {
        remapping: remappingReportOf({ reason: 'a Bookshelf netlist has no logic' }),
      }),
      ...(project.layout?.buffers && {
        buffers: noBuffersReport('a Bookshelf netlist has no library'),
      }),
      ...(layout.channels && { channels: layout.channels }),
    },
    ...(notes.length > 0 && { notes }),
  };
}

function bookshelfRoutingOf(layout: BookshelfLayout, routing: GlobalRouting): RoutingReport {
  const nets = routing.complete ? [] : wiredNetsOf(placedBookshelfOf(layout));
  return routingReportOf(routing, (net) => ({ signal: nets[net].name, isPart: false }));
}

function halfPerimeterAtPins({ design, objectOfNode, placement }: BookshelfLayout): number {
  let total = 0;
  for (const { pins } of design.netlist.nets) {
    for (const axis of pins.length === 0 ? [] : (['x', 'y'] as const)) {
      const along = Float64Array.from(
        pins,
        (pin) => placement[axis][objectOfNode[pin.node]] + pin[axis],
      );
      total += along.sort().at(-1)! - along[0];
    }
  }
  return total;
}

/** Nodes of one size share a type. */
export function placedBookshelfOf(layout: BookshelfLayout): PlacedDesign {
  const { design, problem, placement, nodes, objectOfNode } = layout;
  const directions = new Array<Direction>(problem.padCount).fill('inout');
  const pinCounts = new Int32Array(nodes.length);
  const nets = design.netlist.nets.map(({ name, pins, weight }, net) => ({
    name: name ?? `n${net}`,
    use: 'signal' as const,
    weight,
    pins: pins.map(({ node, drives }) => {
      const object = objectOfNode[node];
      if (object >= problem.cellCount && drives !== undefined) {
        directions[object - problem.cellCount] = drives ? 'input' : 'output';
      }
      const letter = drives === undefined ? 'B' : drives ? 'O' : 'I';
      return { object, drives, name: letter + pinCounts[object]++ };
    }),
  }));
  return {
    name: design.name,
    objects: nodes.map(({ name }) => name),
    types: nodes
      .slice(0, problem.cellCount)
      .map(({ width, height }) => `node_${width}x${height}`.replaceAll('.', '_')),
    directions,
    nets,
    problem: {
      ...problem,
      widths: Float64Array.from(nodes, ({ width }) => width),
      heights: Float64Array.from(nodes, ({ height }) => height),
    },
    placement,
    overlappable: new Set(
      nodes.flatMap(({ kind }, object) => (kind === 'overlappable' ? object : [])),
    ),
  };
}

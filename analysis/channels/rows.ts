import type { RoutedRows } from '../../engine/layout/channel/row-channels';
import { isMacro, type Placement, type PlacementProblem } from '../../engine/layout/problem';
import type { Crew } from '../../engine/layout/tasks';
import { NONE } from '../../engine/netlist/circuit';
import type { ChannelsReport } from '../../protocol/channels';
import { DesignError } from '../errors';
import { tidyNumber } from '../figures/costs';
import type { LayoutSettings } from '../layout/settings';
import { cycleFault } from './wording';

const MOST_NAMED_CHANNELS = 5;

export interface NamedRows {
  readonly problem: PlacementProblem;
  readonly placement: Placement;
  readonly nameOfCell: (cell: number) => string;
  readonly nameOfNet: (net: number) => string;
}

export async function routeChannels(
  rows: NamedRows,
  settings: LayoutSettings,
  crew: Crew,
): Promise<{ routedRows: RoutedRows; channels: ChannelsReport }> {
  const routedRows = await routedRowsOf(rows, settings, crew);
  return { routedRows, channels: channelsReportOf(routedRows, rows) };
}

/** Throws a `DesignError` if a macro lies across the channels. */
async function routedRowsOf(
  { problem, placement, nameOfCell }: NamedRows,
  { doglegs = true }: LayoutSettings,
  crew: Crew,
): Promise<RoutedRows> {
  const { graph, core, cellCount, widths } = problem;
  for (let cell = 0; cell < cellCount; cell++) {
    if (!isMacro(problem, cell)) continue;
    throw new DesignError(
      `the rows cannot be parted by channels, since '${nameOfCell(cell)}' is more than one row high`,
    );
  }
  crew.showProgress('routing the channels', 1);
  return crew.run('routeRows', {
    problem: { graph, core, cellCount, widths },
    placement,
    doglegs,
  });
}

function channelsReportOf(
  routed: RoutedRows,
  { problem: { core }, nameOfNet }: NamedRows,
): ChannelsReport {
  const channels = routed.channels.map(({ channel, nets, routing }, index) => ({
    y: tidyNumber(core.bottom + index * core.rowHeight),
    names: nets.map(nameOfNet),
    ...channel,
    ...routing,
  }));
  return {
    complete: channels.every(({ complete }) => complete),
    left: tidyNumber(core.left),
    pitch: tidyNumber(routed.pitch),
    columns: routed.columns,
    addedColumns: routed.addedColumns,
    feedThroughs: feedThroughsOf(routed, core.rows),
    tracks: channels.reduce((sum, { tracks }) => sum + tracks, 0),
    density: channels.reduce((sum, { density }) => sum + density, 0),
    channels,
  };
}

function feedThroughsOf({ terminals }: RoutedRows, rows: number): number[][] {
  const columns = Array.from({ length: rows }, (): number[] => []);
  for (const { object, level, column } of terminals) {
    if (object === NONE) columns[level >> 1].push(column);
  }
  return columns.map((row) => row.sort((first, second) => first - second));
}

export function channelsFault(report: ChannelsReport | undefined): string | undefined {
  const faults = (report?.channels ?? []).flatMap((channel, index) =>
    channel.complete
      ? []
      : `in channel ${index}, ${cycleFault(channel, (net) => channel.names[net - 1])}`,
  );
  if (faults.length === 0) return undefined;
  const rest = faults.length - MOST_NAMED_CHANNELS;
  return [
    'the channels are routed only in part:',
    ...faults.slice(0, MOST_NAMED_CHANNELS),
    ...(rest > 0 ? [`and so in ${rest} more`] : []),
  ].join('\n  ');
}

import type { RoutedRows } from '../../../engine/layout/channel/row-channels';
import type { Terminal } from '../../../engine/layout/channel/row-terminals';
import { NONE } from '../../../engine/netlist/circuit';
import type { Die, Routes } from '../../../protocol/views/placement';
import type { LayoutFigures } from '../../layout/layout-figures';
import { count } from '../../wording';
import { round, sizeText } from './frame';

/** The rows moved apart by their channels, whose tracks are drawn as far apart as the columns. */
export function channelPictureOf(layout: LayoutFigures, cells: Die): Die | undefined {
  const { channels: report, routedRows: routed } = layout;
  if (report === undefined || routed === undefined) return undefined;
  const spread = new Spread(routed, layout.problem.core.rowHeight);
  const core = {
    ...cells.core,
    width: round(routed.columns * routed.pitch),
    height: spread.height,
  };
  const feedThroughs = report.feedThroughs.flat().length;
  return {
    ...cells,
    title: 'channels',
    totals: [
      `${count(report.tracks, 'track')} in ${count(report.channels.length, 'channel')}`,
      `density ${report.density}`,
      count(feedThroughs, 'feed-through'),
      `drawn ${sizeText(core)}`,
    ],
    core,
    spreadRows: { tops: spread.rowTops, height: spread.rowHeight },
    ...placesOf(cells, spread, core),
    congestion: undefined,
    routes: tracksOf(spread, layout.problem.graph.netCount),
  };
}

/** Channels and rows count from the bottom, and places down from the top. */
class Spread {
  readonly rowTops: number[] = [];
  readonly height: number;
  private readonly channelTops: number[] = [];

  constructor(
    readonly routed: RoutedRows,
    readonly rowHeight: number,
  ) {
    let y = 0;
    for (let channel = routed.channels.length - 1; channel >= 0; channel--) {
      this.channelTops[channel] = y;
      y += (routed.channels[channel].routing.tracks + 1) * routed.pitch;
      if (channel === 0) break;
      this.rowTops[channel - 1] = round(y);
      y += rowHeight;
    }
    this.height = round(y);
  }

  xOf(column: number): number {
    return round((column - 0.5) * this.routed.pitch);
  }

  yOf(channel: number, track: number): number {
    return round(this.channelTops[channel] + track * this.routed.pitch);
  }

  /** One at a channel's end lies where its net leaves. */
  yOfPad({ level, column, net }: Terminal): number {
    if (level % 2 !== 0) return level < 0 ? this.height : 0;
    const { nets, routing } = this.routed.channels[level / 2];
    const trunk = routing.trunks.find(
      (each) => nets[each.net - 1] === net && (each.from === column || each.to === column),
    );
    return this.yOf(level / 2, trunk?.track ?? 0);
  }
}

/** A pad without a net keeps its share of the way along the edge. */
function placesOf(cells: Die, spread: Spread, core: Die['core']): Pick<Die, 'x' | 'y'> {
  const { routed, rowTops, rowHeight } = spread;
  const x = cells.x.map((place) => round((place * core.width) / cells.core.width));
  const y = cells.y.map((place) => round((place * core.height) / cells.core.height));
  for (let cell = 0; cell < cells.cellCount; cell++) {
    const row = core.rows - 1 - Math.floor(cells.y[cell] / rowHeight);
    x[cell] = round(cells.x[cell] + routed.shifts[cell] * routed.pitch);
    y[cell] = round(rowTops[row] + rowHeight / 2);
  }
  for (const terminal of routed.terminals) {
    if (terminal.object < cells.cellCount) continue;
    x[terminal.object] = spread.xOf(terminal.column);
    y[terminal.object] = spread.yOfPad(terminal);
  }
  return { x, y };
}

function tracksOf(spread: Spread, netCount: number): Routes {
  const ofNets = Array.from({ length: netCount }, (): number[] => []);
  const { channels, terminals } = spread.routed;
  channels.forEach(({ nets, routing: { trunks, branches } }, channel) => {
    for (const { net, track, from, to } of trunks) {
      const y = spread.yOf(channel, track);
      ofNets[nets[net - 1]].push(spread.xOf(from), y, spread.xOf(to), y);
    }
    for (const { net, column, from, to } of branches) {
      const x = spread.xOf(column);
      ofNets[nets[net - 1]].push(x, spread.yOf(channel, from), x, spread.yOf(channel, to));
    }
  });
  for (const { net, object, level, column } of terminals) {
    if (object !== NONE) continue;
    const [x, top] = [spread.xOf(column), spread.rowTops[level >> 1]];
    ofNets[net].push(x, top, x, round(top + spread.rowHeight));
  }
  const open = channels.flatMap(({ nets, routing }) => routing.open.map((net) => nets[net - 1]));
  return { title: 'tracks', ofNets, faulty: [...new Set(open)] };
}

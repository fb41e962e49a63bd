import type { RoutedRows } from '../../engine/layout/channel/row-channels';
import { asText, decimal, type PlacedDesign } from '../../language/formats/layout/placed-design';
import { LONGER_SIDE_IN_PIXELS, paintOf } from '../../language/formats/layout/svg';
import { escapeXml } from '../../language/formats/xml';
import type { ChannelsReport, RowChannel } from '../../protocol/channels';
import { COLOURS } from './svg';

const MARGIN = 2;

/**
 * The rows moved apart by their channels. Lengths are in columns, down from the top, and tracks are
 * as far apart as columns.
 */
export function rowChannelsSvg(
  { name, problem, placement, objects, types }: PlacedDesign,
  { channels, columns, pitch, feedThroughs, complete }: ChannelsReport,
  { shifts }: RoutedRows,
): string {
  const { core, widths } = problem;
  const rowHeight = core.rowHeight / pitch;
  const tops: number[] = [];
  let height = -rowHeight;
  for (let index = channels.length - 1; index >= 0; index--) {
    tops[index] = height + rowHeight;
    height = tops[index] + channels[index].tracks + 1;
  }
  const acrossRow = (row: number, left: number, width: number): string =>
    `x="${decimal(left)}" y="${decimal(tops[row] - rowHeight)}" width="${decimal(width)}" height="${decimal(rowHeight)}"`;
  const cells = objects.slice(0, problem.cellCount).map((object, cell) => {
    const row = Math.floor((placement.y[cell] - core.bottom) / core.rowHeight);
    if (row < 0 || row >= core.rows) return '';
    const left = (placement.x[cell] - widths[cell] / 2 - core.left) / pitch + shifts[cell] + 0.5;
    const title = escapeXml(`${object} (${types[cell]})`);
    return `<rect ${paintOf(problem, cell)} ${acrossRow(row, left, widths[cell] / pitch)}><title>${title}</title></rect>`;
  });
  const feeds = feedThroughs.flatMap((places, row) =>
    places.map((at) => `<rect class="feed-through" ${acrossRow(row, at - 0.15, 0.3)}/>`),
  );
  const sides = [columns + 1 + 2 * MARGIN, height + 2 * MARGIN];
  const [across, down] = sides.map((side) =>
    Math.ceil((side * LONGER_SIDE_IN_PIXELS) / Math.max(...sides)),
  );
  const view = [-MARGIN, -MARGIN, ...sides].map(decimal).join(' ');
  return asText([
    `<svg xmlns="http://www.w3.org/2000/svg" width="${across}" height="${down}" viewBox="${view}">`,
    `<title>${escapeXml(name)}${complete ? '' : ' (incomplete)'}</title>`,
    `<rect width="${columns + 1}" height="${decimal(height)}" fill="#f4f4f4"/>`,
    `<g stroke="#444444" stroke-width="0.1">${cells.join('\n')}</g>`,
    `<g fill="${COLOURS.branch}">${feeds.join('\n')}</g>`,
    ...channels.map((channel, index) => channelOf(channel, tops[index])),
    '</svg>',
  ]);
}

/** The pins of a net that was left open are red. */
function channelOf(channel: RowChannel, y: number): string {
  const { names, trunks, branches, top, bottom, tracks, open } = channel;
  const title = (net: number): string => `<title>${escapeXml(names[net - 1])}</title>`;
  const wire = (layer: 'trunk' | 'branch', net: number, path: string): string =>
    `<path class="${layer}" d="${path}" stroke="${COLOURS[layer]}">${title(net)}</path>`;
  const openPins = (nets: readonly number[], track: number): string[] =>
    nets.flatMap((net, index) =>
      open.includes(net)
        ? `<circle class="open" cx="${index + 1}" cy="${track}" r="0.7" fill="${COLOURS.open}">${title(net)}</circle>`
        : [],
    );
  return [
    `<g transform="translate(0 ${decimal(y)})" stroke-width="0.3" stroke-linecap="square">`,
    ...trunks.map(({ net, track, from, to }) => wire('trunk', net, `M${from} ${track}H${to}`)),
    ...branches.map(({ net, column, from, to }) => wire('branch', net, `M${column} ${from}V${to}`)),
    ...openPins(top, 0),
    ...openPins(bottom, tracks + 1),
    '</g>',
  ].join('\n');
}

import { channelPicture } from '../analysis/channels/picture';
import { table } from '../analysis/text-table';
import { count, formatNumber } from '../analysis/wording';
import type { ChannelReport, ChannelsReport } from '../protocol/channels';

/** Columns times tracks. */
const mostPicturedPoints = 100_000;

const indent = (line: string): string => `  ${line}`;
const mark = (complete: boolean): string => (complete ? '' : ' (incomplete)');

export function channelText(report: ChannelReport): string[] {
  const { name, top, tracks, density, doglegs, vias, open } = report;
  const figures = [
    ['Tracks', `${formatNumber(tracks)}, for a density of ${formatNumber(density)}`],
    ['Doglegs', formatNumber(doglegs)],
    ['Vias', formatNumber(vias.length)],
    ...(open.length > 0 ? [['Open nets', open.join(', ')]] : []),
  ];
  return [
    `${name}, a channel of ${count(top.length, 'column')}${mark(report.complete)}`,
    ...table('ll', figures).map(indent),
    '',
    ...(top.length * tracks > mostPicturedPoints
      ? ['It is too large to print; -o draws it.']
      : channelPicture(report)),
  ];
}

/** The top channel comes first. */
export function channelsLines(report: ChannelsReport | undefined): string[] {
  if (report === undefined) return [];
  const { columns, pitch, addedColumns, tracks, density, feedThroughs } = report;
  const added = addedColumns > 0 ? `, ${formatNumber(addedColumns)} added for feed-throughs` : '';
  const figures = [
    ['Columns', `${formatNumber(columns)} of ${formatNumber(pitch)} µm${added}`],
    ['Feed-throughs', formatNumber(feedThroughs.flat().length)],
    ['Tracks', `${formatNumber(tracks)}, for a density of ${formatNumber(density)}`],
  ];
  const rows = report.channels.map((channel, index) =>
    [index, channel.density, channel.tracks, channel.doglegs, channel.open.length].map((figure) =>
      formatNumber(figure),
    ),
  );
  const head = ['Channel', 'Density', 'Tracks', 'Doglegs', 'Open nets'];
  return [
    '',
    `Channels${mark(report.complete)}`,
    ...table('ll', figures).map(indent),
    '',
    ...table('rrrrr', [head, ...rows.reverse()]).map(indent),
  ];
}

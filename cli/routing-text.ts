import { netText, tileText } from '../analysis/layout/overflow';
import { table } from '../analysis/text-table';
import { count, formatNumber } from '../analysis/wording';
import type { RoutingReport } from '../protocol/report';

const mostRows = 10;

const indent = (line: string): string => `  ${line}`;
const percent = (share: number): string => `${formatNumber(100 * share, 1)}%`;

/** After an empty line. `times` are rows of the first table. */
export function routingLines(routing: RoutingReport, times: string[][]): string[] {
  const { complete, columns, rows, tileWidth, tileHeight, overfullTiles, overfullNets } = routing;
  const size = `${formatNumber(tileWidth, 1)} × ${formatNumber(tileHeight, 1)} µm`;
  const where = `, at ${count(overfullTiles.length, 'tile')} and ${count(overfullNets.length, 'net')}`;
  const totals = [
    ['Tiles', `${columns} × ${rows}, each ${size}`],
    ['Routed length', `${formatNumber(routing.length, 1)} µm`],
    ['Overflow', formatNumber(routing.overflow) + (complete ? '' : where)],
    ['Fullest edge', `${percent(routing.peak)} of its tracks`],
    ...times,
  ];
  return [
    '',
    complete ? 'Routing' : 'Routing (incomplete)',
    ...table('ll', totals).map(indent),
    ...(complete ? [] : overflowLines(routing)),
  ];
}

function overflowLines({ overfullTiles, overfullNets }: RoutingReport): string[] {
  const tiles = overfullTiles.map((tile) => [tileText(tile), percent(tile.use)]);
  const hasLines = overfullNets.some(({ file }) => file !== undefined);
  const nets = overfullNets.map((net) => [
    netText(net),
    formatNumber(net.edges),
    ...(hasLines ? [`${net.file!.split('/').at(-1)}:${net.line}`] : []),
  ]);
  return [
    ...listing('Overfull tiles', 'lr', ['Column, row', 'Use'], tiles),
    ...listing('Nets over capacity', 'lrl', ['Net', 'Edges', ...(hasLines ? ['Line'] : [])], nets),
  ];
}

export function listing(
  title: string,
  alignment: string,
  head: string[],
  rows: string[][],
): string[] {
  const rest = rows.length - mostRows;
  const lines = table(alignment, [head, ...rows.slice(0, mostRows)]);
  const more = rest > 0 ? [`and ${formatNumber(rest)} more, which --json lists`] : [];
  return ['', title, ...[...lines, ...more].map(indent)];
}

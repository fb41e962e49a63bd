import { table } from '../analysis/text-table';
import { count, formatDelay, formatNumber } from '../analysis/wording';
import type { BookshelfReport, LayoutReport, Report, Wirelength } from '../protocol/report';
import { channelsLines } from './channel-text';
import { routingLines } from './routing-text';
import { stackLines } from './stack-text';

const mostRows = 10;

const indent = (line: string): string => `  ${line}`;
const length = (micrometres: number): string => `${formatNumber(micrometres, 1)} µm`;
const percent = (share: number): string => `${formatNumber(100 * share, 1)}%`;

export function layoutSection({ layout, totals, units }: Report): string[] {
  if (layout === undefined || totals.wirelength === null) return [];
  const { routing, reasons } = layout;
  const time = (value: number): string => formatDelay(value, units.delay);
  const timesOf = (
    { delay, slack }: Pick<LayoutReport, 'delay' | 'slack'>,
    wires: string,
  ): string[][] => [
    [`Delay with ${wires}`, delay === null ? `n/a (${reasons.delay})` : time(delay)],
    ...(slack === null ? [] : [[`Slack with ${wires}`, time(slack)]]),
  ];
  return [
    ...layoutLines(layout, totals.wirelength, timesOf(layout, 'wires')),
    ...(routing ? routingLines(routing, timesOf(routing, 'routes')) : []),
    ...channelsLines(layout.channels),
    ...stackLines(layout.stack),
  ];
}

/** The statements that pay for the most wire. */
export function wireSection({ statements, layout, fabric }: Report): string[] {
  const lengthText = fabric ? (tiles: number): string => count(tiles, 'tile') : length;
  const rows = statements
    .filter(({ wirelength }) => wirelength)
    .sort((first, second) => second.wirelength! - first.wirelength!)
    .slice(0, mostRows)
    .map(({ file, line, wirelength, routedLength, header, targets }) => [
      `${file.split('/').at(-1)}:${line}`,
      lengthText(wirelength!),
      ...(routedLength === undefined ? [] : [lengthText(routedLength)]),
      header ?? targets.slice(0, 3).join(', ') + (targets.length > 3 ? ', …' : ''),
    ]);
  if (rows.length === 0) return [];
  const routed = (layout ?? fabric)?.routing ? ['Routed'] : [];
  const head = ['Line', 'Wire', ...routed, 'Header, or what it drives'];
  return [
    'Statements with the most wire',
    ...table(routed.length > 0 ? 'lrrl' : 'lrl', [head, ...rows]).map(indent),
  ];
}

export function bookshelfText({ top, totals, layout, notes = [] }: BookshelfReport): string[] {
  const sizes = [
    ['Cells', `${formatNumber(totals.cells.count)}, with ${count(totals.macros, 'macro')}`],
    ['Area', `${formatNumber(totals.cells.area)} µm²`],
    ['Terminals', formatNumber(totals.terminals)],
  ];
  return [
    `${top}, a Bookshelf netlist`,
    ...table('ll', sizes).map(indent),
    '',
    ...layoutLines(layout, totals.wirelength, []),
    ...(layout.routing ? routingLines(layout.routing, []) : []),
    ...channelsLines(layout.channels),
    ...(notes.length > 0 ? ['', ...notes] : []),
  ];
}

function layoutLines(layout: LayoutReport, wirelength: Wirelength, times: string[][]): string[] {
  const { rows, width, height, utilization, congestion, placer, pads, sizes } = layout;
  const { halfPerimeter, steiner, predictedRouted, atPins } = wirelength;
  const source = sizes === 'areas' ? "nominal, from the library's areas" : `from ${sizes}`;
  const overfull = count(congestion.overfullTiles, 'overfull tile');
  const lines = table('ll', [
    ['Core', `${formatNumber(width)} × ${formatNumber(height)} µm, ${count(rows, 'row')}`],
    ['Utilization', percent(utilization)],
    ['Cell sizes', source],
    ['Method', `${placer}${layout.timingDriven ? ', timing-driven' : ''}; pads: ${pads}`],
    ['Nets', formatNumber(layout.nets)],
    ['Wirelength', `${length(halfPerimeter)} half-perimeter, ${length(steiner)} Steiner`],
    ...(atPins === undefined ? [] : [['With pin offsets', `${length(atPins)} half-perimeter`]]),
    ...(predictedRouted === undefined ? [] : [['Once routed', `≈ ${length(predictedRouted)}`]]),
    [
      'Congestion',
      `${percent(congestion.peak)} peak, ${percent(congestion.mean)} mean, ${overfull}`,
    ],
    ...times,
  ]);
  return ['Layout', ...lines.map(indent)];
}

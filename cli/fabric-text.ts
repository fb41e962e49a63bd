import { netText } from '../analysis/layout/overflow';
import { table } from '../analysis/text-table';
import { count, formatDelay, formatNumber } from '../analysis/wording';
import type { FabricMethod, FabricRoutingReport } from '../protocol/fabric';
import type { Report } from '../protocol/report';
import { listing } from './routing-text';
import { lineText } from './statement-text';

const LABELS: ReadonlyMap<string, string> = new Map([
  ['logic', 'Logic blocks'],
  ['pad', 'Pads'],
]);

export function fabricSection({ fabric, totals: { wirelength } }: Report): string[] {
  if (fabric === undefined || wirelength === null) return [];
  const { name, columns, rows, blocks, locked, nets, method, routing } = fabric;
  const { halfPerimeter, routed } = wirelength;
  const lines = table('ll', [
    ['Tiles', `${columns} × ${rows}`],
    ...blocks.map(({ type, used, sites }) => [
      LABELS.get(type) ?? `'${type}' blocks`,
      `${formatNumber(used)} of ${formatNumber(sites)}`,
    ]),
    ['Nets', formatNumber(nets)],
    ['Method', methodText(method) + (locked > 0 ? `; ${count(locked, 'block')} locked` : '')],
    ['Wirelength', `${count(halfPerimeter, 'tile')} half-perimeter`],
    ...(routing ? [['Routed length', count(routed!, 'tile')], ...routingRows(routing)] : []),
  ]);
  const open = (routing?.openNets ?? []).map((net) => [netText(net), lineText(net)]);
  return [
    `Fabric ${name}${open.length > 0 ? ' (incomplete)' : ''}`,
    ...lines.map((line) => `  ${line}`),
    ...(open.length > 0 ? listing('Open nets', 'll', ['Net', 'Line'], open) : []),
  ];
}

const methodText = (method: FabricMethod): string =>
  method.joint
    ? `joint, with ${method.moves} moves and the cost ${method.cost}`
    : `annealing, with ${method.moves === 'window' ? 'a range window' : 'weighted moves'}`;

function routingRows({ channelWidth, leastChannelWidth, delay }: FabricRoutingReport): string[][] {
  const least = leastChannelWidth === null ? '' : ', the least that routes';
  return [
    ['Channel width', count(channelWidth, 'track') + least],
    ['Delay with routes', delay === null ? 'n/a (nets are open)' : formatDelay(delay, 'ns')],
  ];
}

import { table } from '../analysis/text-table';
import { count, formatDelay, formatNumber } from '../analysis/wording';
import type { BeforeAndAfter } from '../protocol/buffers';
import type { Report } from '../protocol/report';

export function buffersSection({ layout, units }: Report): string[] {
  const buffers = layout?.buffers;
  if (!buffers?.delay) return [];
  const { area, inverters, delay, slack, displacement, mobilityViolations } = buffers;
  const change = ({ before, after }: BeforeAndAfter): string =>
    `${formatDelay(before, units.delay)} before, ${formatDelay(after, units.delay)} after`;
  const length = (micrometres: number): string => `${formatNumber(micrometres, 1)} µm`;
  const cells = inverters
    ? `${count(buffers.count / 2, 'pair')} of inverters, as the library has no buffer`
    : count(buffers.count, 'buffer');
  const none = buffers.complete ? 'none, as none would save time' : 'none';
  const moves = `${length(displacement.total)} in all, at most ${length(displacement.most)}`;
  const rows =
    buffers.count === 0
      ? [['Inserted', none]]
      : [
          ['Inserted', cells],
          ['Area', `${formatNumber(area)} ${units.area}`],
          ['Delay with wires', change(delay)],
          ...(slack === null ? [] : [['Slack with wires', change(slack)]]),
          ['Moved', `${count(displacement.cells, 'cell')}: ${moves}`],
          ['Mobility violations', formatNumber(mobilityViolations)],
        ];
  return ['Buffers', ...table('ll', rows).map((line) => `  ${line}`)];
}

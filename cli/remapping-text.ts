import { table } from '../analysis/text-table';
import { formatDelay, formatNumber } from '../analysis/wording';
import type { DelayAndArea } from '../protocol/remapping';
import type { Report } from '../protocol/report';

export function remappingSection({ layout, units }: Report): string[] {
  const remapping = layout?.remapping;
  if (!remapping?.result) return [];
  const { baseline, planned, start, result } = remapping;
  const row = (name: string, figures: DelayAndArea | null): string[] =>
    figures === null
      ? [name, 'n/a', 'n/a']
      : [
          name,
          formatDelay(figures.delay, units.delay),
          `${formatNumber(figures.area)} ${units.area}`,
        ];
  const rows = [
    ['Layout', 'Delay with wires', 'Area'],
    row('Mapped, then placed', baseline),
    row('Floorplan of trees', planned),
    row(start === 'planned' ? 'The second, repaired' : 'The first, repaired', result),
  ];
  return ['Mapping with layout', ...table('lrr', rows).map((line) => `  ${line}`)];
}

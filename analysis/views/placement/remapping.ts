import type { Die } from '../../../protocol/views/placement';
import type { LayoutFigures } from '../../layout/layout-figures';
import { formatArea, formatDelay } from '../../wording';

export function remappingOf({ remapping, figures }: LayoutFigures): Partial<Die> | undefined {
  if (remapping === undefined || 'reason' in remapping) return undefined;
  const { library } = figures.project;
  const [before, after] = [remapping.baseline, remapping.result].map(
    ({ delay, area }) => `${formatDelay(delay, library.units.delay)}, ${formatArea(area, library)}`,
  );
  return { totals: [`mapped with layout: from ${before} to ${after}`] };
}

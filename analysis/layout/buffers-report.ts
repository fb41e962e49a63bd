import type { Buffering } from '../../engine/layout/buffers/buffering';
import type { BeforeAndAfter, BuffersReport } from '../../protocol/buffers';
import { tidyNumber } from '../figures/costs';
import { count } from '../wording';
import type { LayoutFigures } from './layout-figures';

export function noBuffersReport(reason: string): BuffersReport {
  return {
    complete: false,
    reason: `no buffers can be inserted: ${reason}`,
    count: 0,
    area: 0,
    inverters: false,
    delay: null,
    slack: null,
    displacement: { cells: 0, total: 0, most: 0 },
    mobilityViolations: 0,
    cells: [],
  };
}

export function buffersReportOf(
  buffering: Buffering | { readonly reason: string },
  { costs }: LayoutFigures,
): BuffersReport {
  if ('reason' in buffering) return noBuffersReport(buffering.reason);
  const { buffers, area, before, after, displacement, lacksRoom } = buffering;
  const { mapped, library } = costs.mapping;
  const change = (figure: 'delay' | 'slack'): BeforeAndAfter | null =>
    Number.isFinite(before[figure])
      ? { before: tidyNumber(before[figure]), after: tidyNumber(after[figure]) }
      : null;
  const fitting = buffers.length === 0 ? 'buffers' : `more than ${count(buffers.length, 'buffer')}`;
  return {
    complete: !lacksRoom,
    ...(lacksRoom && {
      reason: `the core has no room for ${fitting}; enlarge it, or lower its utilization`,
    }),
    count: buffers.length,
    area: tidyNumber(area),
    inverters: buffering.usesInverters,
    delay: change('delay'),
    slack: change('slack'),
    displacement: {
      cells: displacement.movedCells,
      total: tidyNumber(displacement.total),
      most: tidyNumber(displacement.most),
    },
    mobilityViolations: displacement.violations,
    cells: buffers.map(({ cell, x, y, wanted }) => ({
      type: library.cells[mapped.types[cell]].name,
      x: tidyNumber(x),
      y: tidyNumber(y),
      wanted: { x: tidyNumber(wanted.x), y: tidyNumber(wanted.y) },
    })),
  };
}

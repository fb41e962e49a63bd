import type { Outcome, Remapping } from '../../engine/layout/remapping/remapping';
import type { DelayAndArea, RemappingReport } from '../../protocol/remapping';
import { tidyNumber } from '../figures/costs';

export function remappingReportOf(
  remapping: Remapping | { readonly reason: string },
): RemappingReport {
  if ('reason' in remapping) {
    const none = { clusters: null, baseline: null, planned: null, start: null, result: null };
    return { complete: false, reason: remapping.reason, ...none };
  }
  const { rectangles, baseline, planned, start, result } = remapping;
  return {
    complete: true,
    clusters: rectangles.length,
    baseline: tidy(baseline),
    planned: planned === undefined ? null : tidy(planned),
    start,
    result: tidy(result),
  };
}

export const remappingFaultOf = (report?: RemappingReport): string | undefined =>
  report?.reason && `the cells were not mapped with their layout: ${report.reason}`;

const tidy = ({ delay, area }: Outcome): DelayAndArea => ({
  delay: tidyNumber(delay),
  area: tidyNumber(area),
});

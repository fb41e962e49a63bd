import type { Report } from '../protocol/report';
import { judge, type WrittenLayout } from '../test/layout/written-layout';
import { cokernel, outputOf } from './commands';
import type { PlacementRun } from './graywolf';

export const SEEDS = [1, 2, 3];

/** The flags that choose each placer. The first is whichever a user gets unasked. */
export const PLACER_FLAGS = {
  default: [],
  annealing: ['--placer', 'annealing'],
  'min-cut': ['--placer', 'min-cut'],
} as const;

export type PlacerName = keyof typeof PLACER_FLAGS;

/**
 * Times `cokernel place`, and takes its figures from the file that it wrote. Throws unless that
 * is legal, and has the reported wirelength.
 */
export function checkedPlacement(
  args: string[],
  read: () => WrittenLayout,
): PlacementRun & { readonly report: Report } {
  const start = performance.now();
  const output = outputOf(cokernel('place', ...args, '--json'));
  const seconds = (performance.now() - start) / 1000;
  const { faults, wirelength, rows, width } = judge(read());
  const report = JSON.parse(output) as Report;
  const reported = report.totals.wirelength?.halfPerimeter ?? NaN;
  if (!(Math.abs(reported - wirelength) <= 1e-4 * wirelength))
    faults.push(`the report has a wirelength of ${reported}, and the file of ${wirelength}`);
  if (faults.length > 0) throw new Error(`place ${args.join(' ')}:\n${faults.join('\n')}`);
  return { wirelength, seconds, rows, width, report };
}

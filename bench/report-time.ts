import type { Report } from '../protocol/report';
import { cokernel, outputOf } from './commands';
import { compareWithYosys, type Comparison, isSlow, meanOf } from './rtl-comparison';
import { cokernelArguments, NO_RTL, osu018, type RtlDesign, rtlDesigns } from './rtl-designs';
import type { Measurement, Suite } from './suite';

function compare(design: RtlDesign): Comparison {
  const command = cokernel('report', ...cokernelArguments(design), '--lib', osu018(), '--json');
  const start = performance.now();
  const output = outputOf(command);
  const milliseconds = performance.now() - start;
  const { area } = (JSON.parse(output) as Report).totals.cells;
  return compareWithYosys(design, { milliseconds, area });
}

function summarize(comparisons: readonly Comparison[]): Measurement[] {
  const slow = comparisons.filter(isSlow);
  const others = comparisons.filter((each) => !isSlow(each));
  const where = `where Yosys takes over 2 s (${slow.length})`;
  return [
    ...[...slow, ...others].map(({ name, time }) => ({ name, unit: 'ms', ...time })),
    { name: `time ${where}`, unit: 'ms', ...meanOf(slow, 'time'), target: 0.5 },
    { name: `area ${where}`, unit: '', ...meanOf(slow, 'area'), target: 0.95 },
    {
      name: `time of the others (${others.length})`,
      unit: 'ms',
      ...meanOf(others, 'time'),
      target: 1,
    },
  ].map((line) => ({ ...line, peerName: 'Yosys' }));
}

export const reportTime: Suite = {
  name: 'report-time',
  run() {
    const designs = rtlDesigns();
    if (designs === undefined) {
      console.log(`Not run. ${NO_RTL}`);
      return [];
    }
    return summarize(designs.map(compare));
  },
};

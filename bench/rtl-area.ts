import { join } from 'node:path';
import { inScratchFolder } from './circuits';
import { cokernel, millisecondsOf } from './commands';
import { areaOfNetlist, compareWithYosys, type Comparison, isSlow, meanOf } from './rtl-comparison';
import { cokernelArguments, NO_RTL, type RtlDesign, osu018, rtlDesigns } from './rtl-designs';
import type { Measurement, Suite } from './suite';

/** Both write a netlist, and Yosys's `stat` scores it. */
function compare(design: RtlDesign, folder: string): Comparison {
  const netlist = join(folder, 'ours.v');
  const milliseconds = millisecondsOf(
    cokernel('map', ...cokernelArguments(design), '--lib', osu018(), '-o', netlist),
  );
  return compareWithYosys(design, { milliseconds, area: areaOfNetlist(netlist) });
}

function summarize(comparisons: readonly Comparison[]): Measurement[] {
  const ratioOf = ({ area }: Comparison): number => area.measured / area.peer;
  const worst = comparisons.reduce((found, each) =>
    ratioOf(each) > ratioOf(found) ? each : found,
  );
  const slow = comparisons.filter(isSlow);
  const areas = meanOf(comparisons, 'area');
  const times = meanOf(slow, 'time');
  return [
    { name: `area on osu018 (${comparisons.length})`, unit: '', ...areas, target: 0.95 },
    { name: `area of ${worst.name}, the worst`, unit: '', ...worst.area, target: 1.1 },
    ...slow.map(({ name, time }) => ({ name: `time of ${name}`, unit: 'ms', ...time })),
    { name: `time where Yosys takes over 2 s (${slow.length})`, unit: 'ms', ...times, target: 0.7 },
  ].map((line) => ({ ...line, peerName: 'Yosys' }));
}

export const rtlArea: Suite = {
  name: 'rtl-area',
  run() {
    const designs = rtlDesigns();
    if (designs === undefined) {
      console.log(`Not run. ${NO_RTL}`);
      return [];
    }
    return summarize(inScratchFolder((folder) => designs.map((design) => compare(design, folder))));
  },
};

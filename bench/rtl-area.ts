import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inScratchFolder } from './circuits';
import { cokernel, outputOf, race, yosys } from './commands';
import {
  cokernelArguments,
  NO_RTL,
  type RtlDesign,
  osu018,
  rtlDesigns,
  yosysFlow,
} from './rtl-designs';
import { geometricMean, type Measurement, type Suite } from './suite';

/** Times count for the designs on which Yosys takes longer than this. */
const LEAST_MILLISECONDS = 2000;

interface Comparison {
  readonly name: string;
  readonly area: Pick<Measurement, 'measured' | 'peer'>;
  readonly time: Pick<Measurement, 'measured' | 'peer'>;
}

/** Both write a netlist, and Yosys's `stat` scores it. */
function compare(design: RtlDesign, folder: string): Comparison {
  const library = osu018();
  const [ours, theirs, statistics] = ['ours.v', 'theirs.v', 'stat.txt'].map((name) =>
    join(folder, name),
  );
  const time = race(
    cokernel('map', ...cokernelArguments(design), '--lib', library, '-o', ours),
    yosysFlow(design, `write_verilog -noattr ${theirs}`),
    1,
  );
  const areaOf = (netlist: string): number => {
    const stat = `tee -q -o ${statistics} stat -liberty ${library}`;
    outputOf(yosys(`read_liberty -lib ${library}; read_verilog ${netlist}; ${stat}`));
    return Number(/Chip area for .*: ([\d.]+)/.exec(readFileSync(statistics, 'utf8'))?.[1]);
  };
  return { name: design.name, time, area: { measured: areaOf(ours), peer: areaOf(theirs) } };
}

function summarize(comparisons: readonly Comparison[]): Measurement[] {
  const meanOf = (pairs: readonly Comparison['area'][]): Comparison['area'] => ({
    measured: geometricMean(pairs.map(({ measured }) => measured)),
    peer: geometricMean(pairs.map(({ peer }) => peer)),
  });
  const ratioOf = ({ area }: Comparison): number => area.measured / area.peer;
  const worst = comparisons.reduce((found, each) =>
    ratioOf(each) > ratioOf(found) ? each : found,
  );
  const slow = comparisons.filter(({ time }) => time.peer > LEAST_MILLISECONDS);
  const areas = meanOf(comparisons.map(({ area }) => area));
  const times = meanOf(slow.map(({ time }) => time));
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

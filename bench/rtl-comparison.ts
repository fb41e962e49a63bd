import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inScratchFolder } from './circuits';
import { millisecondsOf, outputOf, yosys } from './commands';
import { osu018, type RtlDesign, yosysFlow } from './rtl-designs';
import { geometricMean, type Measurement } from './suite';

/** Designs count as slow if Yosys takes longer than this. */
const LEAST_MILLISECONDS = 2000;

export interface FlowResult {
  readonly milliseconds: number;
  readonly area: number;
}

type Pair = Pick<Measurement, 'measured' | 'peer'>;

export interface Comparison {
  readonly name: string;
  readonly area: Pair;
  readonly time: Pair;
}

const yosysResults = new Map<string, FlowResult>();

/** Against Yosys's flow onto osu018, which runs once for all suites. */
export function compareWithYosys(design: RtlDesign, ours: FlowResult): Comparison {
  const { name } = design;
  const theirs = yosysResults.get(name) ?? runYosys(design);
  yosysResults.set(name, theirs);
  return {
    name,
    area: { measured: ours.area, peer: theirs.area },
    time: { measured: ours.milliseconds, peer: theirs.milliseconds },
  };
}

function runYosys(design: RtlDesign): FlowResult {
  // The first run would otherwise be the one to fill the file cache.
  if (yosysResults.size === 0) outputOf(yosysFlow(design));
  return inScratchFolder((folder) => {
    const netlist = join(folder, 'theirs.v');
    const milliseconds = millisecondsOf(yosysFlow(design, `write_verilog -noattr ${netlist}`));
    return { milliseconds, area: areaOfNetlist(netlist) };
  });
}

/** On osu018, by Yosys's `stat`. */
export function areaOfNetlist(netlist: string): number {
  const [library, statistics] = [osu018(), `${netlist}.txt`];
  const stat = `tee -q -o ${statistics} stat -liberty ${library}`;
  outputOf(yosys(`read_liberty -lib ${library}; read_verilog ${netlist}; ${stat}`));
  return Number(/Chip area for .*: ([\d.]+)/.exec(readFileSync(statistics, 'utf8'))?.[1]);
}

export const isSlow = ({ time }: Comparison): boolean => time.peer > LEAST_MILLISECONDS;

export function meanOf(comparisons: readonly Comparison[], figure: 'area' | 'time'): Pair {
  return {
    measured: geometricMean(comparisons.map((each) => each[figure].measured)),
    peer: geometricMean(comparisons.map((each) => each[figure].peer)),
  };
}

import { cpus } from 'node:os';
import { area, delay } from './area';
import { atpg } from './atpg';
import { bufferPlan } from './buffer-plan';
import { clusters } from './clusters';
import { buffers } from './buffers';
import { covering } from './covering';
import { encodings } from './encodings';
import { endurance } from './endurance';
import { equiv } from './equiv';
import { estimates } from './estimates';
import { fabricTracks } from './fabric-tracks';
import { fixes } from './fixes';
import { fabricPlacement } from './fabric-placement';
import { factoring } from './factoring';
import { floorplan } from './floorplan';
import { fpgaFrequency } from './fpga-frequency';
import { fpga } from './fpga';
import { fpgaEdits } from './fpga-edits';
import { joint } from './joint/suite';
import { layoutMapping } from './layout-mapping';
import { liberty, libraries, registers } from './libraries';
import { luts } from './luts';
import { mappedCorpus } from './mapped-corpus';
import { optimize } from './optimize';
import { pads } from './pads';
import { placement } from './placement';
import { placementScale } from './placement-scale';
import { powerTime } from './power-time';
import { powerTrees } from './power-trees';
import { power } from './power';
import { proofs } from './proofs';
import { provedFindingsSuite } from './proved-findings';
import { replacement } from './replacement';
import { reportTime } from './report-time';
import { routing } from './routing';
import { rtl } from './rtl';
import { rtlArea } from './rtl-area';
import { scale } from './scale';
import { aiger, speed, startup } from './speed';
import type { Suite } from './suite';
import { formatTable, missesTarget } from './table';
import { thermal } from './thermal';
import { twoLevel } from './two-level';
import { typing } from './typing';
import { views } from './views/suite';
import { xor } from './xor';

const suites: readonly Suite[] = [
  startup,
  aiger,
  speed,
  powerTime,
  area,
  mappedCorpus,
  covering,
  liberty,
  libraries,
  registers,
  luts,
  xor,
  delay,
  power,
  twoLevel,
  factoring,
  encodings,
  rtl,
  rtlArea,
  reportTime,
  fpga,
  typing,
  fpgaEdits,
  views,
  estimates,
  endurance,
  scale,
  replacement,
  bufferPlan,
  optimize,
  equiv,
  atpg,
  ...proofs,
  ...fixes,
  provedFindingsSuite,
  floorplan,
  pads,
  placement,
  placementScale,
  fabricPlacement,
  buffers,
  clusters,
  layoutMapping,
  thermal,
  routing,
  joint,
  fabricTracks,
  fpgaFrequency,
  powerTrees,
];

/** Whether the suite ran and met its targets. One that cannot run does not stop the others. */
async function runSuite(suite: Suite): Promise<boolean> {
  console.log(`\n## ${suite.name}\n`);
  try {
    const measurements = await suite.run();
    console.log(formatTable(measurements));
    return !measurements.some(missesTarget);
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    return false;
  }
}

async function main(names: readonly string[]): Promise<number> {
  const known = suites.map((suite) => suite.name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    console.error(`There is no suite "${unknown}". The suites are: ${known.join(', ')}.`);
    return 2;
  }
  console.log(`Node.js ${process.version} on ${cpus().length} × ${cpus()[0]?.model}`);
  let status = 0;
  for (const suite of suites) {
    if (names.length > 0 && !names.includes(suite.name)) continue;
    if (!(await runSuite(suite))) status = 1;
  }
  return status;
}

void main(process.argv.slice(2)).then((status) => (process.exitCode = status));

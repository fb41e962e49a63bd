import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inScratchFolder } from './circuits';
import { abc, cokernel, corpusFiles, corpusPath, outputOf } from './commands';
import { geometricMean, type Measurement, type Suite } from './suite';

const PEER_FLOW = 'strash; balance; amap';

/** ABC scores both sides, so both pay for a buffer where an output is an input or another output. */
function areaAfter(script: string, library: string): number {
  const output = outputOf(abc(`read_library "${library}"; ${script}; print_stats`));
  const area = /area\s*=\s*([\d.]+)/.exec(output);
  if (area === null) throw new Error(`ABC gave no area after ${script}:\n${output}`);
  return Number(area[1]);
}

/** Our area counts only once ABC has proved the netlist equivalent. */
function areasOf(file: string, library: string, folder: string): { ours: number; peer: number } {
  const [plain, mapped] = ['plain.blif', 'mapped.blif'].map((name) => join(folder, name));
  // Neither side uses the external don't cares, on which ABC's checker aborts.
  const hasDontCares = /^\.exdc/m.test(readFileSync(file, 'utf8'));
  if (hasDontCares) outputOf(abc(`read "${file}"; exdc_free; write_blif "${plain}"`));
  const original = hasDontCares ? plain : file;
  outputOf(cokernel('map', file, '--lib', library, '-o', mapped));
  const verdict = outputOf(abc(`read_library "${library}"; cec "${original}" "${mapped}"`));
  if (!verdict.includes('Networks are equivalent')) throw new Error(`${file}: ${verdict}`);
  return {
    ours: areaAfter(`read "${mapped}"`, library),
    peer: areaAfter(`read "${file}"; ${PEER_FLOW}`, library),
  };
}

function measure(set: string, folder: string): Measurement {
  const library = corpusPath('cells', 'mcnc.genlib');
  const areas = corpusFiles(set, '.blif').map((file) => areasOf(file, library, folder));
  return {
    name: `area on mcnc.genlib, ${set} (${areas.length} circuits)`,
    unit: '',
    measured: geometricMean(areas.map(({ ours }) => ours)),
    peerName: `ABC ${PEER_FLOW}`,
    peer: geometricMean(areas.map(({ peer }) => peer)),
    target: 1.05,
  };
}

export const area: Suite = {
  name: 'area',
  run: () => inScratchFolder((folder) => ['iscas85', 'mcnc'].map((set) => measure(set, folder))),
};

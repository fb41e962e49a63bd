import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { inScratchFolder, secondsToProve } from './circuits';
import { abc, cokernel, corpusFiles, corpusPath, outputOf, yosys } from './commands';
import type { Measurement, Suite } from './suite';

const BLIF_FOLDERS = ['epfl', 'iscas85', 'iscas89', 'itc99', 'mcnc', 'mcnc/seq', 'vtr/big20'];
const VERILOG_FOLDERS = ['epfl', 'iscas85'];

/** As paths within the corpus. */
export const textCircuits = (): string[] =>
  [
    ...BLIF_FOLDERS.flatMap((folder) => corpusFiles(folder, '.blif')),
    ...VERILOG_FOLDERS.flatMap((folder) => corpusFiles(folder, '.v')),
  ].map((path) => relative(corpusPath(), path));

/** The circuit as BLIF that no code of ours has touched. ABC's `cec` aborts on `.exdc`. */
export function referenceOf(source: string, copy: string): string {
  if (source.endsWith('.v')) {
    outputOf(yosys(`read_verilog "${source}"; simplemap; write_blif "${copy}"`));
  } else if (/^\.exdc/m.test(readFileSync(source, 'utf8'))) {
    outputOf(abc(`read "${source}"; exdc_free; write_blif "${copy}"`));
  } else {
    return source;
  }
  return copy;
}

/** Throws if ABC finds a difference. */
export function proveMapped(circuits: readonly string[]): Measurement {
  const library = corpusPath('cells', 'mcnc.genlib');
  const proved = inScratchFolder((folder) =>
    circuits.filter((circuit) => {
      const [source, mapped] = [corpusPath(circuit), join(folder, 'mapped.blif')];
      outputOf(cokernel('map', source, '--lib', library, '-o', mapped));
      const reference = referenceOf(source, join(folder, 'reference.blif'));
      const check = abc(`read_library "${library}"; cec "${reference}" "${mapped}"`);
      return secondsToProve(check, 600) < Infinity;
    }),
  );
  return {
    name: 'circuits on mcnc.genlib that ABC proves',
    unit: '',
    measured: proved.length,
    peerName: 'all',
    peer: circuits.length,
    least: 1,
    target: 1,
  };
}

export const mappedCorpus: Suite = {
  name: 'mapped-corpus',
  run: () => [proveMapped(textCircuits())],
};

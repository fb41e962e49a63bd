import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Report } from '../protocol/report';
import { cellLibraries, isProvedEqual, libraryFlags, unpacked } from './cell-proof';
import { inScratchFolder } from './circuits';
import { cokernel, corpusFiles, corpusPath, outputOf, race, yosys } from './commands';
import { geometricMean, type Measurement, type Suite } from './suite';

export const liberty: Suite = {
  name: 'liberty',
  run: () =>
    inScratchFolder((folder) => {
      const file = unpacked('sky130', join(folder, 'sky130.lib'));
      const times = race(
        cokernel('library', file),
        yosys(`read_liberty -ignore_miss_func "${file}"`),
        15,
      );
      return [{ name: 'load sky130', peerName: 'Yosys read_liberty', ...times, target: 1 }];
    }),
};

function proveAll(library: string, folder: string): Measurement {
  const netlist = join(folder, 'mapped.v');
  const circuits = ['iscas85', 'iscas89'].flatMap((set) => corpusFiles(set, '.blif'));
  const unproved = circuits.filter((circuit) => {
    outputOf(cokernel('map', circuit, ...libraryFlags(library), '-o', netlist));
    return !isProvedEqual(circuit, netlist, library);
  });
  const names = unproved.map((circuit) => basename(circuit)).join(', ') || 'none';
  console.error(`${library}: ${circuits.length} circuits, unproved: ${names}`);
  return {
    name: `iscas85 and iscas89 mapped to ${library}`,
    unit: '',
    measured: circuits.length,
    peerName: 'proved by Yosys and ABC',
    peer: circuits.length - unproved.length,
    target: 1,
  };
}

export const libraries: Suite = {
  name: 'libraries',
  run: () =>
    inScratchFolder((folder) =>
      Object.keys(cellLibraries).map((library) => proveAll(library, folder)),
    ),
};

function meanArea(library: string): number {
  const areas = corpusFiles('iscas89', '.blif').map((circuit) => {
    const report = JSON.parse(
      outputOf(cokernel('report', circuit, '--lib', library, '--json')),
    ) as Report;
    return report.totals.cells.area;
  });
  return geometricMean(areas);
}

/** What matching registers with their logic saves. */
export const registers: Suite = {
  name: 'registers',
  run: () =>
    inScratchFolder((folder) => {
      const [whole, plain] = [corpusPath('cells', 'synch.genlib'), join(folder, 'plain.genlib')];
      const entries = readFileSync(whole, 'utf8').split(/(?=^LATCH)/m);
      const isPlain = (entry: string): boolean =>
        !entry.startsWith('LATCH') || entry.includes('Q=D;');
      writeFileSync(plain, entries.filter(isPlain).join(''));
      const name = 'area on synch.genlib, iscas89';
      return [
        {
          name,
          unit: '',
          measured: meanArea(whole),
          peerName: 'D flip-flops only',
          peer: meanArea(plain),
          target: 1,
        },
      ];
    }),
};

import { join } from 'node:path';
import { inScratchFolder } from './circuits';
import { cokernel, corpusPath, race, yosys } from './commands';
import type { Suite } from './suite';

export const startup: Suite = {
  name: 'startup',
  run: () => [
    {
      name: 'cokernel --version',
      peerName: 'node -e 0',
      ...race(cokernel('--version'), [process.execPath, '-e', '0'], 40),
      target: 2,
    },
  ],
};

/** What any command on an AIGER file costs before it does any work. */
export const aiger: Suite = {
  name: 'aiger',
  run: () =>
    inScratchFolder((folder) =>
      ['ctrl.aig', 'multiplier.aig', 'hyp.aig'].map((name) => {
        const convert = cokernel('convert', corpusPath('epfl', name), '-o', join(folder, name));
        return {
          name: `convert epfl/${name}`,
          peerName: 'node -e 0',
          ...race(convert, [process.execPath, '-e', '0'], 15),
        };
      }),
    ),
};

export const speed: Suite = {
  name: 'speed',
  run() {
    const file = corpusPath('iscas85', 'c7552.v');
    return [
      {
        name: 'report iscas85/c7552.v',
        peerName: 'Yosys synth; abc',
        ...race(cokernel('report', file), yosys(`read_verilog "${file}"; synth; abc`), 7),
        target: 1.5,
      },
    ];
  },
};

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

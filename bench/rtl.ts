import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Report } from '../protocol/report';
import { cokernel, outputOf, peakMegabytesOf, race, yosys } from './commands';
import {
  cokernelArguments,
  NO_RTL,
  type RtlDesign,
  rtlBaseline,
  rtlDesigns,
  yosysRead,
} from './rtl-designs';
import type { Measurement, Suite } from './suite';

const MOST_MEGABYTES = 500;

export const rtl: Suite = {
  name: 'rtl',
  run() {
    const designs = rtlDesigns();
    const processor = designs?.find(({ name }) => name === 'picorv32');
    if (designs === undefined || processor === undefined) {
      console.log(`Not run. ${NO_RTL}`);
      return [];
    }
    return [...conversion(processor), ...registers(designs)];
  },
};

function conversion(design: RtlDesign): Measurement[] {
  const convert = cokernel(
    'convert',
    ...cokernelArguments(design),
    '-o',
    join(tmpdir(), 'cokernel-bench.blif'),
  );
  const name = `convert ${design.name}`;
  return [
    {
      name,
      peerName: 'Yosys synth -flatten',
      ...race(convert, yosys(`${yosysRead(design)}; synth -flatten -top ${design.top}`), 5),
      target: 0.25,
    },
    {
      name: `${name}, peak memory`,
      unit: 'MB',
      measured: peakMegabytesOf(convert),
      peerName: 'the limit',
      peer: MOST_MEGABYTES,
      target: 1,
    },
  ];
}

/** The designs that differ from the baseline, and the total. */
function registers(designs: readonly RtlDesign[]): Measurement[] {
  const lines = designs.map((design) => {
    const { totals } = JSON.parse(
      outputOf(cokernel('report', '--json', ...cokernelArguments(design))),
    ) as Report;
    return {
      name: `registers of ${design.name}`,
      unit: 'bits',
      measured: totals.registers,
      peerName: 'baselines/rtl.tsv',
      peer: Number(rtlBaseline(design, 'flip_flops')),
    };
  });
  const sum = (side: 'measured' | 'peer'): number =>
    lines.reduce((total, line) => total + line[side], 0);
  const total = {
    ...lines[0],
    name: `registers of all ${designs.length} designs`,
    measured: sum('measured'),
    peer: sum('peer'),
    least: 0.98,
    target: 1.02,
  };
  return [...lines.filter(({ measured, peer }) => measured !== peer), total];
}

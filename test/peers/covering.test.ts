import { expect, test } from 'vitest';
import { isProvedEqual, libraryFlags } from '../../bench/cell-proof';
import { corpusPath } from '../../bench/commands';
import { publishedRatios } from '../../bench/covering';
import { geometricMean } from '../../bench/suite';
import { cokernelInPlace, scratch } from './programs';

test('on synch.genlib, Boolean covering gives less area than tree covering', async () => {
  const ratios = [];
  for (const circuit of Object.keys(publishedRatios)) {
    const areaBy = async (method: string) => {
      const options = [...libraryFlags('synch'), '--covering', method, '--json'];
      const report = await cokernelInPlace(
        'report',
        corpusPath('mcnc', `${circuit}.blif`),
        ...options,
      );
      return JSON.parse(report).totals.cells.area;
    };
    ratios.push((await areaBy('boolean')) / (await areaBy('tree')));
    expect(ratios.at(-1), circuit).toBeLessThanOrEqual(1);
  }
  expect(geometricMean(ratios)).toBeLessThan(0.95);
}, 300_000);

test.for([
  ['synch', 'area', 'mcnc/apex6.blif'],
  ['44-3', 'area', 'mcnc/ttt2.blif'],
  ['asap7', 'delay', 'mcnc/alu2.blif'],
  ['osu018', 'delay', 'iscas89/s298.blif'],
])(
  'a tree covering on %s for %s is equivalent to %s',
  async ([library, goal, circuit], context) => {
    const [source, netlist] = [corpusPath(circuit), scratch(context)('mapped.v')];
    const options = [...libraryFlags(library), '--goal', goal, '--covering', 'tree'];
    await cokernelInPlace('map', source, ...options, '-o', netlist);
    expect(isProvedEqual(source, netlist, library)).toBe(true);
  },
);

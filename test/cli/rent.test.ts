import { expect, test } from 'vitest';
import { averageLength, biasOf } from '../../engine/layout/donath';
import { lines } from '../analysis/designs';
import { folderWith } from '../analysis/scratch';
import { cokernel } from './command';

/** 128 stages of an inverter and a flip-flop. With `taps`, each inverter drives a port too. */
function pipeline(taps: boolean) {
  const stages = [...Array(128).keys()];
  return lines(
    '.model pipeline',
    '.inputs clock q0',
    `.outputs q128 ${taps ? stages.map((stage) => `d${stage}`).join(' ') : ''}`,
    ...stages.flatMap((stage) => [
      `.names q${stage} d${stage}`,
      '0 1',
      `.latch d${stage} q${stage + 1} re clock 0`,
    ]),
    '.end',
  );
}

const jsonOf = async (folder: string, command: string, ...flags: string[]) =>
  JSON.parse((await cokernel(folder, command, 'a.blif', '--json', ...flags)).out);

test('a LUT and the flip-flop that it alone feeds are one block, without a clock pin', async () => {
  const pointsOf = async (taps: boolean) =>
    (await jsonOf(folderWith({ 'a.blif': pipeline(taps) })(), 'report', '--as-is')).totals.rent
      .points;
  const packed = await pointsOf(false);
  expect(packed.map(({ cells }) => cells)).toEqual([1, 2, 4, 8]);
  expect(packed[0].terminals).toBe(2);
  expect((await pointsOf(true)).at(-1).cells).toBe(256 / 16);
});

test("Donath's total is for the core that a placement has", async () => {
  const settings = JSON.stringify({ layout: { utilization: 0.5 } });
  const at = folderWith({ 'a.blif': pipeline(true), 'cokernel.json': settings });
  const { cells, rent } = (await jsonOf(at(), 'report', '--effort', 'fast')).totals;
  const { layout } = await jsonOf(at(), 'place', '--placer', 'min-cut', '--effort', 'fast');
  const { averagePitches, totalMicrometres } = rent.donath;
  expect(averagePitches).toBeCloseTo(
    averageLength(cells.count, rent.exponent) / biasOf(rent.exponent),
    3,
  );
  const wires = (cells.count * rent.points[0].terminals) / 2;
  const pitch = Math.sqrt((layout.width * layout.height) / cells.count);
  expect(totalMicrometres / (wires * averagePitches * pitch)).toBeCloseTo(1, 3);
  expect((await cokernel(at(), 'report', 'a.blif')).out).toMatch(
    /Rent exponent +0\.\d\d \(R² 0\.\d+\)\n +Donath wirelength +≈ [\d,]+ µm, \d\.\d cell pitches/,
  );
});

test('a LEF that lacks the cells leaves only the total unknown', async () => {
  const at = folderWith({
    'a.blif': pipeline(true),
    'cells.lef': 'VERSION 5.7 ;\nEND LIBRARY\n',
    'cokernel.json': JSON.stringify({ layout: { lef: ['cells.lef'] } }),
  });
  const { donath } = (await jsonOf(at(), 'report')).totals.rent;
  expect(donath.totalMicrometres).toBeNull();
  expect(donath.averagePitches).toBeGreaterThan(0.5);
});

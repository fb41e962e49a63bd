import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { nandLibrary, randomModel, small } from '../analysis/designs';
import { folderWith } from '../analysis/scratch';
import { built, cokernel } from './command';

const reportIn = async (folder: string, ...flags: string[]) =>
  JSON.parse((await cokernel(folder, 'report', 'a.blif', '--json', ...flags)).out);

test('the lines add up to the LUTs, and registers are counted apart', async () => {
  const at = folderWith({ 'a.blif': randomModel(5, 400) });
  const { totals, statements, units, notes } = await reportIn(at(), '--lut', '3');
  const { count, depth } = totals.luts;
  expect(totals.luts).toEqual({ k: 3, count: totals.cells.count, depth: totals.delay });
  expect(statements.reduce((sum, { cells }) => sum + cells, 0)).toBe(count);
  expect(Math.max(...statements.map(({ arrival }) => arrival))).toBe(depth);
  const { LUT1 = 0, LUT2, LUT3 } = totals.cells.byType;
  expect(LUT1 + LUT2 + LUT3).toBe(count);
  expect(totals.registers).toBeGreaterThan(0);
  expect(totals.rent.exponent).toBeGreaterThan(0);
  expect(units).toEqual({ area: 'LUT', delay: 'levels' });
  expect(notes).toEqual([expect.stringContaining('logic only')]);
});

test('the text speaks of LUTs and levels, and not of gates or area', async () => {
  const at = folderWith({ 'a.blif': small });
  const plain = (await cokernel(at(), 'report', 'a.blif', '--lut', '4')).out;
  const annotated = (await cokernel(at(), 'report', 'a.blif', '--lut', '4', '--annotate')).out;
  expect(plain).toMatch(/^small, in LUTs of 4 inputs[^]*LUTs +2, logic only\n +Delay +1 level\n/);
  expect(annotated).toMatch(/^LUTs +arrival[^]*\n +1 +1 level +4 → 3 +4 \| \.names a b c y/m);
  expect(plain + annotated).not.toMatch(/gates|area/i);
});

test.each(['blif', 'v'])(
  'a .%s netlist is equivalent, and the same on any threads',
  async (kind) => {
    const at = folderWith({ 'a.blif': randomModel(3, 80) });
    for (const jobs of ['1', '2']) {
      const args = ['map', 'a.blif', '--lut', '4', '--jobs', jobs, '-o', `${jobs}.${kind}`];
      expect((await (jobs === '1' ? cokernel : built)(at(), ...args)).status).toBe(0);
    }
    expect(readFileSync(at(`2.${kind}`), 'utf8')).toBe(readFileSync(at(`1.${kind}`), 'utf8'));
    expect((await cokernel(at(), 'equiv', 'a.blif', `1.${kind}`)).out).toMatch(/^equivalent/);
  },
);

test('the nearest setting decides between LUTs and cells', async () => {
  const configurations = { same: {}, cells: { lut: 0 }, chip: { library: 'nand.genlib' } };
  const at = folderWith({
    'a.blif': small,
    'nand.genlib': nandLibrary,
    'cokernel.json': JSON.stringify({ lut: 5, configurations }),
  });
  const libraryWith = async (...flags: string[]) =>
    (await reportIn(at(), ...flags)).settings.library;
  expect(await libraryWith('--config', 'same')).toBe('lut5');
  expect(await libraryWith('--config', 'cells')).toBe('generic');
  expect(await libraryWith('--config', 'chip')).toBe('nand');
  expect(await libraryWith('--config', 'chip', '--lut', '2')).toBe('lut2');
  expect(await libraryWith('--lib', 'nand.genlib')).toBe('nand');
});

test('with both, the library gives the cells that a netlist instantiates', async () => {
  const netlist =
    '.model m\n.inputs a b\n.outputs y\n.gate nand a=a b=b O=t\n.gate inv a=t O=y\n.end\n';
  const at = folderWith({ 'a.blif': netlist, 'nand.genlib': nandLibrary });
  const { partial, totals } = await reportIn(at(), '--lib', 'nand.genlib', '--lut', '2');
  expect([partial, totals.luts]).toEqual([false, { k: 2, count: 1, depth: 1 }]);
});

test('explain offers no cells', async () => {
  const at = folderWith({ 'a.blif': small });
  const cellsWith = async (...flags: string[]) =>
    JSON.parse((await cokernel(at(), 'explain', 'a.blif', '--signal', 'z', '--json', ...flags)).out)
      .cells;
  expect(await cellsWith()).not.toEqual([]);
  expect(await cellsWith('--lut', '4')).toEqual([]);
});

test('a size that no LUT has is refused', async () => {
  const at = folderWith({ 'a.blif': small });
  for (const size of ['1', '9', 'six']) {
    const { status, error } = await cokernel(at(), 'report', 'a.blif', '--lut', size);
    expect([status, error]).toEqual([2, expect.stringContaining('from 2 to 8')]);
  }
  const configured = folderWith({ 'a.blif': small, 'cokernel.json': '{ "lut": 9 }' });
  const { error } = await cokernel(configured(), 'report', 'a.blif');
  expect(error).toMatch(/cokernel\.json:1:10: error: 'lut' is a whole number from 2 to 8/);
});

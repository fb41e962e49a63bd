import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith } from '../analysis/scratch';
import { cokernel } from './command';

async function layoutOf(text: string, layout = {}) {
  const at = folderWith({ 'm.v': text, 'cokernel.json': JSON.stringify({ layout }) });
  const { out } = await cokernel(at(), 'place', 'm.v', '--buffers', '--effort', 'fast', '--json');
  return JSON.parse(out).layout;
}

const sum = (map: number[][]) => map.flat().reduce((one, other) => one + other);

test('the plan has each inserted buffer in its tile, beside the predicted ones', async () => {
  const text = readFileSync('examples/alu.v', 'utf8');
  const { bufferPlan, buffers, width } = await layoutOf(text, { wireResistance: 0.02 });
  const { plannedTiles, insertedTiles, tileWidth, tileHeight, planned, usedShare } = bufferPlan;
  const counted = plannedTiles.map((row) => row.map(() => 0));
  for (const { x, y } of buffers.cells) {
    counted[Math.floor(y / tileHeight)][Math.floor(x / tileWidth)]++;
  }
  expect(buffers.count).toBeGreaterThan(0);
  expect(insertedTiles).toEqual(counted);
  expect(tileWidth * plannedTiles[0].length).toBeCloseTo(width, 2);
  expect(sum(plannedTiles)).toBeCloseTo(planned, 2);
  expect(usedShare * planned + bufferPlan.overflow).toBeCloseTo(buffers.count, 2);
});

test('a design without a Rent exponent has a reason in place of a plan', async () => {
  const { bufferPlan } = await layoutOf(
    'module m(input a, b, output y); assign y = a & b; endmodule',
  );
  expect(bufferPlan).toEqual({ reason: 'there is no Rent exponent: too few cells' });
});

import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packageNeighbour } from './vsix';
import { eventually, useWorkbench } from './workbench';

// Extensions load in the order of their names, and the last grammar for a language wins: here, ours.
const workbench = useWorkbench(async (scratch) => [
  await packageNeighbour(join(scratch, 'neighbour'), 'another'),
]);

test("another Verilog extension's highlighting stays", async () => {
  const [comment, plainText] = ['rgb(106, 153, 85)', 'rgb(204, 204, 204)'];
  await workbench.open('interrupt.v');
  await eventually(async () => expect(await workbench.colourOf('assign')).toBe(comment));
  expect(await workbench.colourOf('// Decides')).toBe(plainText);
  await workbench.screenshot('neighbour');
});

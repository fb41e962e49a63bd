import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { settledFigures } from './figures';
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

test('its outline is the only one, and our figures and hover stay', async () => {
  expect((await settledFigures(workbench)).hints).not.toEqual([]);
  expect(await eventually(() => workbench.symbols())).toEqual(['from_neighbour']);
  await workbench.moveTo('assign <|>irq');
  await workbench.hover(/kernel/i);
});

test('what both could report shows once, and what takes a synthesizer still shows', async () => {
  await workbench.run('View: Focus Problems');
  await workbench.moveTo('<|>endmodule');
  await workbench.page.keyboard.insertText('wire x = oops;\nmissing u (x);\n');
  await eventually(async () =>
    expect(await workbench.problems()).toEqual([
      expect.stringContaining('The neighbour misses oops'),
      expect.stringContaining("'missing'"),
    ]),
  );
  await workbench.screenshot('neighbour-problems');
});

test('settings bring our lint and navigation back', async () => {
  mkdirSync(join(workbench.folder, '.vscode'));
  const settings = { 'cokernel.lint': 'on', 'cokernel.navigation': 'on' };
  writeFileSync(join(workbench.folder, '.vscode', 'settings.json'), JSON.stringify(settings));
  await eventually(async () =>
    expect(await workbench.problems()).toContainEqual(expect.stringContaining("'oops' is not")),
  );
  await workbench.page.keyboard.insertText('\n');
  await eventually(async () => expect(await workbench.symbols()).toContain('irq'));
});

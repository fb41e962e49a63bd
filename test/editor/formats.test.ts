import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectOneFindingAndStale, settledFigures } from './figures';
import { eventually, useWorkbench } from './workbench';

const workbench = useWorkbench();

const toggle = `# Toggles while both inputs are high.
INPUT(a)
INPUT(b)
OUTPUT(q)

q = DFF(next)
idle = NAND(a, b)
next = XNOR(q, idle)
`;

const expectColoursToDiffer = (...texts: string[]) =>
  eventually(async () => {
    const colours = await Promise.all(texts.map((text) => workbench.colourOf(text)));
    expect(new Set(colours).size).toBe(texts.length);
  });

test('a PLA has colours, a lens, hints and hovers', async () => {
  await workbench.open('seven-segment.pla');
  await settledFigures(workbench);
  await expectColoursToDiffer('.ilb', '1111110', '# A decimal');
  await workbench.screenshot('pla-figures');
  await workbench.moveTo('c d <|>e f');
  expect(await workbench.hover(/cofactor/i)).toMatch(/kernel.*cofactor.* d3 .* d0/i);
  await workbench.enlargeHover();
  await workbench.screenshot('pla-hover');
});

test('a short row gets one finding, and the figures stay', async () => {
  await workbench.page.keyboard.press('Escape');
  const before = await settledFigures(workbench);
  await workbench.run('View: Focus Problems');
  await workbench.moveTo('1001 1111011<|>');
  await workbench.page.keyboard.type('\n101 11');
  await expectOneFindingAndStale(workbench, before);
  await workbench.screenshot('pla-half-typed');
  await workbench.run('File: Revert File');
  await workbench.run('View: Hide Panel');
});

test('a bench file has colours, a lens, hints and hovers', async () => {
  writeFileSync(join(workbench.folder, 'toggle.bench'), toggle);
  await workbench.open('toggle.bench');
  const { hints } = await settledFigures(workbench);
  expect(hints.map(({ code }) => code.split(' ')[0])).toEqual(['q', 'idle', 'next']);
  await expectColoursToDiffer('NAND', 'idle', '# Toggles');
  await workbench.moveTo('<|>idle =');
  expect(await workbench.hover(/NAND2/)).toContain('~(a & b)');
  await workbench.screenshot('bench-hover');
});

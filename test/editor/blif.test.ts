import { expect, test } from 'vitest';
import { expectOneFindingAndStale, literalsIn, settledFigures } from './figures';
import { eventually, useWorkbench } from './workbench';

// One sitting at the editor: each test goes on from where the last one left it.
const workbench = useWorkbench();

test('highlights, and shows lenses and hints', async () => {
  await workbench.open('alarm.blif');
  const { lenses, hints } = await settledFigures(workbench);
  expect(lenses.map(literalsIn)).toEqual([22, 19]);
  expect(hints.map(({ code }) => code.split(' ').at(-1))).toEqual(['siren', 'ready']);
  await eventually(async () => {
    const colours = ['.inputs', '1--1-1-', '# A burglar'].map((text) => workbench.colourOf(text));
    expect(new Set(await Promise.all(colours)).size).toBe(3);
  });
  await workbench.screenshot('blif-figures');
});

test('the hover lists kernels and cofactors', async () => {
  await workbench.moveTo('panic <|>siren');
  const hover = await workbench.hover(/cofactor/i);
  await workbench.enlargeHover();
  await workbench.screenshot('blif-hover');
  expect(hover).toMatch(/kernel.* night \W away /i);
  expect(hover).toMatch(/kernel.* door \W window \W motion /i);
  expect(hover).toMatch(/cofactor.* armed .* panic/i);
});

test("a command lists the module's statements, and goes to one", async () => {
  await workbench.page.keyboard.press('Escape');
  await workbench.run('Cokernel: Show Where the Area Goes');
  const entry = workbench.page.locator('.quick-input-list-entry', { hasText: /ready.*gate/ });
  await entry.waitFor();
  await workbench.screenshot('blif-report');
  await entry.click();
  await workbench.page.locator('.statusbar', { hasText: /Ln 1[56],.*selected/ }).waitFor();
});

test('the quick fix rewrites the .names into smaller ones, and the lens follows', async () => {
  await workbench.moveTo('panic <|>siren');
  await workbench.quickFix('Factor this expression');
  await workbench.save();
  // Each new .names adds the literal that reads its output. The other output has one of 3 literals.
  const added = workbench.saved().match(/^\.names/gm)!.length - 2;
  const rows = workbench.saved().match(/^[-01]+(?= [01]$)/gm)!;
  const literals = rows.join('').replaceAll('-', '').length;
  expect(literals).toBe(7 + added + 3);
  await eventually(async () => {
    expect((await workbench.lenses()).map(literalsIn)).toEqual([literals]);
  });
  await settledFigures(workbench);
  await workbench.screenshot('blif-factored');
});

test('a half-typed line gets one finding, and the figures stay', async () => {
  const before = await settledFigures(workbench);
  await workbench.run('View: Focus Problems');
  await workbench.moveTo('.outputs siren ready<|>');
  // At once: the line break alone is a sound edit, whose figures would be the ones to stay.
  await workbench.page.keyboard.insertText('\n.latch siren');
  await expectOneFindingAndStale(workbench, before);
  await workbench.screenshot('blif-half-typed');

  await workbench.run('File: Revert File');
  await eventually(async () => expect(await workbench.problems()).toEqual([]));
  await workbench.run('View: Hide Panel');
  expect(await settledFigures(workbench)).toEqual(before);
});

test('a restarted server gives the same figures', async () => {
  const before = await settledFigures(workbench);
  const cleared = workbench.page.locator('.statusbar-item[aria-label*="No figures yet"]').waitFor();
  await workbench.run('Cokernel: Restart the Server');
  await cleared;
  expect(await settledFigures(workbench)).toEqual(before);
});

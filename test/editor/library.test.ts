import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { libertyLogic, libertyText } from '../language/formats/liberty-texts';
import { eventually, useWorkbench } from './workbench';

const workbench = useWorkbench();

test('the status bar chooses a library, and keeps it when its file breaks', async () => {
  const write = (name: string, text: string) => writeFileSync(join(workbench.folder, name), text);
  const item = workbench.page.locator('.statusbar-item[id="cokernel.cokernel.library"]');
  const shows = (library: string, area: string) =>
    eventually(async () => {
      expect(await item.innerText()).toContain(library);
      expect((await workbench.lenses())[0]).toContain(area);
    });
  write('mine.lib', libertyText(...libertyLogic));
  write('both.v', 'module both(input a, b, output y);\n  assign y = a & b;\nendmodule\n');
  await workbench.open('both.v');
  await shows('generic', '1.5 NAND2');

  await item.click();
  await workbench.page
    .locator('.quick-input-widget .monaco-list-row', { hasText: 'mine.lib' })
    .click();
  await shows('cells', '3 units');

  write('mine.lib', 'library (cells) {');
  await shows('cells (last good)', '3 units');
  await workbench.run('View: Focus Problems');
  await eventually(async () =>
    expect((await workbench.problems()).join()).toContain('The file ends before'),
  );
});

test('the status bar chooses an FPGA, in the settings or in cokernel.json', async () => {
  const item = workbench.page.locator('.statusbar-item[id="cokernel.cokernel.library"]');
  const pick = async (typed: string, label: string) => {
    const row = workbench.page.locator('.quick-input-widget .monaco-list-row', { hasText: label });
    await workbench.page.locator('.quick-input-widget input').fill(typed);
    await row.first().click();
  };
  const clickAndPick = async (typed: string, label: string) => {
    await item.click();
    await pick(typed, label);
  };
  const shows = (name: string, lens: string) =>
    eventually(async () => {
      expect(await item.innerText()).toContain(name);
      expect((await workbench.lenses())[0]).toContain(lens);
    });
  await workbench.open('both.v');
  await clickAndPick('FPGA', 'FPGA…');
  await workbench.page.locator('.quick-input-title', { hasText: 'Target and device' }).waitFor();
  await pick('hx8k', 'iCE40HX8K');
  await shows('iCE40HX8K', '1 of 7,680 LUTs');

  await clickAndPick('No FPGA', 'No FPGA…');
  await workbench.page.locator('.quick-input-title', { hasText: 'Cell library' }).waitFor();
  await pick('generic', 'generic');
  await shows('generic', '1.5 NAND2');

  const file = join(workbench.folder, 'cokernel.json');
  writeFileSync(file, '{ "device": "up5k" }');
  await shows('iCE40UP5K', '1 of 5,280 LUTs');
  await clickAndPick('a35t', 'XC7A35T');
  await shows('XC7A35T', '1 of 20,800 LUTs (estimate)');
  expect(readFileSync(file, 'utf8')).toBe('{ "device": "XC7A35T" }');
});

test('the status bar chooses a special target', async () => {
  const item = workbench.page.locator('.statusbar-item[id="cokernel.cokernel.library"]');
  const row = (hasText: string) =>
    workbench.page.locator('.quick-input-widget .monaco-list-row', { hasText }).first();
  writeFileSync(join(workbench.folder, 'cokernel.json'), '{}');
  await workbench.open('steering.v');
  await eventually(async () => expect(await item.innerText()).toContain('generic'));
  await item.click();
  await row('Special target…').click();
  await row('act1').waitFor();
  expect(await row('iCE40').count()).toBe(0);
  expect(await row('No special target…').count()).toBe(1);
  await workbench.screenshot('special-targets');
  await row('ecl').click();
  await eventually(async () => expect((await workbench.lenses())[0]).toContain('2 ECL'));
  await workbench.screenshot('special-target-figures');
});

test('a command lists the untestable faults, and goes to their lines', async () => {
  await workbench.open('selector.v');
  await workbench.run('Cokernel: Show Untestable Stuck-at Faults');
  const row = workbench.page.locator('.quick-input-widget .monaco-list-row', {
    hasText: 'both stuck at 0',
  });
  expect(await row.innerText()).toContain('redundant · selector.v:10');
  await workbench.screenshot('untestable-faults');
  await workbench.page.keyboard.press('Enter');
  await workbench.page.locator('.statusbar', { hasText: 'Ln 10,' }).waitFor();
});

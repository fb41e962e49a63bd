import { writeFileSync } from 'node:fs';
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

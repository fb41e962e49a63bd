import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { accumulator } from '../../analysis/timing/design';
import { eventually, type Workbench } from '../workbench';
import { expectCursorOn, focusText, openView, startWith } from './panels';

/** What all panels have in common, tried on one. Each test goes on from the last. */
export function testFollowing(workbench: Workbench) {
  let frame;
  const expectText = (selector: string, expected: RegExp) =>
    eventually(async () => expect(await frame.locator(selector).innerText()).toMatch(expected));
  const product = () => frame.getByText('mac.v:9').first();

  test('without a design, a view says what to do', async () => {
    frame = await openView(workbench, 'timing');
    await expectText('body > .notice', /Open a Verilog or BLIF file/);
  });

  test('a view follows the cursor from module to module, unless it is pinned', async () => {
    await startWith(workbench, 'mac.v', accumulator);
    frame = await openView(workbench, 'timing');
    await expectText('header .module', /^mac$/);
    await workbench.moveTo('assign r<|>');
    await expectText('header .module', /^times$/);
    await frame.getByLabel('Pin').check();
    await focusText(workbench);
    await workbench.moveTo('assign y<|>');
    await workbench.page.keyboard.type(' ');
    await frame.locator('header.busy').waitFor();
    await frame.locator('header:not(.busy)').waitFor();
    await expectText('header .module', /^times$/);
    await frame.getByLabel('Pin').uncheck();
    await expectText('header .module', /^mac$/);
  });

  test('a click that leads into a child leaves the view on the parent', async () => {
    await product().click();
    await expectCursorOn(workbench, 9);
    await frame.locator('header:not(.busy)').waitFor();
    await expectText('header .module', /^mac$/);
  });

  test('over a broken text the last picture stays, and a click follows its line', async () => {
    await workbench.page.keyboard.press('Control+Home');
    await workbench.page.keyboard.press('End');
    await workbench.page.keyboard.insertText('\n  wire ;');
    await expectText('header .state', /Mend the syntax error on line 2 of mac.v/);
    await product().click();
    await expectCursorOn(workbench, 10);
    await frame.locator('[aria-current=true]', { hasText: 'mac.v:9' }).first().waitFor();
    await expectText('header .state', /Mend the syntax error/);
    await workbench.screenshot('view-broken');
  });

  test("a click opens a child's file in a tab that replaces no preview", async () => {
    const ports = '(input a, b, output y);';
    const inner = `module inner${ports}\n  assign y = a ^ b;\nendmodule\n`;
    writeFileSync(join(workbench.folder, 'inner.v'), inner);
    await startWith(workbench, 'outer.v', `module outer${ports}\n  inner u(a, b, y);\nendmodule\n`);
    frame = await openView(workbench, 'timing');
    await frame.getByText('inner.v:2').first().click();
    const tab = workbench.page.locator('.tab', { hasText: 'inner.v' });
    await tab.waitFor();
    expect(await tab.locator('.italic').count()).toBe(0);
    await expectText('header .module', /^outer$/);
  });
}

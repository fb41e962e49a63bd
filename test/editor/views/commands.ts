import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { eventually, type Workbench } from '../workbench';
import { focusText, frameOf, startWith } from './panels';

const design = `module wide(input a, b, c, output y);
  assign y = a & b | a & c;
endmodule

module narrow(input a, b, c, output y);
  assign y = a & b;
endmodule
`;

/** Lenses, the palette's commands and the walkthrough. Each test goes on from the last. */
export function testCommands(workbench: Workbench) {
  const at = (name: string) => join(workbench.folder, name);
  const read = (name: string) => readFileSync(at(name), 'utf8');
  const notice = (text: RegExp) =>
    workbench.page.locator('.notification-toast', { hasText: text }).waitFor();

  async function choose(placeholder: RegExp, label: RegExp) {
    await workbench.page.getByPlaceholder(placeholder).waitFor();
    await workbench.page.locator('.quick-input-list-entry', { hasText: label }).first().click();
  }

  async function saveAs(proposed: string) {
    const input = workbench.page.locator('.quick-input-box input');
    await eventually(async () => expect(await input.inputValue()).toBe(at(proposed)));
    await eventually(async () => {
      if (await input.isVisible()) await workbench.page.keyboard.press('Enter');
      expect(existsSync(at(proposed))).toBe(true);
    });
  }

  test("a lens opens its view on its own module, and the editor's menu opens any", async () => {
    const { page } = workbench;
    await startWith(workbench, 'pair.v', design);
    await workbench.moveTo('module narrow<|>');
    await workbench.clickLens(/gates/);
    const cost = await frameOf(workbench, 'cost');
    await cost.locator('header .module', { hasText: 'wide' }).waitFor();
    await focusText(workbench);
    await page.locator('.editor-actions').getByLabel('Cokernel', { exact: true }).click();
    await page.getByRole('menuitem', { name: 'Open the Function View' }).waitFor();
    await workbench.screenshot('commands-menu');
    await page.keyboard.press('Escape');
  });

  test('two modules are compared, with an input that tells them apart', async () => {
    await workbench.run('View: Close Editors in Other Groups');
    await workbench.run('Cokernel: Compare Two Modules');
    await choose(/The first module/, /^wide/);
    await choose(/compare wide with/, /^narrow/);
    const preview = workbench.page
      .frameLocator('iframe.webview.ready')
      .frameLocator('#active-frame');
    await preview.getByRole('heading', { name: 'Not equivalent' }).waitFor();
    expect(await preview.locator('body').innerText()).toMatch(/4 literals[^]*a=1 b=0 c=1/);
    await workbench.screenshot('commands-compare');
  });

  test('the netlist is exported from the unsaved text, unless that has an error', async () => {
    async function exportNarrow() {
      await workbench.run('Cokernel: Export the Netlist');
      await choose(/The top module/, /^narrow/);
      await choose(/The format/, /^PLA/);
    }
    await focusText(workbench);
    await workbench.moveTo('assign y = <|>a & b;');
    await workbench.page.keyboard.type('~');
    await exportNarrow();
    await saveAs('narrow.logic.pla');
    expect(read('narrow.logic.pla')).toMatch(/^01- 1$/m);
    await notice(/Wrote narrow.logic.pla/);
    rmSync(at('narrow.logic.pla'));
    await focusText(workbench);
    await workbench.page.keyboard.type('z');
    await exportNarrow();
    await workbench.page.getByRole('button', { name: 'OK', exact: true }).click();
    await notice(/was not written. Line 6 of pair.v/);
    await workbench.screenshot('commands-export');
    await workbench.run('File: Revert File');
  });

  test('the top module and the goal go into cokernel.json, whose comments stay', async () => {
    await workbench.run('Cokernel: Choose the Top Module');
    await choose(/nothing instantiates/, /^narrow/);
    await notice(/The top module is narrow/);
    expect(JSON.parse(read('cokernel.json'))).toEqual({ top: 'narrow' });
    await workbench.run('Cokernel: Choose the Goal');
    await choose(/It is now area/, /^area/);
    await eventually(async () =>
      expect(read('.vscode/settings.json')).toContain('"cokernel.goal"'),
    );
    writeFileSync(at('cokernel.json'), '{\n  "goal": "delay" // for now\n}\n');
    await workbench.run('Cokernel: Choose the Goal');
    await choose(/It is now delay/, /^area/);
    await notice(/The goal is area/);
    expect(read('cokernel.json')).toBe('{\n  "goal": "area" // for now\n}\n');
    rmSync(at('cokernel.json'));
  });

  test('the walkthrough opens a copy of an example, and checks off its steps', async () => {
    const { page } = workbench;
    await workbench.run('Notifications: Clear All Notifications');
    await workbench.run('View: Close All Editor Groups');
    await workbench.run('Welcome: Open Walkthrough...');
    await choose(/Select a walkthrough/, /Get Started with Cokernel/);
    const step = (id: string) => page.locator(`.getting-started-step[data-step-id$="#${id}"]`);
    await step('example').click();
    await step('example').getByText('Open interrupt.v').click();
    await page.locator('.codelens-decoration a', { hasText: /gates/ }).first().waitFor();
    await page.keyboard.type(' ');
    await page.locator('.codelens-decoration a', { hasText: /^19 literals/ }).click();
    const view = await frameOf(workbench, 'function');
    await view.locator('.primes', { hasText: 'tick & done & en' }).waitFor();
    for (const id of ['example', 'edit', 'gates'])
      await step(id).locator('.codicon.complete').waitFor();
    await workbench.screenshot('commands-walkthrough');
    // An empty copy closes without a question.
    await page.locator('.view-line', { hasText: 'endmodule' }).click();
    await page.keyboard.press('Control+a');
    await page.keyboard.press('Delete');
    await page.locator('.tab.dirty').waitFor({ state: 'detached' });
  });
}

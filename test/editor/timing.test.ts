import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { accumulator } from '../analysis/timing/design';
import { eventually, useWorkbench } from './workbench';

// One sitting at the editor: each test goes on from where the last one left it.
const workbench = useWorkbench();

const write = (name: string, text: string) =>
  writeFileSync(join(workbench.folder, 'mac', name), text);

beforeAll(() => {
  mkdirSync(join(workbench.folder, 'mac'));
  write('mac.v', accumulator);
  write('mac.sdc', 'create_clock -period 0.6 clk\nset_input_delay 0.1 -clock clk {a b}\n');
  write('cokernel.json', '{ "sdc": "mac.sdc", "top": "mac" }\n');
});

test('a missed period is a finding on the slowest line, and the lens has the slack', async () => {
  await workbench.open('mac.v');
  await workbench.run('View: Focus Problems');
  await eventually(async () => {
    expect((await workbench.lenses())[0]).toMatch(/delay [\d.]+ ns, slack -[\d.]+ ns/);
    expect(await workbench.problems()).toContainEqual(
      expect.stringMatching(/misses the 0.6 ns period of 'clk'.*Ln 9/),
    );
  });
  await workbench.screenshot('timing-missed');
});

test('a command lists the critical path, and each step leads to its line', async () => {
  const { page } = workbench;
  const position = page.locator('[id="status.editor.selection"]');
  await workbench.run('Cokernel: Show the Critical Path');
  const rows = page.locator('.quick-input-widget .monaco-list-row');
  await eventually(async () => {
    expect((await rows.allInnerTexts()).join(' ').replace(/\s+/g, ' ')).toMatch(
      /input [ab].*unit: r.*mac.v:9.*set-up of total/,
    );
  });
  await page.keyboard.press('ArrowDown');
  await eventually(async () => expect(await position.innerText()).toMatch(/Ln 9,/));
  await workbench.screenshot('timing-path');
  await rows.last().click();
  await eventually(async () => expect(await position.innerText()).toMatch(/Ln 2,/));
});

test('the findings follow the SDC file', async () => {
  write('mac.sdc', 'create_clock -period 5 clk\nset_max_fanout 4 mac\n');
  await eventually(async () => {
    expect((await workbench.lenses())[0]).toMatch(/slack [\d.]+ ns/);
    expect(await workbench.problems()).toEqual([expect.stringMatching(/'set_max_fanout'.*Ln 2/)]);
  });
});

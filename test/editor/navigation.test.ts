import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { settledFigures } from './figures';
import { eventually, useWorkbench } from './workbench';

// One sitting at the editor: each test goes on from where the last one left it.
const workbench = useWorkbench();

const lamp = `module lamp #(parameter BITS = 2 * 3) (input clk, reset, input [BITS-1:0] duty, output glow);
  pwm #(.WIDTH(BITS)) dimmer (.clk, .reset, .duty, .out(glow));
\`ifdef SIMULATION
  always @(posedge clk) $display("left_out", duty);
\`endif
endmodule
`;

test('dims inactive code, and lists no problem for it', async () => {
  writeFileSync(join(workbench.folder, 'lamp.sv'), lamp);
  await workbench.open('lamp.sv');
  await settledFigures(workbench);
  await eventually(async () => expect(await workbench.opacityOf('left_out')).toBe(0.5));
  expect(await workbench.opacityOf('dimmer')).toBe(1);
  await workbench.page
    .locator('.statusbar-item[id="status.problems"] a[aria-label*="No Problems"]')
    .waitFor();
});

test('has an outline, and colours names by what they are', async () => {
  const names = await eventually(() => workbench.symbols());
  expect(names).toEqual(['lamp', 'BITS', 'clk', 'reset', 'duty', 'glow', 'dimmer']);
  await eventually(async () =>
    expect(await workbench.colourOf('BITS')).not.toBe(await workbench.colourOf('glow')),
  );
});

test("the hover gives a parameter's value", async () => {
  await workbench.moveTo('(<|>BITS)');
  expect(await workbench.hover(/parameter/)).toContain("6 (32'h6)");
  await workbench.screenshot('navigation');
  await workbench.page.keyboard.press('Escape');
});

test('completes the ports of an instance on a half-typed line', async () => {
  const { page } = workbench;
  await workbench.moveTo('`endif<|>');
  await page.keyboard.type('\npwm other (.clk, .');
  const labels = page.locator('.suggest-widget.visible .monaco-list-row .label-name');
  await eventually(async () =>
    expect(await labels.allInnerTexts()).toEqual(['reset', 'duty', 'out']),
  );
  await workbench.screenshot('completion');
  await page.keyboard.press('Escape');
  await workbench.run('File: Revert File');
});

test('goes to a definition in another file, and renames it in both', async () => {
  const { page } = workbench;
  await workbench.moveTo('.<|>out(');
  await page.keyboard.press('F12');
  await page.locator('.tab.active', { hasText: 'pwm.v' }).waitFor();

  await workbench.open('pwm.v');
  await workbench.moveTo('[WIDTH-1:0] <|>duty');
  await page.keyboard.press('F2');
  await page.locator('.rename-box input:visible').fill('level');
  await page.keyboard.press('Enter');
  await eventually(async () => {
    expect(workbench.saved()).toContain('held <= level;');
    expect(readFileSync(join(workbench.folder, 'lamp.sv'), 'utf8')).toContain('.level(duty),');
  });
});

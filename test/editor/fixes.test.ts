import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { eventually, useWorkbench } from './workbench';

const design = `module unit (
  input clock, go, stop, less, input [1:0] mode, input [31:0] a, b,
  output reg [31:0] total, output reg held, output first, second, third
);
  wire idle = !go && !stop;
  assign first = !(go && less); // kept
  assign second = idle && mode[0];
  assign third = stop & mode[0] | stop & mode[1] | a[0] & b[0] | a[0] & b[1];

  always @(posedge clock) total <= less ? a - b : a + b;

  always @* begin
    if (go) held = stop;
  end
endmodule
`;

const workbench = useWorkbench(undefined, {
  prepare: (folder) => writeFileSync(join(folder, 'unit.v'), design),
});

async function apply(name: string, cursor: string, title: string) {
  await workbench.moveTo(cursor);
  await workbench.offerQuickFix(title);
  await workbench.screenshot(`fixes-${name}`);
  await workbench.quickFix(title);
  await workbench.save();
  return workbench.saved();
}

test('rewrites are applied from the menu', async () => {
  await workbench.open('unit.v');
  expect(await apply('de-morgan', '!(go <|>&&', 'De Morgan')).toContain('!go || !less; // kept');
  expect(await apply('inline', 'wire <|>idle', 'Inline')).not.toContain('idle');
  expect(await apply('share', 'less <|>?', 'Share')).not.toContain('a - b');
});

test('a repair says that it changes behaviour, and ends its finding', async () => {
  const latches = async () => (await workbench.problems()).filter((text) => /latch/.test(text));
  await workbench.run('View: Focus Problems');
  await eventually(async () => expect(await latches()).toHaveLength(1));
  await apply('repair', '<|>held = stop', 'changes behaviour');
  await eventually(async () => expect(await latches()).toEqual([]));
});

test('fix-all applies what shrinks the logic', async () => {
  await workbench.run('Fix All');
  await workbench.page.locator('.tab.active.dirty').waitFor();
  await workbench.save();
  expect(/assign third =([^;]*);/.exec(workbench.saved())![1].match(/[a-z]+/g)).toHaveLength(6);
  await workbench.screenshot('fixes-all');
});

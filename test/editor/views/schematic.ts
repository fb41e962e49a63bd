import { expect, test } from 'vitest';
import { lines } from '../../analysis/designs';
import { eventually, type Workbench } from '../workbench';
import { expectCursorOn, openView, startWith } from './panels';

const design = lines(
  'module timer(',
  '    input clk, load, run,',
  '    input [2:0] start,',
  '    output done',
  ');',
  '  reg [2:0] left;',
  '  wire idle = left == 0;',
  '  always @(posedge clk)',
  '    left <= load ? start : left - run;',
  '  assign done = idle & run;',
  'endmodule',
);

export function testSchematic(workbench: Workbench) {
  let frame;
  const expectStatus = (expected: RegExp) =>
    eventually(async () => expect(await frame.locator('.status').innerText()).toMatch(expected));

  test('it draws the cone at the cursor, and follows an edit', async () => {
    await startWith(workbench, 'timer.v', design);
    frame = await openView(workbench, 'schematic');
    await workbench.moveTo('idle & run<|>');
    await expectStatus(/^Cone of done \(timer.v:10\): 2 gates\.$/);
    await workbench.page.keyboard.insertText(' ^ load');
    await expectStatus(/^Cone of done \(timer.v:10\): 3 gates\.$/);
    expect(await frame.locator('.item.xor').count()).toBe(1);
  });

  test('a boundary grows the cone, and a click on a gate selects its line and keeps it', async () => {
    await frame.getByRole('option', { name: 'Add register left' }).click();
    await expectStatus(/^Cone of done .*: 6 gates\.$/);
    await frame.getByRole('button', { name: 'Fit' }).click();
    await frame.locator('.item.mux').click();
    await expectCursorOn(workbench, 9);
    await frame.locator('.picture[aria-busy=false]').waitFor();
    await expectStatus(/^Cone of done .*: 6 gates\.$/);
  });

  test('as mapped, it draws the cells', async () => {
    await frame.getByLabel('Show').selectOption('mapped');
    await workbench.moveTo('always<|>');
    await expectStatus(/^Cone of the critical path/);
    await frame.getByRole('option', { name: /^DFF left.*on the critical path/ }).waitFor();
    await workbench.screenshot('view-schematic');
  });
}

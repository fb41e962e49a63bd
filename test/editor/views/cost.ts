import { expect, test } from 'vitest';
import { lines } from '../../analysis/designs';
import { eventually, type Workbench } from '../workbench';
import { expectCursorOn, openView, startWith } from './panels';

const oddName = '$(bug)[x](command:y)';

const design = lines(
  `module mac(input clk, input [3:0] a, b, output \\${oddName} );`,
  '  reg [7:0] total;',
  '  wire [7:0] product;',
  '  times unit(a, b, product);',
  '  always @(posedge clk) total <= total ^ product;',
  `  assign \\${oddName} = &total;`,
  'endmodule',
  'module times(input [3:0] p, q, output [7:0] r);',
  '  assign r = p * q;',
  'endmodule',
);

/** Each test goes on from the last. */
export function testCost(workbench: Workbench) {
  let frame;
  const rows = (state = '') => workbench.page.locator(`.sidebar .monaco-list-row${state}`);
  const expectRows = (state, check) =>
    eventually(async () => check(expect(await rows(state).locator('.label-name').allInnerTexts())));

  /** The width of the bar in each line's gutter. */
  const bars = () =>
    workbench.page.evaluate(() => {
      const editor = document.querySelector('.editor-instance .monaco-editor')!;
      const numbers = [...editor.querySelectorAll('.line-numbers')];
      const widths = [...editor.querySelectorAll('.glyph-margin-widgets > *')].flatMap((glyph) => {
        const picture = /base64,([^"]*)/.exec(getComputedStyle(glyph).backgroundImage)?.[1];
        const { y } = glyph.getBoundingClientRect();
        const number = numbers.find((each) => Math.abs(each.getBoundingClientRect().y - y) < 5);
        if (picture === undefined) return [];
        const width = /width="(\d+)"/.exec(atob(decodeURIComponent(picture)))![1];
        return [[number?.textContent, Number(width)]];
      });
      return Object.fromEntries(widths);
    });
  const expectBarsOn = (expected) =>
    eventually(async () => expect(Object.keys(await bars()).map(Number)).toEqual(expected));

  test('a click on a tile of the treemap selects its statement', async () => {
    await startWith(workbench, 'cost.v', design);
    frame = await openView(workbench, 'cost');
    await frame.getByRole('option', { name: /^r\s/ }).click();
    await expectCursorOn(workbench, 9);
  });

  test('the tree in the side bar sorts, leads to a line and follows the cursor', async () => {
    const { page } = workbench;
    await page.locator('.activitybar').getByRole('tab', { name: 'Cokernel' }).click();
    await expectRows('.selected', (names) => names.toEqual(['r']));
    await expectRows('', (names) => names.toEqual(expect.arrayContaining(['mac', oddName])));
    expect(await rows().locator('.codicon-bug, a[href]').count()).toBe(0);
    expect(await rows().nth(1).innerText()).toMatch(/^unit: times\s*[\d.]+ NAND2 \(\d+%\)/);
    await page
      .locator('.sidebar')
      .getByRole('button', { name: /by Registers/ })
      .click();
    await rows().nth(1).filter({ hasText: '8 registers (100%)' }).click();
    await expectCursorOn(workbench, 2);
    await workbench.moveTo('= &<|>total');
    await expectRows('.selected', (names) => names.toEqual([oddName]));
  });

  test('the gutter has wider bars for more area', async () => {
    await workbench.run('Cokernel: Choose the Heat Tint');
    await workbench.page.locator('.quick-input-list').getByText('Area', { exact: true }).click();
    await expectBarsOn([2, 4, 5, 6, 9]);
    const widths = await bars();
    expect(widths[9]).toBeGreaterThan(widths[6]);
    await workbench.screenshot('view-cost');
  });

  test('all three follow an edit, and the bars follow their lines over a broken text', async () => {
    const { keyboard } = workbench.page;
    await keyboard.press('Control+Home');
    await keyboard.press('End');
    await keyboard.insertText('\nreg extra');
    await workbench.page
      .locator('.sidebar')
      .getByText(/Mend the syntax error/)
      .waitFor();
    await expectBarsOn([3, 5, 6, 7, 10]);
    await keyboard.insertText('; (* keep *) wire more = a[0] ^ b[1];');
    await frame.getByRole('row', { name: /^more/ }).waitFor();
    await expectRows('', (names) => names.toContain('more'));
    await expectBarsOn([2, 3, 5, 6, 7, 10]);
  });

  test('the bars are hidden with the other figures, and by their setting', async () => {
    await workbench.run('Cokernel: Hide or Show All Figures');
    await expectBarsOn([]);
    await workbench.run('Cokernel: Hide or Show All Figures');
    await expectBarsOn([2, 3, 5, 6, 7, 10]);
    await workbench.run('Cokernel: Choose the Heat Tint');
    await workbench.page.locator('.quick-input-list').getByText('Off', { exact: true }).click();
    await expectBarsOn([]);
    await workbench.run('View: Close Primary Side Bar');
  });
}

import { expect, test } from 'vitest';
import { lines } from '../../analysis/designs';
import { eventually, type Workbench } from '../workbench';
import { expectCursorOn, openView, startWith } from './panels';

const design = lines(
  'module pick(',
  '    input a, b, c, d,',
  '    input [1:0] mode,',
  '    output y, go',
  ');',
  '  assign y = a & ~b & c | ~b & ~d',
  '           | ~a & b & d | b & c & d;',
  "  assign go = mode == 2'd0 && a",
  "           || mode == 2'd1 && b;",
  'endmodule',
);

export function testFunction(workbench: Workbench) {
  let frame;
  const expectTerms = (expected: string[]) =>
    eventually(async () =>
      expect(await frame.locator('.primes .essential code').allInnerTexts()).toEqual(expected),
    );

  test('it draws the function at the cursor', async () => {
    await startWith(workbench, 'pick.v', design);
    frame = await openView(workbench, 'function');
    await workbench.moveTo('assign <|>y');
    await expectTerms(['~b & ~d', '~a & b & d']);
    expect(await frame.locator('.loop').count()).toBe(5);
    await workbench.screenshot('view-function');
  });

  test('it follows the cursor and an edit', async () => {
    await workbench.moveTo('&& b<|>;');
    await expectTerms(['B && b', 'A && a']);
    await workbench.page.keyboard.insertText(' && c');
    await expectTerms(['A && a', 'B && b && c']);
  });

  test('a click on an atom selects its text', async () => {
    await frame.locator('.legend').getByText("mode == 2'd0").click();
    await expectCursorOn(workbench, 8);
    const selection = workbench.page.locator('[id="status.editor.selection"]');
    expect(await selection.innerText()).toContain('12 selected');
  });
}

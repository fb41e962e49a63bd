import { expect, test } from 'vitest';
import { accumulator } from '../../analysis/timing/design';
import { eventually, type Workbench } from '../workbench';
import { expectCursorOn, focusText, openView, startWith } from './panels';

export function testTiming(workbench: Workbench) {
  test('the worst path is drawn, leads to its lines, and follows an edit', async () => {
    await startWith(
      workbench,
      'paths.v',
      accumulator.replace('mac', 'paths').replaceAll('times', 'by'),
    );
    const frame = await openView(workbench, 'timing');
    const step = (text: string) => frame.getByRole('treeitem').filter({ hasText: text }).first();
    await step('assign r = p * q;').click();
    await expectCursorOn(workbench, 9);
    await frame
      .locator('[role=treeitem][aria-current=true]', { hasText: 'paths.v:9' })
      .first()
      .waitFor();
    const longest = async () =>
      parseFloat((await frame.locator('.summary').innerText()).split(' ')[2]);
    const before = await longest();
    await workbench.screenshot('view-timing');

    await frame.getByLabel('Pin').check();
    await focusText(workbench);
    await workbench.moveTo('p <|>* q');
    await workbench.page.keyboard.press('Delete');
    await workbench.page.keyboard.type('&');
    await eventually(async () => expect(await longest()).toBeLessThan(before));
    await step('set-up of total').click();
    await expectCursorOn(workbench, 2);
  });
}

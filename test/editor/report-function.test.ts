import { expect, test } from 'vitest';
import { lines } from '../analysis/designs';
import { useReportPages } from './report-page';

const openReport = useReportPages();

const design = lines(
  'module top(input clk, a, b, c, d, output y, output reg q);',
  '  assign y = a & ~b & c | ~b & ~d | ~a & b & d | b & c & d;',
  '  always @(posedge clk)',
  '    if (a && b)',
  '      q <= 0;',
  '    else q <= c;',
  'endmodule',
);

test('the Function view ties loops to terms, and follows the menu and the cursor', async () => {
  const report = await openReport({ 'top.v': design });
  const view = await report.view('Function');
  const heading = () => view.locator('.heading').innerText();
  await report.clickLine(2);
  expect(await heading()).toBe('y top.v:2');

  await view.locator('.primes').getByText('~b & ~d').hover();
  expect(await view.locator('.loop.lit .line').count()).toBe(4);
  expect(await view.locator('.truth tr.lit').count()).toBe(4);
  await view.locator('.loop').first().focus();
  await report.page.keyboard.press('ArrowRight');
  expect(await view.locator('.primes .lit code').innerText()).toBe('~a & b & d');
  expect(await view.locator('.loop').count()).toBe(5);
  await view.getByLabel('Primes').selectOption('cover');
  expect(await view.locator('.loop').count()).toBe(3);

  await report.clickLine(5);
  expect(await heading()).toBe('Next state of q top.v:1');
  await view.locator('.tree').getByRole('button', { name: 'b' }).first().press('Enter');
  expect(await report.selectedLine()).toBe(4);
  expect(await heading()).toBe('Next state of q top.v:1');

  await view.locator('.choice select').selectOption({ label: 'y · top.v:2' });
  await view.locator('.heading').click();
  expect(await report.selectedLine()).toBe(2);
  await report.clickLine(7);
  expect(await view.getByRole('status').innerText()).toContain('No function of line 7');
});

import { expect, test } from 'vitest';
import { lines } from '../analysis/designs';
import { nestedDesign } from '../views/cost-design';
import { useReportPages } from './report-page';

const openReport = useReportPages();

test('the treemap and the table of a report lead to the source, by mouse and by keys', async () => {
  const report = await openReport({ 'top.v': nestedDesign });
  const { keyboard } = report.page;
  const view = await report.view('Cost');
  const crumbs = () => view.getByRole('navigation').getByRole('button').allTextContents();
  const names = (rows) => view.locator(`.row${rows} > .name`).allTextContents();

  await view.getByRole('option', { name: /^lane\[1]/ }).click({ position: { x: 9, y: 9 } });
  expect(await report.selectedLine()).toBe(5);
  expect(await crumbs()).toEqual(['top', 'lane[1].unit']);
  await keyboard.press('ArrowRight');
  await keyboard.press('Enter');
  expect(await report.selectedLine()).toBe(14);
  expect(await names('[aria-selected=true]')).toEqual(['r']);
  await keyboard.press('Backspace');
  expect(await crumbs()).toEqual(['top']);

  await report.clickLine(8);
  expect(await view.locator('.tile[aria-selected=true]').innerText()).toMatch(/^odd/);
  await view.getByLabel('Size').selectOption('registers');
  expect(await view.locator('.tile .figure').allInnerTexts()).toEqual(['12 registers (100%)']);

  await view.getByRole('button', { name: 'Registers' }).click();
  const table = view.getByRole('treegrid');
  for (const key of ['Home', 'ArrowRight', 'Enter']) await table.press(key);
  expect(await report.selectedLine()).toBe(2);
  for (const key of ['ArrowLeft', 'ArrowLeft']) await table.press(key);
  expect(await names('[aria-level]')).toEqual(['top']);
});

test('tiles too small for a name can fill the map', async () => {
  const report = await openReport({
    'wide.v': lines(
      'module wide(input clk, input [99:0] d, input a, b, output reg [99:0] q, output y);',
      '  always @(posedge clk) q <= d;',
      '  assign y = ~(a & b);',
      'endmodule',
    ),
  });
  const view = await report.view('Cost');
  const names = () => view.locator('.tile .name').allTextContents();
  expect(await names()).toEqual(['q']);
  await view.getByRole('button', { name: 'Enlarge the small tiles' }).click();
  expect(await names()).toEqual(['y']);
  await report.page.keyboard.press('Backspace');
  expect(await names()).toEqual(['q']);
});

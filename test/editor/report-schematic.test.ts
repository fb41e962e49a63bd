import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { useReportPages } from './report-page';

const openReport = useReportPages();

test('the schematic follows the line, and grows and leads back by keyboard', async () => {
  const report = await openReport({ 'pwm.v': readFileSync('examples/pwm.v', 'utf8') });
  const view = await report.view('Schematic');
  const expectStatus = (text: RegExp) =>
    expect.poll(() => view.locator('.status').innerText(), { timeout: 30_000 }).toMatch(text);
  await expectStatus(/^Cone of the critical path/);
  expect(await view.locator('.band').count()).toBeGreaterThan(0);

  await report.clickLine(13);
  await expectStatus(/^Cone of last \(pwm.v:13\): 1 gate\.$/);
  const picture = view.getByRole('listbox');
  const current = () => picture.locator('[aria-selected=true]').getAttribute('aria-label');
  await picture.press('ArrowLeft');
  expect(await current()).toMatch(/^Add register count/);
  await picture.press('Enter');
  await expectStatus(/^Cone of last .*: 4 gates\.$/);
  expect(await current()).toMatch(/^flip-flop count/);
  await picture.press('Enter');
  expect(await report.selectedLine()).toBe(10);
  expect(await picture.getAttribute('aria-busy')).toBe('false');

  await view.getByRole('button', { name: 'Shrink' }).click();
  await expectStatus(/^Cone of last .*: 1 gate\.$/);

  await picture.press('ArrowLeft');
  await picture.press('Enter');
  await expectStatus(/^Cone of last .*: 4 gates\.$/);
  await picture.press('Enter');
  await report.clickLine(10);
  await expectStatus(/^Cone of count \(pwm.v:10\)/);
  const content = await report.page.content();
  expect(content).toContain('Eclipse Public License - v 2.0');
  expect(content).toContain('Mike Bostock');
});

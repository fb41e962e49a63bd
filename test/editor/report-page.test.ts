import { expect, test } from 'vitest';
import { viewTitles } from '../../protocol/views/messages';
import { lines } from '../analysis/designs';
import { accumulator } from '../analysis/timing/design';
import { useReportPages } from './report-page';

const openReport = useReportPages();

test('the page has the totals and the source, and a view leads to a line in another file', async () => {
  const [parent, child] = accumulator.split(/(?=module times)/);
  const report = await openReport({ 'mac.v': parent, 'parts/times.v': child });
  const { page } = report;
  const gates = Number(/(\d+) gates/.exec(await page.locator('body > header').innerText())![1]);
  const cells = await page.locator('.source .cells').allInnerTexts();
  expect(cells.reduce((sum, text) => sum + Number(text), 0)).toBe(gates);
  await (await report.view('Timing')).getByText('times.v:2').first().click();
  expect(await page.getByLabel('File', { exact: true }).inputValue()).toBe('parts/times.v');
  expect(await report.selectedLine()).toBe(2);
  await page.getByRole('listbox', { name: 'Source' }).press('ArrowUp');
  expect(await report.selectedLine()).toBe(1);
  await report.screenshot('report');
});

test('markup in a name stays text in every view', async () => {
  const name = '</script><script>window.ran=1</script><b>';
  const report = await openReport({
    'odd.v': lines(
      `module odd(input a, \\[x](command:y) , \\<!--<script> , output \\${name} );`,
      `  assign \\${name} = a & \\[x](command:y) | a & \\<!--<script> ;`,
      'endmodule',
    ),
  });
  await report.clickLine(2);
  for (const title of Object.values(viewTitles)) {
    const view = await report.view(title);
    await expect.poll(() => view.textContent(), { timeout: 30_000 }).toContain(name.slice(0, 12));
    expect(await view.locator('script, b, a[href]').count()).toBe(0);
  }
  expect(await report.page.evaluate('window.ran')).toBeUndefined();
});

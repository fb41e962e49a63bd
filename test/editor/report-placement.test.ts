import { expect, test } from 'vitest';
import { accumulator } from '../analysis/timing/design';
import { useReportPages } from './report-page';
import { pictureOf, pointAtCell } from './views/die';

const openReport = useReportPages();

test('the die lights the cells of a line, and leads back by pointer and by keys', async () => {
  const report = await openReport({ 'mac.v': accumulator });
  const { page } = report;
  const view = await report.view('Placement');
  const die = view.locator('.die');
  expect(await view.locator('.rent circle').count()).toBeGreaterThanOrEqual(3);

  const pictures = [await pictureOf(view)];
  const changes = [
    () => view.getByLabel('Colour by').selectOption('slack'),
    () => view.getByLabel('Colour by').selectOption('congestion'),
    () => view.getByLabel('Critical path').check(),
    () => page.emulateMedia({ colorScheme: 'dark' }),
    () => report.clickLine(2),
    () => die.press('+'),
    () => die.press('Shift+ArrowLeft'),
  ];
  for (const change of changes) {
    await change();
    await expect.poll(async () => pictures.includes(await pictureOf(view))).toBe(false);
    pictures.push(await pictureOf(view));
  }
  expect(await view.locator('.lit').innerText()).toMatch(/^8 cells and \d+ nets lit: total/);

  await die.press('0');
  const position = await pointAtCell(view, 'mac.v:9');
  await page.mouse.down();
  await die.hover({ position: { x: position.x + 30, y: position.y } });
  await page.mouse.up();
  expect(await report.selectedLine()).toBe(2);
  await die.click({ position: { x: position.x + 30, y: position.y } });
  expect(await report.selectedLine()).toBe(9);

  await report.clickLine(2);
  await die.press('n');
  expect(await view.locator('.tip').innerText()).toMatch(/^DFF · total \(mac.v:2\)/);
  let line = 2;
  for (const key of ['Left', 'Up', 'Right', 'Down'].flatMap((each) => Array(6).fill(each))) {
    await die.press(`Arrow${key}`);
    line = Number(/mac.v:(\d+)/.exec(await view.locator('.tip').innerText())?.[1] ?? 2);
    if (line !== 2) break;
  }
  await die.press('Enter');
  expect(line).not.toBe(2);
  expect(await report.selectedLine()).toBe(line);
});

import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { accumulator } from '../../analysis/timing/design';
import { eventually, type Workbench } from '../workbench';
import { pointAtCell } from './die';
import { expectCursorOn, openView, startWith } from './panels';

/** Each test goes on from the last. */
export function testPlacement(workbench: Workbench) {
  let view;
  const settingsFile = () => join(workbench.folder, '.vscode', 'settings.json');
  const expectText = (selector: string, expected: RegExp) =>
    eventually(async () => expect(await view.locator(selector).innerText()).toMatch(expected));
  const projectFile = () => join(workbench.folder, 'cokernel.json');
  afterAll(() => [settingsFile(), projectFile()].forEach((file) => rmSync(file, { force: true })));

  test('with placement off, it has the Rent plot and says how to switch it on', async () => {
    await startWith(workbench, 'placed.v', accumulator);
    view = (await openView(workbench, 'placement')).locator('.placement-view');
    await expectText('.notice', /cokernel\.layout\.enabled/);
    await expectText('.rent .figures', /exponent 0\.\d\d, fit R² /);
  });

  test('it has a module above the size placed, and a click on a cell opens its line', async () => {
    mkdirSync(join(workbench.folder, '.vscode'), { recursive: true });
    const settings = { 'cokernel.layout.enabled': true, 'cokernel.layout.mostCells': 10 };
    writeFileSync(settingsFile(), JSON.stringify(settings));
    await expectText('.totals', /^wirelength [\d,]+\sµm, [\d.]+\sns with wires · core/);
    await view.locator('.die').click({ position: await pointAtCell(view, 'placed.v:9') });
    await expectCursorOn(workbench, 9);
    await expectText('.lit', /^\d+ cells lit: r \(unit, placed.v:9\)/);
  });

  test('it follows an edit, and marks the figures of an incremental placement', async () => {
    await workbench.moveTo('assign y = total<|>;');
    await workbench.page.keyboard.insertText(' ^ a[0]');
    await expectText('.totals', /^wirelength ≈/);
    await expectText('.lit', /^1 cell and 3 nets lit: y \(placed.v:6\)/);
    await workbench.screenshot('view-placement');
  });

  test('methods are chosen by pointer and by keys, and the lens keeps to the settings', async () => {
    await view.getByLabel('Placer').selectOption('clusters');
    await view.getByLabel('Route', { exact: true }).press('Space');
    await expectText('.totals', /^routed [\d,]+\sµm, overflow 0/);
    await expectText('.legend', /^Cells by cluster.*routes across/s);
    await expectText('.lit', /^1 cell and 3 routes lit/);
    expect((await workbench.lenses()).join()).toMatch(/wirelength ≈/);
    await workbench.screenshot('view-placement-routes');
  });

  test('a block of the floorplan leads to its instance, and Reset to the settings', async () => {
    await view.getByLabel('Floorplan', { exact: true }).check();
    await expectText('.totals', /^2\sblocks/);
    await view.locator('.die').click({ position: await pointAtCell(view, 'placed.v:4') });
    await expectText('.lit', /^1 block lit: .*placed.v:4/);
    await workbench.screenshot('view-placement-floorplan');
    await view.getByRole('button', { name: 'Reset' }).click();
    await expectText('.totals', /^wirelength ≈/);
  });

  test('a fabric is chosen, and a click on a block opens its line', async () => {
    await view.getByLabel('Fabric').selectOption('island');
    await expectText('.totals', /^on island: wirelength [\d,]+\stiles.*least channel width/);
    await view.locator('.die').click({ position: await pointAtCell(view, 'placed.v:9') });
    await expectText('.lit', /^\d+ blocks and \d+ routes lit: r \(unit, placed.v:9\)/);
    await expectCursorOn(workbench, 9);
    await workbench.moveTo('reg [7:0] <|>total');
    await expectText('.lit', /lit: total/);
    await workbench.screenshot('view-placement-fabric');
    await view.getByLabel('Channel width').selectOption('2');
    await expectText('.legend', /free sites.*open nets \(\d+\)/s);
    await workbench.screenshot('view-placement-open');
    await view.getByRole('button', { name: 'Reset' }).click();
  });

  test('a stack in the settings has its peak on the lens, and a map of each layer', async () => {
    writeFileSync(
      projectFile(),
      JSON.stringify({ layout: { stack: { layers: 4, power: 0.001 } } }),
    );
    await expectText('.legend', /^Tiles by temperature.*°C.*peak [\d,.]+ °C/s);
    const [peak] = /peak [\d,.]+ °C/.exec(await view.locator('.legend').innerText())!;
    await eventually(async () => expect((await workbench.lenses()).join()).toContain(peak));
    await workbench.screenshot('view-placement-stack');
  });
}

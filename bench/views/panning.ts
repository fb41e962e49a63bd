import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator } from 'playwright-core';
import { cokernel, outputOf } from '../commands';
import type { Measurement } from '../suite';
import { withReportPage } from './browser';

// Of the page, where `sweep` runs.
declare const PointerEvent: new (type: string, fields: object) => Event;
declare function requestAnimationFrame(callback: () => void): number;

const LEAST_CELLS = 20_000;
const FRAMES = 180;
const UNITS = 9;

const design = `module product(input clk, input [19:0] a, b, output reg [39:0] y);
  always @(posedge clk) y <= a * b;
endmodule
module chain(input clk, input [39:0] x, output [39:0] y);
  wire [${40 * UNITS + 39}:0] stages;
  assign stages[39:0] = x;
  assign y = stages[${40 * UNITS} +: 40];
  for (genvar i = 0; i < ${UNITS}; i++) begin : stage
    product unit(clk, stages[40 * i +: 20], stages[40 * i + 20 +: 20], stages[40 * i + 40 +: 40]);
  end
endmodule
`;

/** The mean time of a frame while the die is dragged round: whole, and zoomed in. */
export function panningTimes(scratch: string): Promise<Measurement[]> {
  const [source, report] = [join(scratch, 'chain.sv'), join(scratch, 'chain.html')];
  writeFileSync(source, design);
  outputOf(cokernel('report', source, '--top', 'chain', '--effort', 'fast', '--html', report));
  return withReportPage(report, async (page) => {
    await page.getByRole('tab', { name: 'Placement' }).click();
    const view = page.getByRole('tabpanel', { name: 'Placement' });
    const cells = /([\d,]+)\scells/.exec(await view.locator('.totals').innerText())![1];
    if (Number(cells.replaceAll(',', '')) < LEAST_CELLS) throw new Error(`only ${cells} cells`);
    await view.getByLabel('Colour by').selectOption('slack');
    const die = view.locator('.die');
    const measure = async (zoom: string): Promise<Measurement> => ({
      name: `panning ${cells} cells, ${zoom}`,
      unit: 'ms a frame',
      measured: await timeDrag(die),
      peerName: '30 frames a second',
      peer: 1000 / 30,
      target: 1,
    });
    const whole = await measure('the whole die');
    for (const key of '0+++') await die.press(key);
    return [whole, await measure('zoomed in')];
  });
}

async function timeDrag(die: Locator): Promise<number> {
  const { mouse } = die.page();
  const { x, y, width, height } = (await die.boundingBox())!;
  const start = { x: x + width / 2, y: y + height / 2 };
  await mouse.move(start.x, start.y);
  await mouse.down();
  const milliseconds = await die.evaluate(sweep, { ...start, frames: FRAMES });
  const isDragged = (await die.getAttribute('class'))!.includes('dragging');
  await mouse.up();
  if (!isDragged) throw new Error('the die was not dragged');
  return milliseconds / FRAMES;
}

/** Moves the pressed mouse once a frame, twice round a figure of eight. */
async function sweep(
  die: EventTarget,
  { x, y, frames }: { x: number; y: number; frames: number },
): Promise<number> {
  const start = performance.now();
  for (let frame = 1; frame <= frames; frame++) {
    const angle = (4 * Math.PI * frame) / frames;
    const place = { clientX: x + 350 * Math.sin(angle), clientY: y + 250 * Math.sin(2 * angle) };
    die.dispatchEvent(new PointerEvent('pointermove', { pointerId: 1, buttons: 1, ...place }));
    await new Promise<void>((resume) => requestAnimationFrame(resume));
  }
  return performance.now() - start;
}

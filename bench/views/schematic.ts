import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cokernel, outputOf } from '../commands';
import { type Measurement, median } from '../suite';
import { withReportPage } from './browser';

const GATES = 100;
const INPUTS = 16;
const RUNS = 5;

/** Each gate reads the oldest signal that none has read, and a recent one. All feed `y`. */
function design(): string {
  const signals = Array.from({ length: INPUTS }, (_, input) => `x${input}`);
  const lines = [`module mesh(input ${signals.join(', ')}, output y);`];
  const unread = [...signals];
  for (let gate = 0; gate < GATES; gate++) {
    const first = unread.shift()!;
    const recent = signals
      .slice(-13)
      .filter((signal) => signal !== first && !unread.includes(signal));
    const mustJoin = unread.length >= GATES - gate || gate % 8 === 0;
    const earlier = recent.length > 0 ? recent : signals.filter((signal) => signal !== first);
    const second = (mustJoin && unread.shift()) || earlier[(7 * gate) % earlier.length];
    lines.push(`  wire g${gate} = ${first} ${'&^|^'[gate % 4]} ${second};`);
    signals.push(`g${gate}`);
    unread.push(`g${gate}`);
  }
  return [...lines, `  assign y = g${GATES - 1};`, 'endmodule', ''].join('\n');
}

/** In the page: the time since the view was made, once it has its picture. */
const timeWhenDrawn = `new Promise((resolve) => {
  const look = () => document.querySelector('.schematic-view .picture[aria-busy=false]')
    ? resolve(performance.now() - performance.getEntriesByType('navigation')[0].domInteractive)
    : requestAnimationFrame(look);
  look();
})`;

/** The time to the first picture of a new page in a new browser, with the start of the worker. */
export async function schematicTimes(scratch: string): Promise<Measurement[]> {
  const [source, report] = [join(scratch, 'mesh.v'), join(scratch, 'mesh.html')];
  writeFileSync(source, design());
  outputOf(cokernel('report', source, '--html', report));
  const times: number[] = [];
  while (times.length < RUNS) {
    await withReportPage(report, async (page) => {
      times.push(await page.evaluate<number>(timeWhenDrawn));
      const status = await page.locator('.schematic-view .status').innerText();
      if (!status.endsWith(`: ${GATES} gates.`)) throw new Error(`the view says: ${status}`);
    });
  }
  const name = `a schematic of ${GATES} gates`;
  return [
    { name, unit: 'ms', measured: median(times), peerName: 'a second', peer: 1000, target: 1 },
  ];
}

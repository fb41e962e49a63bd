import { expect, test, vi } from 'vitest';
import { lines } from '../analysis/designs';
import { refreshing, startClient } from './client';

const design = (source = 'c') =>
  lines(
    'module top(input [5:0] a, b, input [23:0] c, d, output [6:0] busy, output [24:0] calm);',
    `assign calm = ${source} + d;`,
    'assign busy = a + b;',
    'endmodule',
  );
const idle = { c: { toggles: 0 }, d: { toggles: 0 } };

async function start(stack: unknown, signals = {}) {
  const settings = JSON.stringify({ effort: 'fast', power: { signals }, layout: { stack } });
  const client = await startClient({
    files: { 'a.v': design(), 'cokernel.json': settings },
    capabilities: refreshing,
    initializationOptions: { layout: { enabled: true }, changesSince: 'off' },
  });
  await client.open('a.v', design());
  await client.waitFor('cokernel/status', ({ stage }) => stage === 'layout');
  const lens = async () => (await client.lenses('a.v')).find((title) => /wirelength/.test(title));
  const hotSpots = async () =>
    (await client.diagnostics('a.v')).filter(({ code }) => code === 'hot-spot');
  return { ...client, lens, hotSpots };
}

test('the lens has the peak, and the busy line has the hot spot until the die is even', async () => {
  const client = await start({ power: 0.1 }, idle);
  const { peak } = (await client.report('a.v')).layout!['stack'].temperature;
  expect(await client.lens()).toContain(` with wires, peak ${Number(peak.toFixed(1))} °C`);
  await vi.waitFor(async () => {
    const found = await client.hotSpots();
    expect(found).toMatchObject([{ range: { start: { line: 2 } } }]);
    expect(found[0].message).toMatch(/^A hot spot reaches [\d.]+ °C, [\d.]+ K above the die's/);
  }, 30_000);

  await client.change('a.v', design().replace('assign calm = c + d', 'assign calm = 0'));
  await client.report('a.v', { stage: 'layout' });
  await vi.waitFor(async () => expect(await client.hotSpots()).toEqual([]), 30_000);
  expect(await client.lens()).toMatch(/peak ≈?[\d,.]+ °C$/);
});

test('an even die has no hot spot, though its sides are cool', async () => {
  const client = await start({ power: 0.5, sides: 1e9 });
  const { temperature } = (await client.report('a.v')).layout!['stack'];
  expect(temperature.peak).toBeGreaterThan(temperature.mean + 1);
  expect(await client.hotSpots()).toEqual([]);
});

test('a stack is placed from nothing after an edit, and says why it has no temperature', async () => {
  const client = await start(2);
  await client.change('a.v', design('~c'));
  const report = await client.report('a.v', { stage: 'layout' });
  expect(report).toMatchObject({ revision: 2, layout: { stack: { layers: [{}, {}] } } });
  expect(report).not.toHaveProperty('incremental');
  expect(await client.lens()).toMatch(/with wires, temperature n\/a \(the library has no power/);
});

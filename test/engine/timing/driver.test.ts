import { expect, test } from 'vitest';
import { linearTable } from '../../../engine/library/table';
import { Driver } from '../../../engine/timing/driver';

const STEP = 1.002;

/** A cell of 2 kΩ drives 5 fF of pins through a wire that grows by small steps, from 0.1 µm to 10 cm. */
function sweep(slewPerLoad: number, resistance: number, isUneven: boolean) {
  const [delay, slew] = [linearTable(0.05, 2), linearTable(0.03, slewPerLoad)];
  const arc = { input: 0, output: 0, inputEdge: 0, outputEdge: 0, delay, slew };
  const driver = new Driver();
  const points = [];
  for (let length = 0.1; length < 1e5; length *= STEP) {
    const load = 0.005 + 1.5e-4 * length;
    driver.drive(arc, 0.1, load, resistance * length, isUneven);
    points.push({ arrival: driver.delay + resistance * length * load, slew: driver.slew });
  }
  return points;
}

const growthsOf = (values: number[]) => values.slice(1).map((value, at) => value / values[at]);

test.for(
  [1.5, 2.5, 4].flatMap((slewPerLoad) =>
    [1e-5, 1e-4, 1e-3].flatMap((resistance) =>
      [true, false].map((isUneven) => [slewPerLoad, resistance, isUneven] as const),
    ),
  ),
)('a longer wire is never faster, and nothing jumps: %d ns/pF, %d kΩ/µm, uneven: %s', (wiring) => {
  const points = sweep(...wiring);
  const arrivals = growthsOf(points.map(({ arrival }) => arrival));
  const slews = growthsOf(points.map(({ slew }) => slew));
  expect(Math.min(...arrivals)).toBeGreaterThanOrEqual(1);
  // The fitted waveform, which sets in with the first resistance, is a little faster than the table.
  let slowest = 0;
  const dips = points.map(({ slew }) => slew / (slowest = Math.max(slowest, slew)));
  expect(Math.min(...dips)).toBeGreaterThan(0.97);
  expect(Math.max(...arrivals, ...slews)).toBeLessThan(1.01);
});

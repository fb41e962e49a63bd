import { expect, test } from 'vitest';
import { channelsFault, routeChannels } from '../../../analysis/channels/rows';
import { onThisThread } from '../../../engine/layout/tasks';
import { problemOf } from '../../engine/layout/rows/problems';

/** Two nets that cross between two rows. */
function crossing(sites: number, settings = {}) {
  const fixed = { 0: [0, 0], 1: [1, 0], 2: [0, 1], 3: [1, 1] } as const;
  const problem = problemOf({
    rows: 2,
    sites,
    cells: [1, 1, 1, 1],
    nets: [
      [0, 3],
      [1, 2],
    ],
    fixed,
  });
  const names = { nameOfCell: String, nameOfNet: (net: number) => ['rising', 'falling'][net] };
  const rows = { problem, placement: problem.given, ...names };
  return routeChannels(rows, settings, onThisThread).then(({ channels }) => channels);
}

test('a cycle between two rows names its channel and its nets', async () => {
  const report = await crossing(2);
  expect(report.complete).toBe(false);
  expect(channelsFault(report)).toMatch(/in channel 1, .*\(rising above falling above rising\)/);
});

test('one more column breaks it, unless doglegs are off', async () => {
  expect(channelsFault(await crossing(3))).toBeUndefined();
  expect((await crossing(3, { doglegs: false })).complete).toBe(false);
});

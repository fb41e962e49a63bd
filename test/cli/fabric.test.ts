import { expect, test } from 'vitest';
import { cokernel } from './command';

test('an island has the wires and switches that its boxes add up to', async () => {
  const { out } = await cokernel('.', 'fabric', 'island', '--blocks', '4', '--channel-width', '3');
  // Four corners, four edges and the middle; a logic site's four inputs and its output on four sides; a pad's three pins.
  const switchesForEachTrack = 4 * 1 + 4 * 3 + 6 + 4 * 8 + 16 * 3;
  expect(out).toContain('island: 2 × 2 tiles, 4 logic sites, 16 pads');
  expect(out).toContain(`At 3 tracks: 36 wires, ${3 * switchesForEachTrack} switches`);
});

test('a channel width is a whole number from 1', async () => {
  const { status, error } = await cokernel('.', 'fabric', 'island', '--channel-width', '0');
  expect([status, error]).toEqual([2, expect.stringContaining('from 1 to 1000')]);
});

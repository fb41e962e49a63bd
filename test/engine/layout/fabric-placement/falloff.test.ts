import { expect, test } from 'vitest';
import { DEPOPULATED, fabricFor, HIERARCHY, ISLAND } from '../../../../engine/layout/fabric/fabric';
import { falloffOf } from '../../../../engine/layout/fabric-placement/falloff';

const [island, depopulated, hierarchy] = [ISLAND, DEPOPULATED, HIERARCHY].map((description) =>
  falloffOf(fabricFor(description, { logic: 16, pads: 4 })),
);

test('on a hierarchy a distance is the edges of the routing graph', () => {
  expect([1, 5].map(hierarchy.baseOf)).toEqual([4, 8]);
});

test('on an island the weights are level near a site, and a power far from it', () => {
  expect(island.baseOf(2) / island.baseOf(1)).toBeLessThan(1.03);
  expect(island.baseOf(200) / island.baseOf(100)).toBeCloseTo(2, 1);
});

test('the weights widen with the gap between sites', () => {
  expect(depopulated.baseOf(6)).toBeCloseTo(island.baseOf(3));
});

test('at the highest exponent a diagonal neighbour is still likely, and no weight is 0', () => {
  const weightOf = (distance: number) => island.baseOf(distance) ** -island.mostExponent;
  expect(weightOf(2) / weightOf(1)).toBeGreaterThan(0.2);
  expect(weightOf(2 ** 15)).toBeGreaterThan(0);
});

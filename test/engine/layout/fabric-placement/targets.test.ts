import { describe, expect, test } from 'vitest';
import { type Fabric, siteDistancesOf } from '../../../../engine/layout/fabric/fabric';
import { reachOf } from '../../../../engine/layout/fabric-placement/reach';
import { Targets } from '../../../../engine/layout/fabric-placement/targets';
import { Random } from '../../../../engine/random';
import { FABRICS } from './subjects';

const DRAWS = 20_000;

/** By Pearson's chi-square, within five standard deviations. */
function expectChances(targets: Targets, from: number, weights: number[]) {
  const random = new Random(from);
  const counts = weights.map(() => 0);
  for (let draw = 0; draw < DRAWS; draw++) counts[targets.draw(from, random)]++;
  expect(counts.map((count) => count > 0)).toEqual(weights.map((weight) => weight > 0));
  const total = weights.reduce((sum, weight) => sum + weight);
  const terms = weights.flatMap((weight, site) => {
    const expected = (DRAWS * weight) / total;
    return weight > 0 ? [(counts[site] - expected) ** 2 / expected] : [];
  });
  const chiSquare = terms.reduce((sum, term) => sum + term);
  expect(chiSquare).toBeLessThan(terms.length + 5 * Math.sqrt(2 * terms.length));
}

const weightsFrom = ({ types, x, y }: Fabric, from: number, weightOf: (site: number) => number) =>
  Array.from(types, (type, site) =>
    type === types[from] && (x[site] !== x[from] || y[site] !== y[from]) ? weightOf(site) : 0,
  );

describe.each(FABRICS)('on %s', (_, fabric) => {
  test('a site that is not locked is drawn by the weight of its distance', () => {
    const distances = siteDistancesOf(fabric);
    const isLocked = fabric.types.map((_, site) => Number(site % 7 === 3));
    const targets = new Targets(fabric, distances, isLocked);
    targets.weigh((distance) => distance ** -1.5);
    for (const from of [0, 15, fabric.siteCount - 2]) {
      const weightOf = (site: number) =>
        (1 - isLocked[site]) * distances.between(from, site) ** -1.5;
      expectChances(targets, from, weightsFrom(fabric, from, weightOf));
    }
  });

  test('all sites in the window are alike, and none beyond it is drawn', () => {
    const distances = siteDistancesOf(fabric);
    const reach = reachOf(fabric, 'window', distances);
    reach.adapt({ step: 1, temperature: 1, range: 4.5 }, []);
    const targets = new Targets(fabric, reach.distances, new Uint8Array(fabric.siteCount));
    targets.weigh((distance, type) => reach.weightOf(distance, type));
    const { x, y, description } = fabric;
    for (const from of [15, fabric.siteCount - 2]) {
      const gapTo = (site: number) =>
        description.kind === 'island'
          ? Math.max(Math.abs(x[site] - x[from]), Math.abs(y[site] - y[from]))
          : distances.between(from, site);
      expectChances(
        targets,
        from,
        weightsFrom(fabric, from, (site) => Number(gapTo(site) <= 4)),
      );
    }
  });
});

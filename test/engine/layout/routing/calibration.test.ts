import { expect, test } from 'vitest';
import { Budget } from '../../../../engine/budget';
import { biasOf } from '../../../../engine/layout/donath';
import { correlationOf } from '../../../../engine/layout/estimates/correlation';
import { estimate } from '../../../../engine/layout/estimates/estimate';
import { routeGlobally } from '../../../../engine/layout/routing/global';
import { Random } from '../../../../engine/random';
import { graphOf } from '../netlists';

/** Twelve tiles by twelve, with short nets that gather in the middle. */
function inputOf(trackShare: number) {
  const random = new Random(1);
  const objects = 2400;
  const nets = Array.from({ length: objects / 3 }, (_, net) => [3 * net, 3 * net + 1, 3 * net + 2]);
  const axis = () =>
    Float64Array.from(
      nets.flatMap((pins) => {
        const middle = random.below(200) + random.below(200);
        return pins.map(() => middle + random.below(80));
      }),
    );
  const rows = { left: 0, bottom: 0, rows: 48, rowHeight: 10, sites: 480, siteWidth: 1 };
  return {
    problem: {
      graph: graphOf(objects, nets),
      core: { ...rows, blockages: [] },
      widths: new Float64Array(objects).fill(1),
      heights: new Float64Array(objects).fill(10),
    },
    placement: { x: axis(), y: axis() },
    technology: { trackShare },
  };
}

test('the predicted length follows the detours that crowding causes', () => {
  const roomy = estimate(inputOf(1), new Budget());
  expect(roomy.congestion.overfull).toBe(0);
  expect(roomy.predictedRouted / roomy.steiner).toBeCloseTo(1.01, 2);
  const input = inputOf(roomy.congestion.peakDemand / 1.6);
  const { steiner, predictedRouted } = estimate(input, new Budget());
  const { length } = routeGlobally(input, new Budget());
  expect(length / steiner).toBeGreaterThan(1.05);
  expect(Math.abs(predictedRouted - length)).toBeLessThan(length - steiner);
  expect(Math.abs(predictedRouted / length - 1)).toBeLessThan(0.1);
});

test.for([1, 0.6])('the congestion map foretells the routed use with %d of the tracks', (share) => {
  const input = inputOf(share);
  const { uses } = estimate(input, new Budget()).congestion;
  expect(correlationOf(uses, routeGlobally(input, new Budget()).tileUses)).toBeGreaterThan(0.95);
});

test("Donath's bias falls with the exponent, only as far as it was fitted", () => {
  expect(biasOf(0.5)).toBeGreaterThan(biasOf(0.7));
  expect(biasOf(0)).toBeCloseTo(biasOf(0.5));
  expect(biasOf(1)).toBeCloseTo(biasOf(0.7));
});

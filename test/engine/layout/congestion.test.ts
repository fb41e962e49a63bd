import { expect, test } from 'vitest';
import { Budget } from '../../../engine/budget';
import { estimate } from '../../../engine/layout/estimates/estimate';
import { type RoutingLayer, tracksOf } from '../../../engine/layout/estimates/technology';
import { HypergraphBuilder } from '../../../engine/layout/partition/hypergraph';
import { Random } from '../../../engine/random';

/** Three tiles by two, each 40 µm square with 70% of 3,200 µm of track each way. */
const core = {
  left: 100,
  bottom: -40,
  rows: 8,
  rowHeight: 10,
  sites: 120,
  siteWidth: 1,
  blockages: [],
};

/** A net lists its pins' `x` and `y` in turn, from the core's corner. */
function estimateOf(nets: number[][]) {
  const all = nets.flat();
  const builder = new HypergraphBuilder(all.length / 2, nets.length, all.length / 2);
  let object = 0;
  for (const net of nets) {
    for (let pin = 0; pin < net.length; pin += 2) builder.addPin(object++);
    builder.endNet(1);
  }
  const along = (axis: number, origin: number) =>
    Float64Array.from(
      all.filter((_, index) => index % 2 === axis),
      (value) => origin + value,
    );
  const placement = { x: along(0, core.left), y: along(1, core.bottom) };
  return estimate({ problem: { graph: builder.finish(), core }, placement }, new Budget());
}

const wireOf = (uses: Float64Array) => Array.from(uses, (use) => Math.round(use * 2240e3) / 1e3);

test('a straight wire lies in the tiles that it crosses, and not beyond the core', () => {
  const { congestion, steiner } = estimateOf([[-2.5, 20, 90, 20]]);
  expect(steiner).toBe(92.5);
  expect(wireOf(congestion.horizontal)).toEqual([40, 40, 10, 0, 0, 0]);
  expect(wireOf(congestion.vertical)).toEqual([0, 0, 0, 0, 0, 0]);
  expect(congestion.peak).toBeCloseTo(40 / 2240);
  expect(congestion.mean).toBeCloseTo(15 / 2240);
});

test('a wire with a bend is spread over its box', () => {
  const { horizontal, vertical } = estimateOf([[20, 30, 100, 70]]).congestion;
  expect(wireOf(horizontal)).toEqual([5, 10, 5, 15, 30, 15]);
  expect(wireOf(vertical)).toEqual([2.5, 5, 2.5, 7.5, 15, 7.5]);
});

test('the tiles hold all of the Steiner wirelength', () => {
  const random = new Random(1);
  const pin = () => [random.below(121), random.below(81)];
  const nets = Array.from({ length: 50 }, () =>
    Array.from({ length: 2 + random.below(12) }, pin).flat(),
  );
  const { congestion, steiner, halfPerimeter } = estimateOf(nets);
  const wire = [...congestion.horizontal, ...congestion.vertical].reduce(
    (sum, use) => sum + 2240 * use,
    0,
  );
  expect(wire).toBeCloseTo(steiner, 6);
  expect(steiner).toBeGreaterThan(halfPerimeter);
});

test('overfull tiles that touch are one region, and the worst region comes first', () => {
  const bundle = (count: number, net: number[]) => new Array(count).fill(net);
  const { congestion, congestedRegions } = estimateOf([
    ...bundle(70, [0, 20, 40, 20]),
    ...bundle(84, [100, 0, 100, 80]),
  ]);
  expect(congestion.overfull).toBe(3);
  expect(congestedRegions).toMatchObject([
    { tiles: 2, peak: expect.closeTo(1.5), box: { left: 180, bottom: -40, right: 220, top: 40 } },
    { tiles: 1, peak: expect.closeTo(1.25), box: { left: 100, bottom: -40, right: 140, top: 0 } },
  ]);
  expect([...congestedRegions[0].netLengths]).toEqual([
    ...new Array(70).fill(0),
    ...new Array(84).fill(80),
  ]);
});

test('no nets need no wire, and no library gives no delay', () => {
  expect(estimateOf([])).toMatchObject({
    steiner: 0,
    congestion: { peak: 0, mean: 0 },
    congestedRegions: [],
    timing: { reason: 'the netlist has no library' },
  });
});

test("the supply is the LEF's, without the cells' own layer if it can be spared", () => {
  const layers = [1, 0.5, 0.25, 2].map((pitch, index): RoutingLayer => ({
    pitch,
    direction: index % 2 ? 'vertical' : 'horizontal',
  }));
  const tracks = (count: number) => tracksOf({ layers: layers.slice(0, count) }, 5);
  expect(tracks(4)).toEqual({ horizontal: 4, vertical: 2.5, source: 'LEF' });
  expect(tracks(2)).toEqual({ horizontal: 1, vertical: 2, source: 'LEF' });
  expect(tracks(1)).toEqual({ horizontal: 4, vertical: 4, source: 'default' });
});

import { expect, test } from 'vitest';
import { Budget } from '../../../engine/budget';
import { estimate } from '../../../engine/layout/estimates/estimate';
import { type RoutingLayer, tracksOf } from '../../../engine/layout/estimates/technology';
import { HypergraphBuilder } from '../../../engine/layout/partition/hypergraph';
import { pointsIn } from './netlists';

/** Three tiles by two, each 40 µm square with room for 56 wires on each edge. */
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
function estimateOf(nets: number[][], shape = {}, macro?: number) {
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
  const problem = pointsIn({ ...core, ...shape }, builder.finish());
  if (macro !== undefined) problem.widths[macro] = problem.heights[macro] = 70;
  return estimate({ problem, placement }, new Budget());
}

const bundle = (count: number, net: number[]) => new Array(count).fill(net);
const wiresOf = ({ congestion }) =>
  Array.from(congestion.uses, (use: number) => Math.round(use * 56e3) / 1e3);

test('a straight wire is on the edges that it crosses, and not beyond the core', () => {
  const estimates = estimateOf([[-2.5, 20, 70, 20]]);
  expect(estimates.steiner).toBe(72.5);
  expect(wiresOf(estimates)).toEqual([1, 1, 0, 0, 0, 0]);
  expect(estimates.congestion.peak).toBeCloseTo(1 / 56, 6);
  expect(estimates.congestion.mean).toBeCloseTo(1 / 168, 6);
});

test('a wire bends on either side, and more likely on the emptier', () => {
  const bent = bundle(10, [20, 20, 60, 60]);
  expect(wiresOf(estimateOf(bent))).toEqual([5, 5, 0, 5, 5, 0]);
  const wires = wiresOf(estimateOf([...bent, ...bundle(30, [20, 20, 60, 20])]));
  expect(wires[3]).toBeGreaterThan(8);
  expect(wires[0] + wires[3]).toBeCloseTo(40);
});

test('a net that comes back to a tile crosses the edge once', () => {
  expect(wiresOf(estimateOf([[39, 0, 41, 10, 39, 20, 41, 30, 39, 39]]))).toEqual([
    1, 1, 0, 0, 0, 0,
  ]);
});

test('wires beyond capacity move to the edge beside, and the rest stay', () => {
  const eased = estimateOf(bundle(70, [20, 20, 60, 20]));
  expect(wiresOf(eased)).toEqual([56, 56, 0, 14, 14, 0]);
  expect(eased.congestion).toMatchObject({ overfull: 0, peakDemand: 1.25 });
  expect(wiresOf(estimateOf(bundle(120, [20, 20, 60, 20])))).toEqual([64, 64, 0, 56, 56, 0]);
});

test('a blockage and a macro take tracks, and a macro is met on its outline', () => {
  const across = bundle(14, [20, 20, 60, 20]);
  const blockages = [{ left: 130, bottom: -40, right: 150, top: 0 }];
  expect(estimateOf(across).congestion.peak).toBe(0.25);
  expect(estimateOf(across, { blockages }).congestion.peak).toBe(0.5);
  // The macro covers 35 µm of the edge, which leaves 31 tracks. Its own net stays in one tile.
  expect(estimateOf([[70, 0, 10, 0], ...across], {}, 0).congestion.peak).toBe(14 / 31);
});

test('overfull tiles that touch are one region, and the worst region comes first', () => {
  const { congestion, congestedRegions } = estimateOf(
    [...bundle(70, [20, 20, 60, 20]), ...bundle(84, [140, 20, 180, 20])],
    { rows: 4, sites: 200 },
  );
  expect(congestion.overfull).toBe(4);
  expect(congestedRegions).toMatchObject([
    { tiles: 2, peak: 1.5, box: { left: 220, bottom: -40, right: 300, top: 0 } },
    { tiles: 2, peak: 1.25, box: { left: 100, bottom: -40, right: 180, top: 0 } },
  ]);
  expect([...congestedRegions[0].netLengths]).toEqual([
    ...new Array(70).fill(0),
    ...new Array(84).fill(40),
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

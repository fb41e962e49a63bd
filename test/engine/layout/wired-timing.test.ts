import { expect, test } from 'vitest';
import { variable } from '../../../engine/boolean/formula';
import { Budget } from '../../../engine/budget';
import { delayGrowthOf } from '../../../engine/layout/estimates/detours';
import { estimate } from '../../../engine/layout/estimates/estimate';
import { netWeightsFrom } from '../../../engine/layout/estimates/net-weights';
import { parasiticsOf, type RoutingLayer } from '../../../engine/layout/estimates/technology';
import type { WiredTiming } from '../../../engine/layout/estimates/wired-timing';
import { netlistOfMapped } from '../../../engine/layout/mapped-netlist';
import { genericLibrary as library } from '../../../engine/library/generic';
import type { Library } from '../../../engine/library/library';
import { lutCell, lutLibrary } from '../../../engine/library/luts';
import { type Constraints, onePeriod } from '../../../engine/timing/constraints';
import { analyzeTiming } from '../../../engine/timing/static-timing';
import { netlistOf } from '../timing/netlists';
import { pointsIn } from './netlists';

const core = {
  left: 0,
  bottom: 0,
  rows: 10,
  rowHeight: 10,
  sites: 400,
  siteWidth: 1,
  blockages: [],
};
const technology = { resistance: 1e-4, capacitance: 0.01 };

/** `places` has the cells, the inputs and then the outputs. */
function timed(mapped, places: number[][], constraints?: Constraints) {
  const netlist = netlistOfMapped(mapped, library);
  const [x, y] = [0, 1].map((axis) => Float64Array.from(places, (place) => place[axis]));
  const circuit = { mapped, library, netlist, constraints };
  const input = {
    problem: pointsIn(core, netlist.graph),
    placement: { x, y },
    technology,
    circuit,
  };
  return estimate(input, new Budget()).timing as WiredTiming;
}

/** One inverter drives two more, on a trunk of 100 µm with branches of 50 and 200. */
const fork = netlistOf(
  library,
  [
    ['INV', 2, 3],
    ['INV', 3, 4],
    ['INV', 3, 5],
  ],
  [4, 5],
  1,
);
const forkPlaces = [
  [0, 0],
  [100, 50],
  [300, 0],
  [0, 0],
  [100, 50],
  [300, 100],
];

const driver = 0.02 + 0.008 * (2 + 3.5);
const trunk = 0.01 * (0.5 + 2.5 + 2);
const [toNear, toFar] = [trunk + 0.005 * (0.25 + 1), trunk + 0.02 * (1 + 1)];
const near = driver + toNear + 0.02;
const far = driver + toFar + (0.02 + 0.008 * 1) + 0.01 * 0.5;

test("each reader waits for Elmore's delay, and the driver for the wire's load", () => {
  const { delay, arrivals, criticalWires } = timed(fork, forkPlaces);
  expect(arrivals[3]).toBeCloseTo(driver, 9);
  expect(arrivals[4]).toBeCloseTo(near, 9);
  expect(delay).toBeCloseTo(far, 9);
  expect(criticalWires).toEqual([
    { net: 0, step: 0, distance: 0, delay: 0 },
    { net: 1, step: 1, distance: 300, delay: expect.closeTo(0.008 * 3.5 + toFar, 9) },
    { net: 3, step: 2, distance: 100, delay: expect.closeTo(0.008 + 0.005, 9) },
  ]);
});

test("an output's load lies at the far end of its wire", () => {
  const { delay } = timed(fork, forkPlaces, { clocks: [], outputLoad: 2 });
  expect(delay).toBeCloseTo(far + 2 * (0.008 + 0.01), 9);
});

test('in an overfull core the wires are timed as longer, for their detours', () => {
  const netlist = netlistOfMapped(fork, library);
  const [x, y] = [0, 1].map((axis) => Float64Array.from(forkPlaces, (place) => place[axis]));
  const timingWith = (wires: object) =>
    estimate(
      {
        problem: pointsIn(core, netlist.graph),
        placement: { x, y },
        technology: { ...technology, ...wires },
        circuit: { mapped: fork, library, netlist },
      },
      new Budget(),
    ).timing as WiredTiming;
  const crowded = timingWith({ trackShare: 1e-4 });
  // The most excess that counts, in ten tiles by three.
  const growth = delayGrowthOf(0.2 * (8 / 30));
  const longer = timingWith({ resistance: growth * 1e-4, capacitance: growth * 0.01 });
  expect(crowded.delay).toBeGreaterThan(far);
  expect(crowded.delay).toBeCloseTo(longer.delay, 9);
  expect(crowded.parasitics.capacitance.value).toBe(0.01);
});

test('wires of no length add nothing', () => {
  const together = forkPlaces.map(() => [5, 5]);
  expect(timed(fork, together).delay).toBe(analyzeTiming(fork, library).delay);
});

test("a register's data has a wire, and its clock has none", () => {
  const loop = netlistOf(
    library,
    [
      ['INV', 3, 4],
      ['DFF', 4, 2, 3],
    ],
    [],
    1,
  );
  const { delay, criticalWires } = timed(loop, [
    [0, 0],
    [200, 0],
    [400, 100],
  ]);
  const wire = 0.008 * 2 + 0.02 * (1 + 1);
  expect(delay).toBeCloseTo(analyzeTiming(loop, library).delay + 2 * wire, 9);
  expect(criticalWires.map((each) => each.delay)).toEqual([
    expect.closeTo(wire, 9),
    expect.closeTo(wire, 9),
  ]);
});

test('without a clock, slack is against the longest path', () => {
  const slacks = [0, 0, far - near, 0];
  expect([...timed(fork, forkPlaces).netSlacks]).toEqual(
    slacks.map((slack) => expect.closeTo(slack, 9)),
  );
  expect([...timed(fork, forkPlaces, onePeriod(1)).netSlacks]).toEqual(
    slacks.map((slack) => expect.closeTo(1 - far + slack, 9)),
  );
});

test('nets weigh more the less slack they have, and 1 with time to spare', () => {
  const [, , early, late] = netWeightsFrom(timed(fork, forkPlaces));
  expect(late).toBeGreaterThan(3);
  expect(early).toBeLessThan(1.1);
  expect([...netWeightsFrom(timed(fork, forkPlaces, onePeriod(1)))]).toEqual([1, 1, 1, 1]);
  expect(netWeightsFrom(timed(fork, forkPlaces, onePeriod(0.01)))[3]).toBeCloseTo(late);
});

test('on one path, the net of a weak driver weighs most, and an input least', () => {
  const chain = netlistOf(
    library,
    [
      ['BUF', 2, 3],
      ['INV', 3, 4],
      ['BUF', 4, 5],
    ],
    [5],
    1,
  );
  const [input, strong, weak] = netWeightsFrom(
    timed(chain, [
      [10, 0],
      [20, 0],
      [30, 0],
      [0, 0],
      [40, 0],
    ]),
  );
  expect(input).toBeLessThan(strong);
  expect(strong).toBeLessThan(weak);
});

const layers = [9, 1, 3, 9].map((value, index): RoutingLayer => ({
  direction: index % 2 ? 'vertical' : 'horizontal',
  pitch: 1,
  resistance: value,
  capacitance: 10 * value,
}));

test('the settings win over the LEF, and the LEF over the defaults', () => {
  const liberty: Library = { ...library, format: 'Liberty' };
  expect(parasiticsOf({ layers, resistance: 0 }, liberty, 10)).toEqual({
    resistance: { value: 0, source: 'settings' },
    capacitance: { value: 20, source: 'LEF' },
  });
  expect(parasiticsOf({}, liberty, 10)).toEqual({
    resistance: { value: expect.closeTo(0.1 / 0.5 / 1000, 9), source: 'default' },
    capacitance: { value: 0.15e-3, source: 'default' },
  });
});

test("a library without physical units ignores the LEF's, and scales wires to its cells", () => {
  const inverter = { ...library, cells: library.cells.filter(({ name }) => name === 'INV') };
  expect(parasiticsOf({ layers }, inverter, 10)).toEqual({
    resistance: { value: expect.closeTo(0.008 / 10_000, 12), source: 'default' },
    capacitance: { value: 1 / 80, source: 'default' },
  });
});

test('there is no delay where load means nothing', () => {
  const unitDelays = { ...library, cells: [lutCell(1, variable(0))] };
  expect(parasiticsOf({}, unitDelays, 10)).toEqual({
    reason: "the library's delays do not depend on load",
  });
  expect(parasiticsOf(technology, unitDelays, 10)).toHaveProperty('resistance.value', 1e-4);
  expect(parasiticsOf(technology, lutLibrary(4), 10)).toEqual({
    reason: 'LUTs have levels and no times',
  });
});

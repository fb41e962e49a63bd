import { expect, test } from 'vitest';
import { Budget, Cancelled } from '../../../../engine/budget';
import { estimate } from '../../../../engine/layout/estimates/estimate';
import { routeGlobally, type RoutingInput } from '../../../../engine/layout/routing/global';
import { Random } from '../../../../engine/random';
import { graphOf } from '../netlists';
import { checkRouting } from './checker';

/**
 * Tiles of 40 µm whose edges take `tracks` nets, half of them on each of two layers. A net lists its
 * pins' `x` and `y` in turn.
 */
function inputOf(columns: number, rows: number, tracks: number, nets: number[][], blockages = []) {
  const all = nets.flat();
  let object = 0;
  const graph = graphOf(
    all.length / 2,
    nets.map((net) => Array.from({ length: net.length / 2 }, () => object++)),
  );
  const along = (axis: number) => Float64Array.from(all.filter((_, at) => at % 2 === axis));
  const core = { left: 0, bottom: 0, rows: 4 * rows, rowHeight: 10, sites: 40 * columns };
  const layers = [0, 1, 2, 3, 4].map((layer) => ({
    direction: layer % 2 ? ('vertical' as const) : ('horizontal' as const),
    pitch: (2 * 0.7 * 40) / tracks,
  }));
  return {
    problem: {
      graph,
      core: { ...core, siteWidth: 1, blockages },
      widths: new Float64Array(object).fill(1),
      heights: new Float64Array(object).fill(10),
    },
    placement: { x: along(0), y: along(1) },
    technology: { layers },
  };
}

function route(input: RoutingInput) {
  const routing = routeGlobally(input, new Budget());
  checkRouting(input, routing);
  return routing;
}

function randomNets(columns: number, rows: number, count: number, pins: number, seed: number) {
  const random = new Random(seed);
  const pin = () => [random.below(40 * columns + 10) - 5, random.below(40 * rows + 10) - 5];
  return Array.from({ length: count }, () =>
    Array.from({ length: 2 + random.below(pins - 1) }, pin).flat(),
  );
}

const bundle = (count: number, net: number[]) => new Array(count).fill(net);

test('a net within a tile has its length, and crosses no edge', () => {
  const { length, edges } = route(inputOf(3, 2, 2, [[45, 5, 52, 25]]));
  expect([length, edges.length]).toEqual([27, 0]);
});

test('with room to spare, nets of two and three pins are as short as can be', () => {
  const input = inputOf(7, 5, 500, randomNets(7, 5, 200, 3, 1));
  const { netLengths, rounds } = route(input);
  expect(netLengths).toEqual(estimate(input, new Budget()).netLengths);
  expect(rounds).toBe(1);
});

test('only the nets that an edge cannot take go round it', () => {
  const { complete, netLengths } = route(inputOf(3, 2, 2, bundle(3, [20, 30, 100, 30])));
  expect(complete).toBe(true);
  expect([...netLengths].sort((one, other) => one - other)).toEqual([80, 80, 100]);
});

test('a cut that is too narrow leaves the least overflow, with its nets and tiles', () => {
  const routing = route(inputOf(2, 1, 2, [[5, 5, 9, 9], ...bundle(5, [20, 20, 60, 20])]));
  expect(routing).toMatchObject({
    complete: false,
    overflow: 3,
    overfullNets: [1, 2, 3, 4, 5],
    overfullTiles: [0, 1],
  });
  expect([...routing.tileUses]).toEqual([2.5, 2.5]);
});

test.each([1, 2, 3])('crowded nets end connected and within capacity, seed %i', (seed) => {
  const nets = randomNets(8, 8, 100, 12, seed);
  const peak = Math.max(...route(inputOf(8, 8, 1000, nets)).uses);
  const routing = route(inputOf(8, 8, Math.floor(0.75 * peak), nets));
  expect(routing.complete).toBe(true);
  expect(routing.rounds).toBeGreaterThan(1);
});

test('a hopeless routing is given up early, with every net connected', () => {
  const { complete, rounds } = route(inputOf(8, 8, 6, randomNets(8, 8, 100, 12, 1)));
  expect(complete).toBe(false);
  expect(rounds).toBeLessThan(12);
});

test.each([
  [1, 1],
  [1, 5],
  [5, 1],
])('a core of %i by %i tiles is routed', (columns, rows) => {
  expect(route(inputOf(columns, rows, 30, randomNets(columns, rows, 20, 9, 4))).overflow).toBe(0);
  expect(route(inputOf(columns, rows, 30, [])).length).toBe(0);
});

test('a blockage takes the lowest layer each way, over the part of an edge that it covers', () => {
  const blockage = { left: 30, bottom: 0, right: 50, top: 60 };
  const { capacities } = route(inputOf(2, 2, 40, [], [blockage])).grid;
  expect([...capacities]).toEqual([20, 35, 0, 35, 30, 0, 0, 0]);
});

test('a macro takes tracks too, and its nets meet it on its outline', () => {
  const input = inputOf(5, 5, 2, [
    ...bundle(2, [100, 100, 10, 100]),
    ...bundle(2, [100, 100, 100, 190]),
  ]);
  for (const macro of [0, 2, 4, 6])
    input.problem.widths[macro] = input.problem.heights[macro] = 100;
  const { grid, complete, length } = route(input);
  expect(grid.capacities[2 * 12]).toBe(1);
  expect([complete, length]).toEqual([true, 360]);
});

test('the checker notices a route that lacks an edge', () => {
  const input = inputOf(4, 1, 2, [[20, 20, 140, 20]]);
  const routing = route(input);
  const cut = { ...routing, edges: Int32Array.of(0, 4), edgeStart: Int32Array.of(0, 2) };
  expect(() =>
    checkRouting(input, { ...cut, uses: Int32Array.of(1, 0, 0, 0, 1, 0, 0, 0) }),
  ).toThrow();
});

test('routing can be cancelled', () => {
  const input = inputOf(3, 2, 2, [[20, 30, 100, 30]]);
  expect(() => routeGlobally(input, new Budget(Infinity, Int32Array.of(1)))).toThrow(Cancelled);
});

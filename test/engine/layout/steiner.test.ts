import { expect, test } from 'vitest';
import { heuristicSteinerTree } from '../../../engine/layout/steiner/heuristic';
import { SpanningTree } from '../../../engine/layout/steiner/spanning-tree';
import { steinerTreeOf } from '../../../engine/layout/steiner/steiner-tree';
import { Random } from '../../../engine/random';

type Point = [number, number];

const pointsOf = (pins: Point[]) => ({ x: pins.map(([x]) => x), y: pins.map(([, y]) => y) });
const distance = ([x, y]: Point, [u, v]: Point) => Math.abs(x - u) + Math.abs(y - v);

/** On a coarse grid, points share lines and places. Its pitch has no exact binary form. */
const randomPins = (random: Random, count: number, side: number) =>
  Array.from({ length: count }, (): Point => [0.8 * random.below(side), 0.8 * random.below(side)]);

function spanningLength([first, ...rest]: Point[]) {
  const reach = rest.map((point) => distance(point, first));
  let length = 0;
  while (rest.length > 0) {
    const nearest = reach.indexOf(Math.min(...reach));
    const [point] = rest.splice(nearest, 1);
    length += reach.splice(nearest, 1)[0];
    rest.forEach((other, index) => (reach[index] = Math.min(reach[index], distance(other, point))));
  }
  return length;
}

/** Tries every set of up to `n - 2` crossings of the pins' lines. */
function bruteForce(pins: Point[]) {
  const inner = (axis: number) => [
    ...new Set(
      pins
        .map((pin) => pin[axis])
        .sort((a, b) => a - b)
        .slice(1, -1),
    ),
  ];
  const crossings = inner(0).flatMap((x) => inner(1).map((y): Point => [x, y]));
  const search = (points: Point[], next: number): number => {
    let best = spanningLength(points);
    for (; next < crossings.length && points.length < 2 * pins.length - 2; next++) {
      best = Math.min(best, search([...points, crossings[next]], next + 1));
    }
    return best;
  };
  return search(pins, 0);
}

/** The length of its edges, once it is seen to be a tree through the pins. */
function checkedLength(pins: Point[]) {
  const { x, y, parents, pinNodes, length } = steinerTreeOf(pointsOf(pins));
  const at = (node: number): Point => [x[node], y[node]];
  expect(pinNodes.map(at)).toEqual(pins);
  expect(pinNodes[0]).toBe(0);
  expect(parents.length).toBeLessThan(2 * pins.length);
  expect(
    parents.every((parent, node) => (node === 0 ? parent < 0 : parent >= 0 && parent < node)),
  ).toBe(true);
  const edges = parents.slice(1).map((parent, before) => distance(at(parent), at(before + 1)));
  expect(edges.reduce((sum, edge) => sum + edge, 0)).toBeCloseTo(length, 6);
  return length;
}

test.for([
  [1, 1],
  [2, 10],
  [3, 30],
  [4, 60],
  [5, 60],
  [6, 12],
  [7, 2],
])('trees of %i pins are the shortest', ([count, rounds]) => {
  const random = new Random(count);
  for (let round = 0; round < rounds; round++) {
    const pins = randomPins(random, count, round % 2 === 0 ? 100 : 5);
    expect(checkedLength(pins)).toBeCloseTo(bruteForce(pins), 6);
  }
});

test.for([8, 40, 200, 201, 500])(
  'the spanning tree of %i points is as short as by Prim',
  (count) => {
    const random = new Random(count);
    for (const side of [1, 3, 12, 40, 10_000]) {
      const pins = randomPins(random, count, side);
      const tree = new SpanningTree(pointsOf(pins));
      expect(tree.tails).toHaveLength(count - 1);
      expect(tree.length).toBeCloseTo(spanningLength(pins), 6);
      expect(checkedLength(pins)).toBeLessThan(tree.length + 1e-6);
    }
  },
);

test('edge substitution comes within 1% of the shortest trees', () => {
  const random = new Random(1);
  let [found, shortest] = [0, 0];
  for (let round = 0; round < 200; round++) {
    const pins = pointsOf(randomPins(random, 7, 1000));
    found += heuristicSteinerTree(pins).length;
    shortest += steinerTreeOf(pins).length;
  }
  expect(found / shortest).toBeGreaterThanOrEqual(1);
  expect(found / shortest).toBeLessThan(1.01);
});

test('a net of thousands of pins is a tenth shorter than its spanning tree', () => {
  const pins = randomPins(new Random(1), 3000, 100_000);
  expect(checkedLength(pins) / new SpanningTree(pointsOf(pins)).length).toBeLessThan(0.9);
});

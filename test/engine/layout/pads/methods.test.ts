import { describe, expect, test } from 'vitest';
import { Budget } from '../../../../engine/budget';
import { addStructuralCosts, addTimingCosts } from '../../../../engine/layout/pads/cone';
import { Walker } from '../../../../engine/layout/pads/directions';
import { clusterInputs } from '../../../../engine/layout/pads/cone';
import { orderOutputs } from '../../../../engine/layout/pads/output-order';
import { PadRing } from '../../../../engine/layout/pads/pad-ring';
import { padMethods, placePads } from '../../../../engine/layout/pads/place-pads';
import { seatByProximity } from '../../../../engine/layout/pads/proximity';
import { proximitiesOf } from '../../../../engine/layout/pads/proximity-weights';
import { degreesOf, RingGrower } from '../../../../engine/layout/pads/ring';
import { bestRing } from '../../../../engine/layout/pads/ring-selection';
import { costsByObject, ShortestPaths } from '../../../../engine/layout/pads/shortest-paths';

import { Random } from '../../../../engine/random';
import { faultsOf } from '../../../layout/checker';
import { distanceOf, fix, problemOf, randomLogic, separateGates } from './problems';

const placed = (problem, method, more = {}) =>
  placePads({ problem, method, seed: 1, ...more }, new Budget());

/** The checker's view of the pads alone, since the cells have no places yet. */
function padFaults(problem, { x, y }) {
  const pads = (values) => values.slice(problem.cellCount);
  const { padCount, core, widths, heights, isFixed, given } = problem;
  return faultsOf(
    {
      ...{ cellCount: 0, padCount, core, widths: pads(widths), heights: pads(heights) },
      ...{ isFixed: pads(isFixed), given: { x: pads(given.x), y: pads(given.y) } },
    },
    { x: pads(x), y: pads(y) },
  );
}

const undirected = (problem) => ({ ...problem, isDriven: problem.isDriven.map(() => 0) });

describe.each(Object.keys(padMethods))('%s', (method) => {
  test.each([
    ['logic', randomLogic(60, 12, 9)],
    ['no ports', randomLogic(10, 0, 0)],
    ['one input', randomLogic(10, 1, 0)],
    ['one output', randomLogic(10, 0, 1)],
    ['no cells', randomLogic(0, 4, 4)],
    ['unconnected ports', problemOf(1, 5, [])],
    ['a pad on every slot', randomLogic(3, 8, 8, 4)],
    ['more pads than sites, and than leaders', randomLogic(4, 250, 200, 4)],
    ['nets without directions', undirected(randomLogic(60, 12, 9))],
  ])('is legal and repeats with %s', (_, problem) => {
    const placement = placed(problem, method);
    expect(padFaults(problem, placement)).toEqual([]);
    expect(placed(problem, method)).toEqual(placement);
  });

  test('leaves fixed pads alone, and keeps off them', () => {
    const problem = randomLogic(3, 6, 7, 4);
    const ring = new PadRing(problem.core, problem.padCount);
    fix(problem, 3, ring.x[0], ring.y[0]);
    fix(problem, 15, ring.x[5], ring.y[5]);
    fix(problem, 4, 100, 100);
    fix(problem, 14, ring.x[9], ring.y[9]);
    problem.widths[14] = problem.heights[14] = 2.5;
    const placement = placed(problem, method);
    expect(padFaults(problem, placement)).toEqual([]);
    const under = [...placement.x.keys()].filter((pad) => distanceOf(placement, pad, 14) < 1.25);
    expect(under).toEqual([14]);
  });
});

test.each(['cone', 'proximity', 'ring', 'clockwise'])(
  '%s keeps the pads of a gate together',
  (method) => {
    const spread = (count, side, method) => {
      const { problem, padsOf } = separateGates(count, side);
      const placement = placed(problem, method);
      const gates = Array.from({ length: count }, (_, gate) => padsOf(gate));
      return gates.reduce(
        (sum, [a, b, y]) => sum + distanceOf(placement, a, y) + distanceOf(placement, b, y),
        0,
      );
    };
    expect(spread(12, 20, method)).toBeLessThan(0.3 * spread(12, 20, 'random'));
    expect(spread(150, 200, method)).toBeLessThan(0.3 * spread(150, 200, 'random'));
  },
);

test.each(['cone', 'proximity', 'fixed'])('%s brings inputs to their fixed outputs', (method) => {
  const { problem, padsOf } = separateGates(2);
  fix(problem, padsOf(0)[2], 2.5, -3.5);
  fix(problem, padsOf(1)[2], 23.5, 15.5);
  const placement = placed(problem, method);
  for (const gate of [0, 1]) {
    const [a, b, own] = padsOf(gate);
    const total = (output) => distanceOf(placement, a, output) + distanceOf(placement, b, output);
    expect(total(own)).toBeLessThan(0.6 * total(padsOf(1 - gate)[2]));
  }
});

test('the seed changes random pads', () => {
  const problem = randomLogic(20, 5, 5);
  expect(placed(problem, 'random', { seed: 2 })).not.toEqual(placed(problem, 'random'));
});

describe('cone', () => {
  test('costs are those of the two formulas', () => {
    const distances = Float64Array.of(5, 10, 14, 20);
    const [structural, timed] = [new Float64Array(4), new Float64Array(4)];
    addStructuralCosts(structural, distances, 10);
    addTimingCosts(timed, distances, 10, 4);
    [0.25, 0, 0.16, 1].forEach((cost, place) => expect(structural[place]).toBeCloseTo(cost));
    expect([...timed]).toEqual([5, 0, 0, 100]);
  });

  test('an input goes to the output that has no slack', () => {
    const problem = problemOf(2, 3, [
      [2, 0, 1],
      [0, 3],
      [1, 4],
    ]);
    fix(problem, 3, 2.5, -3.5);
    fix(problem, 4, 23.5, 15.5);
    for (const [slacks, near, far] of [
      [[0, 0, 9], 3, 4],
      [[0, 9, 0], 4, 3],
    ]) {
      const slack = { slacks: Float64Array.from(slacks), delayPerLength: 0.1 };
      const placement = placed(problem, 'cone', { slack });
      expect(distanceOf(placement, 2, near)).toBeLessThan(distanceOf(placement, 2, far) / 4);
    }
  });

  test('no output can move to a place of less total span', () => {
    const random = new Random(3);
    for (let trial = 0; trial < 30; trial++) {
      const inputs = [...Array(12).keys()];
      const supports = Array.from({ length: 8 }, () => inputs.filter(() => random.below(4) === 0));
      const spanOf = (order) =>
        inputs.reduce((sum, input) => {
          const has = order.map((output) => supports[output].includes(input));
          return sum + has.lastIndexOf(true) - has.indexOf(true);
        }, 0);
      const order = orderOutputs(supports, 12, (_, [first]) => first, new Budget());
      expect(order.toSorted()).toEqual([...supports.keys()]);
      const moved = order.flatMap((output, from) =>
        order.map((_, to) => spanOf(order.toSpliced(from, 1).toSpliced(to, 0, output))),
      );
      expect(Math.min(...moved)).toBe(spanOf(order));
    }
  });

  test('inputs cluster by their bidirected distances', () => {
    // Inputs 3 and 4 meet at gate 0, 5 and 6 at gate 1, and all four at gate 2.
    const problem = problemOf(3, 4, [
      [3, 0],
      [4, 0],
      [5, 1],
      [6, 1],
      [0, 2],
      [1, 2],
    ]);
    const inputs = new Map([3, 4, 5, 6].map((pad, index) => [pad, index]));
    const clusters = (reach) => clusterInputs(inputs, reach, new Walker(problem, new Budget()));
    expect(clusters(1)).toEqual([[0], [1], [2], [3]]);
    expect(clusters(3)).toEqual([
      [0, 1],
      [2, 3],
    ]);
    expect(clusters(4)).toEqual([[0, 1, 2, 3]]);
  });
});

describe('proximity', () => {
  test('a weight is the strength in series over the squared span', () => {
    const problem = problemOf(2, 3, [
      [2, 0],
      [0, 1],
      [1, 3],
    ]);
    problem.netWeights[1] = 2;
    const pads = Int32Array.of(2, 3, 4);
    const { weights } = proximitiesOf({ problem, pads, fixedPads: [] }, new Budget());
    const diameter = 4 / Math.sqrt(Math.PI);
    expect(weights[1]).toBeCloseTo(1 / (1 + 1 / 2 + 1) / (2 * diameter) ** 2, 9);
    expect(weights[2]).toBe(0);
  });

  test('comes near the least cost over all orders', () => {
    const orders = (rest) =>
      rest.length === 0
        ? [[]]
        : rest.flatMap((pad, at) => orders(rest.toSpliced(at, 1)).map((tail) => [pad, ...tail]));
    const seats = { x: [0, 0, 1, 2, 2, 1], y: [0, 1, 1, 1, 0, 0] };
    const all = orders([0, 1, 2, 3, 4, 5]);
    let [found, least] = [0, 0];
    for (let cells = 8; cells < 18; cells++) {
      const pads = Int32Array.from(all[0], (pad) => cells + pad);
      const problem = randomLogic(cells, 3, 3);
      const proximities = proximitiesOf({ problem, pads, fixedPads: [] }, new Budget());
      const squared = (a, b) => (seats.x[a] - seats.x[b]) ** 2 + (seats.y[a] - seats.y[b]) ** 2;
      const costOf = (order) =>
        order
          .flatMap((i, a) => order.map((j, b) => proximities.weights[6 * i + j] * squared(a, b)))
          .reduce((sum, cost) => sum + cost);
      found += costOf([...seatByProximity(proximities, seats, 6, new Budget())]);
      least += Math.min(...all.map(costOf));
    }
    expect(found).toBeLessThan(1.075 * least);
  });
});

describe('ring', () => {
  test("gives the costs of Her's example: 25 by weight and 6 by depth", () => {
    const degrees = [3, 4, 6, 5, 4, 3];
    const nets = degrees.slice(1).map((_, link) => [link, link + 1]);
    let count = degrees.length;
    degrees.forEach((degree, object) => {
      const onPath = object === 0 || object === 5 ? 1 : 2;
      for (let stub = onPath; stub < degree; stub++) nets.push([object, count++]);
    });
    const { graph } = problemOf(count, 0, [...nets, [1, 2]]);
    const paths = new ShortestPaths(graph, costsByObject(graph, degreesOf(graph)), new Budget());
    const { costs, depths } = paths.between(Int32Array.of(0, 5));
    expect([costs[1], depths[1]]).toEqual([25, 6]);
  });

  const tableOf = (count, costOf) => {
    const costs = new Float64Array(count * count).map((_, pair) =>
      costOf(Math.floor(pair / count), pair % count),
    );
    return { costs, depths: costs };
  };

  test('grows both ways, and prefers the ring that keeps neighbours together', () => {
    const table = tableOf(12, (a, b) => Math.min(Math.abs(a - b), 12 - Math.abs(a - b)));
    const ring = new RingGrower(table, 12).grow(3);
    expect(ring).toEqual([3, 2, 1, 0, 11, 10, 9, 8, 7, 6, 5, 4]);
    const scattered = ring.map((pad) => (5 * pad) % 12);
    expect(bestRing([scattered, ring], table)).toBe(ring);
  });

  test('passes over a pad that has two closer partners', () => {
    // Pads 1 to 3 are a tight group, and nearer to pad 0 than pad 4 is.
    const at = [0, 10, 11, 12, -20];
    const table = tableOf(5, (a, b) => Math.abs(at[a] - at[b]));
    expect(new RingGrower(table, 5).grow(0)[1]).toBe(4);
  });
});

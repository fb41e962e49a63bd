import { describe, expect, test } from 'vitest';
import { Budget, Cancelled } from '../../../engine/budget';
import { ClusterAnnealing } from '../../../engine/layout/clusters/annealing';
import { Bins } from '../../../engine/layout/clusters/bins';
import { clusterCells } from '../../../engine/layout/clusters/clustering';
import { placeClusters } from '../../../engine/layout/clusters/global';
import { NetCosts } from '../../../engine/layout/clusters/net-costs';
import { NetTiming } from '../../../engine/layout/clusters/net-timing';
import { removeOverlap } from '../../../engine/layout/clusters/target-bins';
import { Territories } from '../../../engine/layout/clusters/territories';
import { place } from '../../../engine/layout/place';
import { withFixedMacros } from '../../../engine/layout/problem';
import { legalize } from '../../../engine/layout/rows/legalize';
import { onThisThread } from '../../../engine/layout/tasks';
import { Random } from '../../../engine/random';
import { faultsOf, netsOf, wirelengthOf } from '../../layout/checker';
import { mixedProblem, ODD_SKETCHES, problemOf, scattered, upTo } from './rows/problems';

const options = { seed: 1, effort: 'fast', movesPads: false } as const;
const mixed = mixedProblem(1);
const start = legalize(mixed, scattered(mixed, 1), new Budget());
const obstructed = withFixedMacros(mixed, start);

const delaysOf = ({ netWeights }, slackOf) => ({
  slacks: netWeights.map((_, net) => slackOf(net)),
  drives: netWeights.map(() => 2),
  loads: netWeights.map(() => 6),
  resistance: 0.01,
  capacitance: 0.1,
});

function annealingOf(shape) {
  const delays = delaysOf(mixed, (net) => 20 * (net % 5));
  const input = { problem: obstructed, placement: start, options: { ...options, delays }, shape };
  return new ClusterAnnealing(input, new Budget());
}

/** The column and row of each bin of each cluster. */
const shapesOf = (territories) =>
  upTo(territories.clusterCount).map((cluster) =>
    [...territories.binsOf(cluster)].map((bin) => {
      const { columns } = territories.bins;
      return [bin % columns, Math.floor(bin / columns)];
    }),
  );

function isConnected(shape) {
  const reached = new Set([shape[0]]);
  for (const [column, row] of reached) {
    for (const bin of shape) {
      if (Math.abs(bin[0] - column) <= 1 && Math.abs(bin[1] - row) <= 1) reached.add(bin);
    }
  }
  return reached.size === shape.length && new Set(shape.map(String)).size === shape.length;
}

/** Whether the box round it has less than a row to spare, and is about as wide as high. */
function isSquare(shape) {
  const [width, height] = [0, 1].map((axis) => {
    const along = shape.map((bin) => bin[axis]);
    return Math.max(...along) - Math.min(...along) + 1;
  });
  return width * height - shape.length < width && Math.abs(width - height) <= 1;
}

function overlapOf({ binOfPoint, bins }) {
  const taken = [...binOfPoint];
  const earlier = taken.map((bin, point) => taken.slice(0, point).filter((other) => other === bin));
  return earlier.flat().length + taken.filter((bin) => !bins.isOpen[bin]).length;
}

describe.for(['free', 'square'])('%s clusters', (shape) => {
  test('stay connected, and each move changes the cost by less than it was allowed', () => {
    const { territories, moves, netCosts } = annealingOf(shape);
    moves.overlapPrice = 20;
    const wireCost = () =>
      upTo(territories.graph.netCount).reduce((sum, net) => sum + netCosts.costOf(net), 0);
    const random = new Random(2);
    let [cost, accepted] = [wireCost() + 20 * overlapOf(territories), 0];
    for (let move = 0; move < 100; move++) {
      const before = String(territories.binOfPoint);
      if (moves.attempt(40, 150, random)) accepted++;
      else expect(String(territories.binOfPoint)).toBe(before);
      expect(shapesOf(territories).every(isConnected)).toBe(true);
      expect(territories.overlap).toBe(overlapOf(territories));
      expect(moves.wireCost).toBeCloseTo(wireCost(), 6);
      const next = moves.wireCost + 20 * territories.overlap;
      expect(next - cost).toBeLessThan(150);
      cost = next;
    }
    expect(accepted).toBeGreaterThan(10);
    expect(accepted).toBeLessThan(90);
    expect(shapesOf(territories).every(isSquare)).toBe(shape === 'square');
  });

  test('anneal to shorter wires, and then have open bins to themselves', () => {
    const annealing = annealingOf(shape);
    const { territories, moves } = annealing;
    const before = moves.wireCost;
    annealing.run(new Budget());
    expect(moves.wireCost).toBeLessThan(0.8 * before);
    removeOverlap(territories, new Budget());
    expect(overlapOf(territories)).toBe(0);
  });

  test('can be cancelled', () => {
    const cancelled = new Budget(Infinity, Int32Array.of(1));
    expect(() => annealingOf(shape).run(cancelled)).toThrow(Cancelled);
  });
});

describe.for(['clusters', 'square-clusters'] as const)('the placer %s', (placer) => {
  const placed = (problem) => place(problem, { seed: 1, effort: 'fast', placer }, onThisThread);

  test('places round macros, a fixed cell and a blockage, the same each time', async () => {
    const placement = await placed(mixed);
    expect(faultsOf(mixed, placement)).toEqual([]);
    const nets = netsOf(mixed);
    expect(wirelengthOf(nets, placement)).toBeLessThan(0.6 * wirelengthOf(nets, start));
    const inNone = upTo(mixed.cellCount).filter((cell) => !(placement.clusters[cell] >= 0));
    expect(inNone).toEqual([0, 1, 2, 3]);
    expect(await placed(mixed)).toEqual(placement);
  });

  test.for(Object.keys(ODD_SKETCHES).filter((name) => !name.includes('2,000')))(
    'places %s',
    async (name) => {
      const problem = problemOf(ODD_SKETCHES[name]);
      expect(faultsOf(problem, await placed(problem))).toEqual([]);
    },
  );
});

describe('in a mesh, whose two directions differ only in their timing', () => {
  const across = upTo(144).flatMap((cell) => (cell % 12 < 11 ? [[cell, cell + 1]] : []));
  const up = upTo(132).map((cell) => [cell, cell + 12]);
  const mesh = problemOf({
    rows: 12,
    sites: 150,
    cells: Array(144).fill(12),
    nets: [...across, ...up],
  });

  test.for([
    ['across', across, up, (net) => net < across.length],
    ['up', up, across, (net) => net >= across.length],
  ] as const)(
    'nets %s without slack are cut less, and end shorter',
    ([, urgent, others, isUrgent]) => {
      const delays = delaysOf(mesh, (net) => (isUrgent(net) ? 0 : Infinity));
      const input = { problem: mesh, placement: mesh.given, options: { ...options, delays } };
      const placement = placeClusters({ ...input, shape: 'free' }, new Budget());
      const { clusters } = placement;
      const cut = (nets) => nets.filter(([one, other]) => clusters[one] !== clusters[other]).length;
      expect(cut(urgent)).toBeLessThan(0.5 * cut(others));
      expect(wirelengthOf(urgent, placement)).toBeLessThan(0.8 * wirelengthOf(others, placement));
    },
  );
});

test('halving also removes all overlap, and then moves nothing more', () => {
  const { territories } = annealingOf('square');
  expect(overlapOf(territories)).toBeGreaterThan(0);
  removeOverlap(territories, new Budget(), 0);
  expect(overlapOf(territories)).toBe(0);
  const before = territories.binOfPoint.slice();
  removeOverlap(territories, new Budget(), 0);
  expect(territories.binOfPoint).toEqual(before);
});

test('clusters are of like size', () => {
  const { sizes } = clusterCells(obstructed, 16, mixed.netWeights, new Random(1), new Budget());
  expect(sizes.reduce((sum, size) => sum + size)).toBe(1050);
  expect(Math.max(...sizes)).toBeLessThan(2 * Math.min(...sizes));
});

test('the nets of a path share its slack, and a register ends it', () => {
  const nets = [
    [5, 0],
    [0, 1],
    [1, 2],
    [2, 3],
    [3, 4],
    [6, 1],
  ];
  const problem = problemOf({ rows: 1, sites: 9, cells: [1, 1, 1, 1, 1], pads: 2, nets });
  problem.isDriven.fill(1);
  problem.endsPaths[2] = 1;
  const { allowed } = new NetTiming(
    problem,
    delaysOf(problem, () => 12),
  );
  expect([...allowed]).toEqual([4, 4, 4, 6, 6, 6]);
});

test('a net pays for its tree, and for its Elmore delay beyond what it is allowed', () => {
  const problem = problemOf({ rows: 4, sites: 50, cells: [1, 1, 1], nets: [[0, 2, 1]] });
  // Bins of 10 µm. The driver has the first two of the lowest row; the sinks are 20 and 30 µm farther on.
  const bins = new Bins(problem, 16, 0);
  const territories = new Territories(
    problem,
    bins,
    Int32Array.of(0, 1, 2),
    Int32Array.of(2, 1, 1),
  );
  territories.binOfPoint.set([0, 1, 3, 15]);
  for (const cluster of upTo(3)) territories.lay(cluster);
  const costWith = (slack) =>
    new NetCosts(
      territories,
      problem.netWeights,
      new NetTiming(
        problem,
        delaysOf(problem, () => slack),
      ),
    ).costOf(0);
  const delay = 2 * 5 + 0.2 * (1 + 3 + 6) + 0.3 * (1.5 + 3);
  const price = 4 / (2 * 0.1 + (0.01 * 6) / 2);
  expect(costWith(delay + 1)).toBeCloseTo(50);
  expect(costWith(3)).toBeCloseTo(50 + price * (delay - 3));
});

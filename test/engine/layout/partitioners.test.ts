import { describe, expect, test } from 'vitest';
import { Bisector } from '../../../engine/layout/partition/bisection';
import { KernighanLin } from '../../../engine/layout/partition/kernighan-lin';
import { Random } from '../../../engine/random';
import { graphOf, randomNets } from './netlists';

const cutOf = (nets: number[][], sides, weights = nets.map(() => 1)) =>
  nets.reduce(
    (cut, net, index) => cut + (new Set(net.map((cell) => sides[cell])).size - 1) * weights[index],
    0,
  );
const halves = (size: number) => ({ capacities: [size, size], terminalCount: 0 }) as const;

describe('Kernighan–Lin', () => {
  test('makes the four swaps of the textbook example, and keeps the first two', () => {
    const edges = '12 15 16 25 26 56 34 37 38 47 48 78 36'.split(' ');
    const nets = edges.map((edge) => [...edge].map((node) => Number(node) - 1));
    const graph = graphOf(8, nets);
    const start = () => Uint8Array.of(0, 0, 0, 0, 1, 1, 1, 1);
    const refiner = new KernighanLin(8, nets.length);
    refiner.load(graph, start(), halves(4));
    const cuts = [refiner.cut];
    for (refiner.beginPass(); refiner.step();) cuts.push(refiner.cut);
    expect(cuts).toEqual([9, 6, 1, 7, 9]);

    const sides = start();
    refiner.refine(graph, sides, halves(4));
    expect([...sides]).toEqual([0, 0, 1, 1, 0, 0, 1, 1]);
    expect(refiner.cut).toBe(1);
  });

  test('each swap is the best of all free pairs, on weighted nets of any size', () => {
    for (let seed = 0; seed < 30; seed++) {
      const nets = randomNets(14, 25, 4, seed);
      const weights = nets.map((_, net) => 1 + (net % 3));
      const sides = Uint8Array.from({ length: 14 }, (_, cell) => cell % 2);
      const refiner = new KernighanLin(14, nets.length);
      refiner.load(graphOf(14, nets, weights), sides, halves(7));
      refiner.beginPass();
      for (let swap = 0; swap < 7; swap++) {
        const free = (side) => [...sides.keys()].filter((c) => c % 2 === side && sides[c] === side);
        const cuts = free(0).flatMap((first) =>
          free(1).map((second) => cutOf(nets, sides.with(first, 1).with(second, 0), weights)),
        );
        refiner.step();
        expect([refiner.cut, cutOf(nets, sides, weights)]).toEqual(
          Array(2).fill(Math.min(...cuts)),
        );
      }
      expect(refiner.step()).toBe(false);
    }
  });
});

describe.each(['fm', 'kl'] as const)('%s with weighted cells and terminals', (refiner) => {
  function bisected(cells: number, seed: number) {
    const random = new Random(seed);
    const nets = randomNets(cells, 2 * cells, 3, seed);
    const areas = Array.from({ length: cells }, (_, cell) => (cell < 2 ? 0 : 1 + random.below(4)));
    const total = areas.reduce((sum, area) => sum + area);
    const capacities = [Math.ceil(0.4 * total), Math.ceil(0.7 * total)] as const;
    const graph = graphOf(cells, nets, undefined, areas);
    const bisector = new Bisector(graph, { random, refiner, fewestStarts: 8 });
    const fits = (sides) =>
      capacities.every(
        (most, side) => areas.reduce((sum, a, c) => sum + (sides[c] === side ? a : 0), 0) <= most,
      );
    return { nets, fits, ...bisector.bisect(graph, { capacities, terminalCount: 2 }) };
  }

  test.each([12, 60, 1000])('%i cells keep to the constraints, with the cut it says', (cells) => {
    for (let seed = 0; seed < 5; seed++) {
      const { nets, fits, sides, cut, excess } = bisected(cells, seed);
      expect([sides[0], sides[1], fits(sides), excess]).toEqual([0, 1, true, 0]);
      expect(cut).toBe(cutOf(nets, sides));
    }
  });

  test('comes within a twentieth of brute force', () => {
    let [found, least] = [0, 0];
    for (let seed = 0; seed < 20; seed++) {
      const { nets, fits, cut } = bisected(11, seed);
      const all = Array.from({ length: 2 ** 9 }, (_, choice) =>
        Array.from({ length: 11 }, (_, cell) => ((4 * choice + 2) >> cell) & 1),
      );
      found += cut;
      least += Math.min(...all.filter(fits).map((sides) => cutOf(nets, sides)));
    }
    expect(found).toBeGreaterThanOrEqual(least);
    expect(found).toBeLessThanOrEqual(1.05 * least);
  });

  test('terminals decide which way round a chain lies', () => {
    const links = Array.from({ length: 199 }, (_, link) => [link + 2, link + 3]);
    const graph = graphOf(202, [[1, 2], ...links, [201, 0]], undefined, [0, 0]);
    const bisector = new Bisector(graph, { random: new Random(1), refiner, fewestStarts: 2 });
    const { sides, cut } = bisector.bisect(graph, { capacities: [105, 105], terminalCount: 2 });
    expect([cut, sides[2], sides[201]]).toEqual([1, 1, 0]);
  });
});

import { expect, test } from 'vitest';
import { Bisector, evenHalves } from '../../../engine/layout/partition/bisection';
import { halfOf } from '../../../engine/layout/block';
import { Random } from '../../../engine/random';
import { blockOf, chain, mesh, PAD, randomNets } from './netlists';

const bisect = ({ graph }, imbalance = 0.1) =>
  new Bisector(graph, { random: new Random(1) }).bisect(graph, evenHalves(graph, imbalance));

const terminalsOf = (nets: number[][], isInside) =>
  nets.filter((net) => net.some(isInside) && !net.every(isInside)).length;

test.each([2, 3, 7, 40, 49, 300, 2000])(
  '%i cells: balanced, with the cut that it says',
  (cells) => {
    for (let seed = 0; seed < 10; seed++) {
      const nets = randomNets(cells, (cells * seed) >> 2, 5, seed);
      for (const net of nets.slice(0, cells >> 3)) net.push(PAD);
      const block = blockOf(cells, nets);
      const { sides, cut } = bisect(block);
      const halves = [0, 1].map((side) => halfOf(block, sides, side));
      halves.forEach(({ graph, terminals }, side) => {
        expect(graph.cellCount).toBeLessThanOrEqual(Math.max(Math.ceil(cells / 2), 0.55 * cells));
        expect(terminals).toBe(terminalsOf(nets, (cell) => sides[cell] === side));
      });
      expect(cut).toBe(halves[0].terminals + halves[1].terminals - block.terminals);
    }
  },
);

test('finds the narrow place between two dense halves', () => {
  const half = (first: number) =>
    randomNets(500, 2000, 3, first).map((net) => net.map((cell) => 2 * cell + first));
  const { sides } = bisect(blockOf(1000, [...half(0), ...half(1), [0, 1], [10, 21], [40, 51]]));
  expect(sides.filter((side, cell) => side === (sides[0] ^ (cell & 1))).length).toBe(1000);
});

test('cuts a chain once, and a mesh nearly straight', () => {
  const cutNets = (block) => bisect(block).cut / 2;
  expect(cutNets(chain(1000))).toBe(1);
  expect(cutNets(mesh(40))).toBeLessThanOrEqual(48);
});

test('balances exactly when asked, even around one net that joins all', () => {
  const { sides } = bisect(blockOf(1000, [[...Array(1000).keys()]]), 0);
  expect(sides.filter(Boolean)).toHaveLength(500);
});

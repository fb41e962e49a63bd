import { expect, test } from 'vitest';
import { faultsOf, netsOf, wirelengthOf } from './checker';
import { knownOptimum } from './known-optimum';

/** The least half-perimeter of so many unit squares in rows, by trying each number of rows. */
const leastLength = (degree) =>
  Math.min(
    ...Array.from({ length: degree }, (_, more) => more + Math.ceil(degree / (more + 1)) - 1),
  );

test.each([
  { cells: 0 },
  { cells: 1 },
  { cells: 2 },
  { cells: 7, pads: 3 },
  { cells: 400, utilization: 1, pads: 30 },
  { cells: 1000, seed: 5 },
])('the best placement of %o is legal, and no net could be shorter', (options) => {
  const { problem, best, optimum } = knownOptimum(options);
  const nets = netsOf(problem);
  expect(problem.padCount).toBe(options.pads ?? 0);
  expect(faultsOf(problem, best)).toEqual([]);
  expect(wirelengthOf(nets, best)).toBe(optimum);
  expect(nets.reduce((total, net) => total + leastLength(net.length), 0)).toBe(optimum);
});

test('the netlist is one piece, with the degrees of a real one, and its numbering is no help', () => {
  const { problem, best, optimum } = knownOptimum({ cells: 900 });
  const nets = netsOf(problem);
  const reached = new Set([0]);
  for (const cell of reached)
    for (const net of nets) if (net.includes(cell)) net.forEach((other) => reached.add(other));
  expect(reached.size).toBe(900);
  expect(nets.flat().length / nets.length).toBeCloseTo(3.5, 0);
  const inOrder = { x: best.x.map((_, cell) => cell % 30), y: best.y.map((_, cell) => cell / 30) };
  expect(wirelengthOf(nets, inOrder)).toBeGreaterThan(8 * optimum);
});

test('the seed decides the netlist', () => {
  const nets = (seed) => netsOf(knownOptimum({ cells: 50, seed }).problem);
  expect(nets(1)).toEqual(nets(1));
  expect(nets(1)).not.toEqual(nets(2));
});

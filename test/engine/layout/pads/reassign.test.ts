import { expect, test } from 'vitest';
import { Budget } from '../../../../engine/budget';
import { assignExactly, denseProblem } from '../../../../engine/layout/assignment';
import { packInOrder } from '../../../../engine/layout/pads/pack';
import { PadRing } from '../../../../engine/layout/pads/pad-ring';
import { placePads } from '../../../../engine/layout/pads/place-pads';
import { reassignPads } from '../../../../engine/layout/pads/reassign';
import { copyOf } from '../../../../engine/layout/problem';
import { Random } from '../../../../engine/random';
import { netsOf, wirelengthOf } from '../../../layout/checker';
import { fix, problemOf, randomLogic } from './problems';

/** Random pads, and cells anywhere in the lower left square of the given side. */
function scattered(problem, side, seed = 1) {
  const placement = placePads({ problem, method: 'random', seed }, new Budget());
  const random = new Random(seed);
  for (let cell = 0; cell < problem.cellCount; cell++) {
    placement.x[cell] = problem.core.left + side * random.fraction();
    placement.y[cell] = problem.core.bottom + side * random.fraction();
  }
  return placement;
}

const spotsOf = ({ cellCount }, { x, y }) =>
  new Set(Array.from(x.slice(cellCount), (x, pad) => `${x} ${y[cellCount + pad]}`));

test.each([5, 25, 32])('%i pads get the least weighted length over all slots', (padCount) => {
  for (let seed = 0; seed < 10; seed++) {
    const random = new Random(seed);
    const nets = Array.from({ length: padCount + 9 }, (_, net) => [
      10 + (net % padCount),
      random.below(10),
      random.below(10),
    ]);
    const problem = problemOf(10, padCount, nets, 8);
    problem.netWeights = problem.netWeights.map(() => 1 + random.below(3));
    const placement = scattered(problem, seed % 2 ? 3 : 8, seed);
    const lengthAt = (pad, trial) =>
      nets.reduce(
        (sum, net, index) =>
          net[0] === pad ? sum + problem.netWeights[index] * wirelengthOf([net], trial) : sum,
        0,
      );
    const ring = new PadRing(problem.core, padCount);
    const trial = copyOf(placement);
    const costs = new Float64Array(padCount * ring.slotCount).map((_, pair) => {
      const pad = 10 + Math.floor(pair / ring.slotCount);
      const slot = pair % ring.slotCount;
      [trial.x[pad], trial.y[pad]] = [ring.x[slot], ring.y[slot]];
      return lengthAt(pad, trial);
    });
    const best = assignExactly(denseProblem(costs, ring.slotCount), new Budget());
    reassignPads(problem, placement, new Budget());
    let excess = 0;
    best.forEach((slot, row) => {
      excess += lengthAt(10 + row, placement) - costs[row * ring.slotCount + slot];
    });
    expect(excess).toBeCloseTo(0, 6);
    expect(spotsOf(problem, placement).size).toBe(padCount);
  }
});

test('pads that share nets never get worse, and keep off fixed pads', () => {
  const problem = randomLogic(10, 15, 15, 8);
  const ring = new PadRing(problem.core, 30);
  fix(problem, 12, ring.x[1], ring.y[1]);
  const placement = scattered(problem, 4);
  const lengths = [0, 1, 2, 3].map(() => {
    const length = wirelengthOf(netsOf(problem), placement);
    reassignPads(problem, placement, new Budget());
    return length;
  });
  expect(lengths[1]).toBeLessThan(lengths[0]);
  expect(lengths).toEqual(lengths.toSorted((first, second) => second - first));
  expect([placement.x[12], placement.y[12]]).toEqual([ring.x[1], ring.y[1]]);
  expect(spotsOf(problem, placement).size).toBe(30);
});

test('ten thousand crowded pads get slots of their own, and shorter nets', () => {
  const nets = Array.from({ length: 10_000 }, (_, pad) => [500 + pad, pad % 500]);
  const problem = problemOf(500, nets.length, nets, 100);
  const placement = scattered(problem, 100);
  const before = wirelengthOf(nets, placement);
  reassignPads(problem, placement, new Budget());
  expect(spotsOf(problem, placement).size).toBe(nets.length);
  expect(wirelengthOf(nets, placement)).toBeLessThan(0.4 * before);
});

test('packing centres a crowd, across the start of the ring too', () => {
  expect([...packInOrder([5, 5, 5, 9], 12)]).toEqual([4, 5, 6, 9]);
  expect([...packInOrder([0, 0, 0, -1, 11, 6], 12)]).toEqual([0, 1, 2, 10, 11, 6]);
  const random = new Random(1);
  for (let trial = 0; trial < 300; trial++) {
    const wishes = Array.from({ length: 1 + random.below(9) }, () => 30 * random.fraction() - 10);
    const slots = packInOrder(wishes, 9);
    expect(new Set(slots.filter((slot) => slot >= 0 && slot < 9)).size).toBe(wishes.length);
  }
});

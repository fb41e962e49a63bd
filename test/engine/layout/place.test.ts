import { expect, test } from 'vitest';
import { Budget } from '../../../engine/budget';
import { placePads } from '../../../engine/layout/pads/place-pads';
import { place } from '../../../engine/layout/place';
import { onThisThread } from '../../../engine/layout/tasks';
import { faultsOf, netsOf, wirelengthOf } from '../../layout/checker';
import { randomLogic } from './pads/problems';

const problem = randomLogic(30, 6, 6, 14);
const placed = (options = {}, crew = onThisThread) =>
  place(problem, { seed: 1, effort: 'fast', ...options }, crew);
const padsOf = ({ x, y }) => [x.slice(problem.cellCount), y.slice(problem.cellCount)];

test.each([
  ['random', undefined, false],
  ['clockwise', undefined, false],
  ['cone', undefined, true],
  ['cone', false, false],
  ['random', true, true],
])('%s pads with movesPads %s move: %s', async (method, movesPads, moves) => {
  const start = placePads({ problem, method, seed: 1 }, new Budget());
  const placement = await placed({ pads: method, movesPads });
  expect(faultsOf(problem, placement)).toEqual([]);
  expect(String(padsOf(placement)) !== String(padsOf(start))).toBe(moves);
});

test('new weights shorten their net, and progress never falls back', async () => {
  const plain = await placed();
  const nets = netsOf(problem);
  const lengths = nets.map((net) => wirelengthOf([net], plain));
  const longest = lengths.indexOf(Math.max(...lengths));
  const fractions = [];
  const placement = await placed(
    { reweigh: async () => problem.netWeights.with(longest, 30) },
    { ...onThisThread, showProgress: (_, fraction) => fractions.push(fraction) },
  );
  expect(wirelengthOf([nets[longest]], placement)).toBeLessThan(0.7 * lengths[longest]);
  expect(fractions.at(-1)).toBeGreaterThan(0.5);
  expect(fractions).toEqual(fractions.toSorted((first, second) => first - second));
});

test('keeps the fastest round, and stops when the weights settle', async () => {
  const rounds = [];
  const placement = await placed({
    effort: 'high',
    reweigh: async () => problem.netWeights.with(0, rounds.length === 1 ? 3 : 5).with(1, 2),
    delayOf: async (each) => [5, 4, 6, 7][rounds.push(each) - 1],
  });
  expect(rounds).toHaveLength(4);
  expect(placement).toBe(rounds[1]);

  let count = 0;
  await placed({ reweigh: async () => problem.netWeights, delayOf: async () => ++count });
  expect(count).toBe(1);
});

import { expect, test } from 'vitest';
import { Budget } from '../../../engine/budget';
import { placePads } from '../../../engine/layout/pads/place-pads';
import { place } from '../../../engine/layout/place';
import { NoRoomError } from '../../../engine/layout/problem';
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
  // In a smaller design, every net of two pins may be as short as it can be.
  const problem = randomLogic(150, 6, 6, 28);
  const options = { seed: 1, effort: 'fast' } as const;
  const plain = await place(problem, options, onThisThread);
  const nets = netsOf(problem);
  const lengths = nets.map((net) => (net.length === 2 ? wirelengthOf([net], plain) : 0));
  const longest = lengths.indexOf(Math.max(...lengths));
  const fractions = [];
  const placement = await place(
    problem,
    { ...options, reweigh: async () => problem.netWeights.with(longest, 30) },
    { ...onThisThread, showProgress: (_, fraction) => fractions.push(fraction) },
  );
  expect(wirelengthOf([nets[longest]], placement)).toBeLessThan(0.7 * lengths[longest]);
  expect(fractions.at(-1)).toBeGreaterThan(0.5);
  expect(fractions).toEqual(fractions.toSorted((first, second) => first - second));
});

test('keeps the fastest round, and stops when the weights settle', async () => {
  const rounds = [];
  const reweigh = async () => problem.netWeights.with(0, rounds.length === 1 ? 3 : 5);
  const delayOf = async (each) => [5, 4, 6, 7][rounds.push(each) - 1];
  const hastily = (name, input) =>
    onThisThread.run(name, { ...input, options: { ...input.options, effort: 'fast' } });
  const placement = await placed(
    { effort: 'high', reweigh, delayOf },
    { ...onThisThread, run: hastily },
  );
  expect(rounds).toHaveLength(4);
  expect(placement).toBe(rounds[1]);

  let count = 0;
  await placed({ reweigh: async () => problem.netWeights, delayOf: async () => ++count });
  expect(count).toBe(1);
});

test('a later round that finds no room loses nothing', async () => {
  let first;
  const run = (name, input) =>
    first ? Promise.reject(new NoRoomError(0)) : onThisThread.run(name, input);
  const reweigh = async (placement) => {
    first = placement;
    return problem.netWeights.with(0, 2);
  };
  const placement = await placed({ reweigh }, { ...onThisThread, run });
  expect(placement).toBe(first);
});

import { expect, test } from 'vitest';
import { BDD_FALSE, BddManager } from '../../../engine/boolean/bdd';
import { sift } from '../../../engine/boolean/sift';
import { Budget } from '../../../engine/budget';

const PAIRS = 7;
const sumOfPairs = (bdds) =>
  [...Array(PAIRS).keys()].reduce(
    (sum, pair) => bdds.or(sum, bdds.and(bdds.variable(pair), bdds.variable(PAIRS + pair))),
    BDD_FALSE,
  );

test.each([
  [0, 2 ** (PAIRS + 1) - 1],
  [3, 2 * PAIRS + 1],
])('%i rounds of sifting leave a sum of distant pairs %i nodes', (rounds, nodeCount) => {
  const budget = new Budget();
  const before = new BddManager([...Array(2 * PAIRS).keys()], budget);
  const { bdds, roots } = sift({ bdds: before, roots: [sumOfPairs(before) ^ 1] }, rounds, budget);
  expect(bdds.nodeCount).toBe(nodeCount);
  expect(roots).toEqual([sumOfPairs(bdds) ^ 1]);
});

import { expect, test } from 'vitest';
import { countOnes } from '../../../engine/boolean/bits';
import { Budget } from '../../../engine/budget';
import { andCount, depth } from '../../../engine/netlist/aig';
import {
  collapse,
  COLLAPSE_STYLES,
  collapseEach,
} from '../../../engine/optimize/collapse/collapse';
import {
  expectSameFunction,
  expectSoundAncestors,
  mintermAig,
  randomDontCares,
  randomSums,
} from '../algebra/graphs';
import { buildAig, deepChain, randomAig } from '../mapping/circuits';

const sizeIn = (style, aig, options = {}) => {
  const [after] = collapseEach(aig, { styles: [style], ...options }, new Budget());
  expectSameFunction(after.aig, aig, options.dontCares);
  return andCount(after.aig);
};

test('every style keeps the function on the care set, also when the budget ends', () => {
  const built = new Set();
  for (let seed = 0; seed < 36; seed++) {
    const before = seed % 2 ? randomAig(seed) : randomSums(seed);
    const dontCares = seed % 3 ? undefined : randomDontCares(seed, before);
    const options = { styles: COLLAPSE_STYLES, seed, dontCares, mostInputs: seed % 7 ? 64 : 4 };
    for (const after of collapseEach(
      before,
      options,
      new Budget(seed % 5 ? Infinity : 80 * seed),
    )) {
      expectSameFunction(after.aig, before, dontCares);
      expectSoundAncestors(after, before);
      built.add(after.style);
    }
  }
  expect([...built].sort()).toEqual(COLLAPSE_STYLES.toSorted());
});

test('collapse never adds nodes for area, nor levels for delay', () => {
  for (let seed = 0; seed < 30; seed++) {
    const before = randomAig(seed);
    const [small, shallow] = ['area', 'delay'].map((goal) =>
      collapse(before, { goal }, new Budget()),
    );
    for (const after of [small, shallow]) {
      expectSameFunction(after.aig, before);
      expectSoundAncestors(after, before);
    }
    expect(andCount(small.aig)).toBeLessThanOrEqual(andCount(before));
    expect(depth(shallow.aig)).toBeLessThanOrEqual(depth(before));
  }
});

test('counts symmetric inputs with full adders, whatever their phases', () => {
  expect(
    sizeIn(
      'decomposition',
      mintermAig(7, 3, (minterm) => countOnes(minterm ^ 0b0100110)),
    ),
  ).toBe(4 * 7);
});

test('finds a disjoint decomposition under any order of the inputs', () => {
  const hidden = mintermAig(8, 1, (minterm) => {
    const [a, b, c, d, e, f, g, h] = [...Array(8).keys()].map((bit) => (minterm >> bit) & 1);
    return ((a & e) ^ (c | h)) & ((b & g) | (d ^ f));
  });
  expect(sizeIn('decomposition', hidden)).toBe(5 + 2 * 3);
});

test('uses external don’t cares', () => {
  const before = buildAig(3, (builder, [a, b, c]) => [builder.and(builder.xor(a, b), c)]);
  const dontCares = buildAig(3, (builder, [a, b]) => [builder.and(a, b)]);
  expect([sizeIn('cover', before), sizeIn('cover', before, { dontCares })]).toEqual([4, 2]);
});

test('flattens a chain for delay', () => {
  const chain = buildAig(12, (builder, [first, ...rest]) => [
    rest.reduce((last, input, index) => builder[index % 2 ? 'and' : 'or'](last, input), first),
  ]);
  expect([depth(chain), depth(collapse(chain, { goal: 'delay' }, new Budget()).aig)]).toEqual([
    11, 6,
  ]);
});

test('gives up on wide cones after one look at each node', () => {
  const chain = deepChain(20_000);
  const budget = new Budget(chain.nodeCount);
  expect(collapse(chain, {}, budget).aig).toBe(chain);
  expect(budget.exhausted).toBe(false);
});

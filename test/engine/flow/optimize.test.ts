import { describe, expect, test } from 'vitest';
import { Budget, Cancelled } from '../../../engine/budget';
import { shrink, shrinkQuickly } from '../../../engine/flow/area';
import { flatten } from '../../../engine/flow/delay';
import { Draft } from '../../../engine/flow/draft';
import { firstDraft, optimize } from '../../../engine/flow/optimize';
import { search } from '../../../engine/flow/search';
import { runTrial } from '../../../engine/flow/trial';
import { walk } from '../../../engine/flow/walk';
import { andCount, depth, sizeOf } from '../../../engine/netlist/aig';
import { Random } from '../../../engine/random';
import { simulateOutputs } from '../../../engine/verify/simulate';
import { buildAig, deepChain, everyPattern, randomAig } from '../mapping/circuits';

const settings = { effort: 'default', goal: 'area', seed: 1 };
const flow = (aig, options = {}, budget = new Budget()) =>
  optimize(aig, { ...settings, ...options }, budget);
const tablesOf = (aig) =>
  everyPattern(aig.inputCount).flatMap((patterns) => [...simulateOutputs(aig, patterns)]);

function expectDescendant(before, { aig, ancestors }) {
  expect(tablesOf(aig)).toEqual(tablesOf(before));
  expect(ancestors).toHaveLength(aig.nodeCount);
  const isSound = (ancestor, node) =>
    node <= aig.inputCount ? ancestor === node : ancestor >= 0 && ancestor < before.nodeCount;
  expect(ancestors.every(isSound)).toBe(true);
}

function adder(width) {
  return buildAig(2 * width, (builder, inputs) => {
    let carry = 0;
    const sums = Array.from({ length: width }, (_, bit) => {
      const [first, second] = [inputs[bit], inputs[width + bit]];
      const sum = builder.xor(builder.xor(first, second), carry);
      carry = builder.or(builder.and(first, second), builder.and(carry, builder.or(first, second)));
      return sum;
    });
    return [...sums, carry];
  });
}

describe.each([
  ['rewrite', (draft) => draft.rewrite()],
  [
    'rewrite at no gain',
    (draft) => draft.rewrite({ zeroGain: true, random: draft.context.random }),
  ],
  ['refactor', (draft) => draft.refactor(10, { zeroGain: true })],
  ['resubstitute', (draft) => draft.resubstitute(8, { zeroGain: true })],
  ['walk', (draft) => walk(draft, { work: 50_000 })],
  ['walk in parts', (draft) => walk(draft, { work: 50_000, partSize: 12 })],
])('%s', (_, pass) => {
  test('keeps the function and the depth, and saves nodes', () => {
    let saved = 0;
    for (let seed = 0; seed < 60; seed++) {
      const before = randomAig(seed, 3 + (seed % 9));
      const draft = pass(firstDraft(before, { ...settings, seed }, new Budget()).withinDepth());
      expectDescendant(before, draft);
      expect(draft.depth).toBeLessThanOrEqual(depth(before));
      expect(draft.size).toBeLessThanOrEqual(andCount(before));
      saved += andCount(before) - draft.size;
    }
    expect(saved).toBeGreaterThan(200);
  });
});

describe.each([
  ['nodes', { nodes: 12, inputs: Infinity }],
  ['inputs', { nodes: Infinity, inputs: 4 }],
])('a graph with too many %s to be edited whole', (_, limits) => {
  const draftOf = (aig, editable) =>
    Draft.of(aig, { random: new Random(1), budget: new Budget(), editable });

  test.each([
    ['balancing', (draft) => draft.balance()],
    ['rewriting', (draft) => draft.rewrite({ zeroGain: true })],
    ['refactoring', (draft) => draft.refactor(10, { zeroGain: true })],
    ['resubstitution', (draft) => draft.resubstitute(8)],
    ['the fast flow for area', shrinkQuickly],
    ['the fast flow for delay', (draft) => flatten(draft, true)],
  ])('keeps its function and depth through %s in parts', (_, pass) => {
    let unlikeTheWhole = 0;
    for (let seed = 0; seed < 12; seed++) {
      const before = randomAig(seed, 5 + (seed % 5));
      const draft = pass(draftOf(before, limits).withinDepth());
      expectDescendant(before, draft);
      expect(draft.depth).toBeLessThanOrEqual(depth(before));
      const whole = pass(draftOf(before).withinDepth());
      if (draft.aig.fanins.join() !== whole.aig.fanins.join()) unlikeTheWhole++;
    }
    expect(unlikeTheWhole).toBeGreaterThan(0);
  });

  test('keeps its function through the default flow, and shrinks', () => {
    const before = adder(4);
    const draft = shrink(draftOf(before, limits));
    expectDescendant(before, draft);
    expect(draft.size).toBeLessThan(andCount(before));
  });
});

test.each([
  ['fast', 'area'],
  ['default', 'area'],
  ['fast', 'delay'],
  ['default', 'delay'],
])('the %s flow for %s keeps the function', (effort, goal) => {
  for (let seed = 0; seed < 12; seed++) {
    const before = randomAig(seed, 2 + seed);
    expectDescendant(before, flow(before, { effort, goal, seed }));
  }
});

test.each([{}, { effort: 'fast', goal: 'delay' }])(
  "external don't cares change nothing on the care set, and save nodes: %o",
  (options) => {
    let saved = 0;
    for (let seed = 0; seed < 6; seed++) {
      const before = randomAig(seed, 8);
      const dontCares = buildAig(8, (builder, inputs) =>
        [...before.outputs].map((_, output) => builder.or(inputs[output % 8], inputs[3])),
      );
      const { aig } = flow(before, { ...options, dontCares });
      const free = tablesOf(dontCares);
      const masked = (graph) => tablesOf(graph).map((word, index) => word | free[index]);
      expect(masked(aig)).toEqual(masked(before));
      saved += andCount(flow(before, options).aig) - andCount(aig);
    }
    expect(saved).toBeGreaterThan(0);
  },
);

test('the search gives one graph in whatever order its trials end', async () => {
  const before = randomAig(5, 8);
  const start = flow(before);
  const searched = (delayOf) => {
    let started = 0;
    return search(start, settings, {
      run: (trial) =>
        new Promise((resolve) =>
          setTimeout(() => resolve(runTrial(trial, new Budget())), delayOf(started++)),
        ),
    });
  };
  const inOrder = await searched(() => 0);
  expectDescendant(before, inOrder);
  expect(andCount(inOrder.aig)).toBeLessThanOrEqual(andCount(start.aig));
  expect(await searched((index) => 40 - 3 * index)).toEqual(inOrder);
});

test('a chain of 25,000 levels needs no recursion', () => {
  const before = deepChain(25_000);
  const { aig } = flow(before);
  const random = new Random(1);
  for (let round = 0; round < 20; round++) {
    const patterns = new Int32Array(before.inputCount).map(() => random.word());
    expect(simulateOutputs(aig, patterns)).toEqual(simulateOutputs(before, patterns));
  }
});

test('ends when it is cancelled', () => {
  const flag = Int32Array.of(1);
  expect(() => flow(adder(200), {}, new Budget(Infinity, flag))).toThrow(Cancelled);
});

test('the nodes and levels of each flow stay as they are', () => {
  const flows = [{ effort: 'fast' }, {}, { goal: 'delay' }];
  const sizes = [adder(32), randomAig(3, 12)].map((aig) =>
    flows.map((options) => Object.values(sizeOf(flow(aig, options).aig)).join('/')).join(' '),
  );
  expect(sizes).toMatchInlineSnapshot(`
    [
      "221/63 220/64 375/11",
      "53/18 42/11 49/7",
    ]
  `);
});

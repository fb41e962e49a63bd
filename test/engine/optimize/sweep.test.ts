import { expect, test } from 'vitest';
import { Budget } from '../../../engine/budget';
import { type Aig, andCount, depth, FALSE } from '../../../engine/netlist/aig';
import { sweep } from '../../../engine/optimize/sweep';
import { simulateNodes, simulateOutputs } from '../../../engine/verify/simulate';
import { Patterns } from '../../../engine/verify/sweeping/patterns';
import { buildAig, deepChain, everyPattern, randomAig } from '../mapping/circuits';

function expectSameFunction(before: Aig, after: Aig) {
  const outputs = (aig: Aig) =>
    everyPattern(aig.inputCount).map((patterns) => simulateOutputs(aig, patterns).join());
  expect(outputs(after)).toEqual(outputs(before));
}

/** How many functions the nodes compute, up to complement. */
function functionCount(aig: Aig) {
  const values = everyPattern(aig.inputCount).map((patterns) => simulateNodes(aig, patterns));
  const key = (node: number) => values.map((word) => word[node] ^ -(values[0][node] & 1)).join();
  return new Set(Array.from({ length: aig.nodeCount }, (_, node) => key(node))).size;
}

test('keeps the function, and leaves no two nodes that compute the same', () => {
  let removed = 0;
  for (let seed = 0; seed < 150; seed++) {
    const before = randomAig(seed, 2 + (seed % 11));
    const { aig } = sweep(before, { simulationWords: 1 }, new Budget());
    expectSameFunction(before, aig);
    expect(functionCount(aig)).toBe(aig.nodeCount);
    removed += andCount(before) - andCount(aig);
  }
  expect(removed).toBeGreaterThan(1000);
});

test('stays right under any limit', () => {
  for (let seed = 0; seed < 150; seed++) {
    const before = randomAig(seed, 9);
    const options = { conflictLimit: seed % 3, coneLimit: seed % 20, keepDepth: true };
    const { aig } = sweep(before, options, new Budget(seed * 20));
    expectSameFunction(before, aig);
    expect(andCount(aig)).toBeLessThanOrEqual(andCount(before));
    expect(depth(aig)).toBeLessThanOrEqual(depth(before));
  }
});

test('tells apart nodes that differ in one pattern of 2 ** 60, and finds the constant', () => {
  const before = buildAig(60, (builder, inputs) => {
    const mixed = inputs.map((input, index) => input ^ ((0x5a3c96e1 >> (index % 31)) & 1));
    const chain = mixed.reduce((last, input) => builder.and(last, input));
    const tree = builder.tree('and', mixed);
    return [chain, tree, builder.xor(chain, tree)];
  });
  const { aig } = sweep(before, {}, new Budget());
  expect([andCount(aig), aig.outputs[1], aig.outputs[2]]).toEqual([59, aig.outputs[0], FALSE]);
});

test('leaves a shallow twin alone when asked to keep the depth', () => {
  const before = buildAig(6, (builder, [a, b, c, d, e, f]) => [
    [b, c, d].reduce((last, input) => builder.and(last, input), a),
    builder.and(builder.and(builder.and(a, c), builder.and(b, d)), builder.and(e, f)),
  ]);
  const depthAfter = (keepDepth: boolean) => depth(sweep(before, { keepDepth }, new Budget()).aig);
  expect([depth(before), depthAfter(true), depthAfter(false)]).toEqual([3, 3, 4]);
});

test('traces each node to the first old node with its function', () => {
  const before = buildAig(3, (builder, [a, b, c]) => [
    builder.and(builder.and(a, b), c),
    builder.and(builder.and(a, c), b),
  ]);
  expect([...sweep(before, {}, new Budget()).ancestors]).toEqual([0, 1, 2, 3, 4, 5]);
});

test('handles graphs that are tens of thousands of levels deep', () => {
  const before = deepChain(12_000);
  const { aig } = sweep(before, {}, new Budget(1e6));
  const patterns = new Patterns(before.inputCount, 7).draw();
  expect(simulateOutputs(aig, patterns)).toEqual(simulateOutputs(before, patterns));
});

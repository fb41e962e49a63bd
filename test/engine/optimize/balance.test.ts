import { expect, test } from 'vitest';
import { Budget } from '../../../engine/budget';
import { andCount, depth, FALSE } from '../../../engine/netlist/aig';
import { balance } from '../../../engine/optimize/balance';
import { simulateOutputs } from '../../../engine/verify/simulate';
import { buildAig, deepChain, everyPattern, randomAig } from '../mapping/circuits';

const andChain = (length: number) =>
  buildAig(length, (builder, inputs) => [inputs.reduce((last, input) => builder.and(last, input))]);

test('keeps the function, and adds neither nodes nor levels', () => {
  for (let seed = 0; seed < 300; seed++) {
    const before = randomAig(seed);
    const { aig } = balance(before, new Budget());
    for (const patterns of everyPattern(before.inputCount)) {
      expect(simulateOutputs(aig, patterns)).toEqual(simulateOutputs(before, patterns));
    }
    expect(andCount(aig)).toBeLessThanOrEqual(andCount(before));
    expect(depth(aig)).toBeLessThanOrEqual(depth(before));
  }
});

test('turns a chain into a tree', () => {
  const { aig } = balance(andChain(16), new Budget());
  expect([andCount(aig), depth(aig)]).toEqual([15, 4]);
});

test('joins a late operand last', () => {
  const before = buildAig(5, (builder, [a, b, c, d, e]) => [
    [c, d, e].reduce((last, input) => builder.and(last, input), builder.xor(a, b)),
  ]);
  expect([depth(before), depth(balance(before, new Budget()).aig)]).toEqual([5, 3]);
});

test('drops repeated operands and finds opposite ones', () => {
  const before = buildAig(3, (builder, [a, b, c]) => [
    builder.and(builder.and(a, b), a),
    builder.and(builder.and(a, c), a ^ 1),
  ]);
  const { aig } = balance(before, new Budget());
  expect([andCount(aig), aig.outputs[1]]).toEqual([1, FALSE]);
});

test('reuses a pair that another tree has joined', () => {
  const before = buildAig(3, (builder, [a, b, c]) => [
    builder.and(a, c),
    builder.and(builder.and(a, b), c),
  ]);
  expect(andCount(balance(before, new Budget()).aig)).toBe(2);
});

test('traces a new node to the lowest old node that joined its operands', () => {
  // Nodes 5, 6 and 7 add the second, third and fourth input. The new tree is (a b) (c d).
  expect([...balance(andChain(4), new Budget()).ancestors]).toEqual([0, 1, 2, 3, 4, 5, 7, 7]);
});

test('handles graphs that are tens of thousands of levels deep', () => {
  expect(depth(balance(andChain(50_000), new Budget()).aig)).toBeLessThan(250);
  expect(andCount(balance(deepChain(30_000), new Budget()).aig)).toBe(50_000);
});

import { expect, test } from 'vitest';
import { Budget } from '../../../engine/budget';
import { sumOfTerms, termsOfWord } from '../../../engine/datapath/sum';
import { andCount, depth } from '../../../engine/netlist/aig';
import { prefixChains } from '../../../engine/optimize/prefix-chains';
import { Random } from '../../../engine/random';
import { simulateOutputs } from '../../../engine/verify/simulate';
import { buildAig, everyPattern } from '../mapping/circuits';

test('keeps the function of chains with any polarities, forks and side inputs', () => {
  let changed = 0;
  for (let seed = 0; seed < 200; seed++) {
    const random = new Random(seed);
    const before = buildAig(12, (builder, inputs) => {
      const nodes = [inputs[0]];
      for (let step = 0; step < 30; step++) {
        const carry = nodes.at(random.below(8) ? -1 : -2) ?? nodes[0];
        const side = random.below(5) ? inputs[random.below(12)] : nodes[random.below(nodes.length)];
        nodes.push(builder.and(carry ^ random.below(2), side ^ random.below(2)));
      }
      return nodes.filter((_, index) => index % 3 === 0);
    });
    const { aig } = prefixChains(before, 1 + (seed % 5), new Budget());
    changed += Number(depth(aig) < depth(before));
    const tables = (graph) => everyPattern(12).map((words) => simulateOutputs(graph, words).join());
    expect(tables(aig).join()).toBe(tables(before).join());
  }
  expect(changed).toBeGreaterThan(100);
});

test('gives a ripple-carry adder logarithmic depth, and a longer stride costs less', () => {
  const ripple = buildAig(128, (builder, inputs) =>
    sumOfTerms(builder, [inputs.slice(0, 64), inputs.slice(64)].flatMap(termsOfWord), 64),
  );
  const [dense, sparse] = [2, 8].map((stride) => prefixChains(ripple, stride, new Budget()).aig);
  expect(depth(ripple)).toBeGreaterThan(120);
  expect(depth(dense)).toBeLessThanOrEqual(20);
  expect(depth(sparse)).toBeLessThan(28);
  expect(andCount(sparse)).toBeLessThan(0.8 * andCount(dense));
});

import { expect, test } from 'vitest';
import { traceAncestors } from '../../../engine/netlist/trace-ancestors';
import { buildAig, randomAig } from '../mapping/circuits';

test('an unchanged graph descends from itself', () => {
  for (let seed = 0; seed < 50; seed++) {
    const aig = randomAig(seed);
    expect([...traceAncestors(aig, aig).ancestors]).toEqual([...Array(aig.nodeCount).keys()]);
  }
});

test('a node descends from the old one of its function, and a new function from the lowest above its inputs', () => {
  let sum;
  const old = buildAig(4, (builder, [a, b, c, d]) => {
    sum = builder.or(builder.and(a, b), builder.and(a, c));
    return [builder.and(sum, d)];
  });
  const factored = buildAig(4, (builder, [a, b, c, d]) => [
    builder.and(builder.and(a, builder.or(b, c)), d),
  ]);
  const regrouped = buildAig(4, (builder, [a, b, c, d]) => [
    builder.and(builder.or(b, c), builder.and(a, d)),
  ]);
  const root = old.outputs[0] >> 1;
  expect([...traceAncestors(old, factored).ancestors.slice(5)]).toEqual([sum >> 1, sum >> 1, root]);
  expect([...traceAncestors(old, regrouped).ancestors.slice(5)]).toEqual([sum >> 1, root, root]);
});

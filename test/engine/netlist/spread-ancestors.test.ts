import { expect, test } from 'vitest';
import { spreadAncestors } from '../../../engine/netlist/spread-ancestors';
import { buildAig, randomAig } from '../mapping/circuits';

/** The ancestors of the AND nodes, after all were given to the old graph's last node. */
function spreadFromTop(old, aig) {
  const ancestors = new Int32Array(aig.nodeCount).map((_, node) =>
    node <= aig.inputCount ? node : old.nodeCount - 1,
  );
  return [...spreadAncestors(old, { aig, ancestors }).slice(aig.inputCount + 1)];
}

test('an unchanged graph still descends from itself', () => {
  for (let seed = 0; seed < 50; seed++) {
    const aig = randomAig(seed);
    const ancestors = new Int32Array(aig.nodeCount).map((_, node) => node);
    expect(spreadAncestors(aig, { aig, ancestors })).toEqual(ancestors);
  }
});

test('spare nodes go to the vacant ones below, though a reset was moved into them', () => {
  const old = buildAig(4, (builder, [a, b, c, run]) => [
    builder.and(builder.and(builder.and(a, b), c), run),
  ]);
  const moved = buildAig(4, (builder, [a, b, c, run]) => [
    builder.and(builder.and(builder.and(a, b), run), c),
  ]);
  expect(spreadFromTop(old, moved)).toEqual([5, 6, 7]);
});

test('a node does not go to logic that reads other inputs', () => {
  const old = buildAig(4, (builder, [a, b, c, d]) => [
    builder.and(builder.and(builder.and(a, b), c), d),
  ]);
  const regrouped = buildAig(4, (builder, [a, b, c, d]) => [
    builder.and(builder.and(builder.and(c, d), a), b),
  ]);
  expect(spreadFromTop(old, regrouped)).toEqual([7, 6, 7]);
});

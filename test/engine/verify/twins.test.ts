import { expect, test } from 'vitest';
import { TwinFinder } from '../../../engine/verify/twins';
import { buildAig } from '../mapping/circuits';

test('finds the twin of a wide AND, and takes no other that simulation cannot tell from it', () => {
  const aig = buildAig(32, (builder, inputs) => [
    builder.tree('and', inputs),
    inputs.reduce((all, input) => builder.and(all, input)),
    builder.tree('and', inputs.with(0, inputs[0] ^ 1)),
  ]);
  const [tree, chain, other] = [...aig.outputs].map((output) => output >> 1);
  const finder = new TwinFinder(aig, [tree]);
  expect(finder.twinsOf([chain])).toEqual([tree]);
  expect(finder.twinsOf([other])).toBeUndefined();
  expect(finder.twinsOf([chain, other])).toBeUndefined();
});

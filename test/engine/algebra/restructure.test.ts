import { expect, test } from 'vitest';
import { restructure } from '../../../engine/algebra/restructure';
import { Budget } from '../../../engine/budget';
import { andCount } from '../../../engine/netlist/aig';
import { simulateOutputs } from '../../../engine/verify/simulate';
import { buildAig, deepChain, randomAig } from '../mapping/circuits';
import { expectSameFunction, expectSoundAncestors, randomDontCares, randomSums } from './graphs';

test.each(['algebraic', 'simplifying', 'thorough'])(
  '%s keeps the function on the care set',
  (script) => {
    for (let seed = 0; seed < 24; seed++) {
      const before = seed % 2 ? randomAig(seed) : randomSums(seed);
      const dontCares = seed % 3 ? undefined : randomDontCares(seed, before);
      const budget = new Budget(seed % 5 ? Infinity : 50 * seed);
      const after = restructure(before, { script, seed, dontCares }, budget);
      expectSameFunction(after.aig, before, dontCares);
      expectSoundAncestors(after, before);
    }
  },
);

test('finds a kernel that two outputs share', () => {
  const before = buildAig(7, (builder, [a, b, c, d, e, f, g]) =>
    [
      [d, e],
      [f, g],
    ].map((others) =>
      builder.tree(
        'or',
        others.flatMap((other) => [a, b, c].map((each) => builder.and(each, other))),
      ),
    ),
  );
  expect([andCount(before), andCount(restructure(before, {}, new Budget()).aig)]).toEqual([22, 6]);
});

test('takes a graph of any depth', () => {
  const before = deepChain(12_000);
  const { aig } = restructure(before, { script: 'simplifying' }, new Budget(200_000));
  const patterns = Int32Array.from({ length: before.inputCount }, (_, input) =>
    Math.imul(input, 0x9e3779b1),
  );
  expect(simulateOutputs(aig, patterns)).toEqual(simulateOutputs(before, patterns));
});

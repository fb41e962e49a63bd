import { expect, test } from 'vitest';
import { lowerDontCares } from '../../../engine/netlist/dont-cares';
import { lower } from '../../../engine/netlist/lower';
import { exhaustivePatterns, simulateOutputs } from '../../../engine/verify/simulate';
import { Sketch } from './sketch';

function design(describeDontCares) {
  const top = new Sketch();
  const [a, b] = [top.input('a'), top.input('b')];
  top.output('y', top.add('and', [a, b])).output('z', top.add('xor', [a, b]));
  if (describeDontCares !== undefined) describeDontCares((top.dontCares = new Sketch()));
  return lowerDontCares(top, lower(top));
}

test('pairs ports by name, and leaves the other sinks bound', () => {
  const aig = design((free) => {
    const [b, a] = [free.input('b'), free.input('a')];
    free.output('z', free.add('and', [a, free.add('not', [b])]));
  });
  const tables = simulateOutputs(aig, exhaustivePatterns(2, 0)).map((word) => word & 15);
  expect([...tables]).toEqual([0b0000, 0b0010]);
});

test('is undefined when nothing is free', () => {
  expect(design(undefined)).toBeUndefined();
  expect(design((free) => free.output('y', [0]))).toBeUndefined();
});

test('is undefined when the condition reads more than the inputs', () => {
  expect(design((free) => free.output('y', free.input('c')))).toBeUndefined();
  expect(
    design((free) => free.output('y', free.register(free.input('a'), free.input('b')))),
  ).toBeUndefined();
});

import { expect, test } from 'vitest';
import { requiredLevels } from '../../../engine/optimize/level-bounds';
import { buildAig } from '../mapping/circuits';

test('each output has its own deadline, and shared logic has the earliest', () => {
  const aig = buildAig(4, (builder, [a, b, c, d]) => {
    const shared = builder.and(a, b);
    return [builder.and(shared, c), builder.and(shared, d)];
  });
  const levels = Int32Array.of(0, 0, 0, 0, 0, 1, 2, 2);
  const required = (...deadlines: number[]) => [
    ...requiredLevels(aig, { deadlines: Int32Array.from(deadlines) }, levels).slice(5),
  ];
  expect(required(9, 4)).toEqual([3, 9, 4]);
  expect(required(0, 4)).toEqual([1, 2, 4]);
});

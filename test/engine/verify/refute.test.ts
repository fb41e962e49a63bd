import { expect, test } from 'vitest';
import { Budget } from '../../../engine/budget';
import type { AigBuilder } from '../../../engine/netlist/aig-builder';
import { refute } from '../../../engine/verify/refute';
import { simulateOutputs } from '../../../engine/verify/simulate';
import { buildAig } from '../mapping/circuits';

function add(builder: AigBuilder, first: number[], second: number[]) {
  let carry = 0;
  return first.map((bit, index) => {
    const differ = builder.xor(bit, second[index]);
    const sum = builder.xor(differ, carry);
    carry = builder.mux(differ, carry, bit);
    return sum;
  });
}

/** `(a + b) + c` against `a + (b + c)`, with the top bit spoilt where the sum is `trap`. */
const associativity = (width: number, trap?: number) =>
  buildAig(3 * width, (builder, inputs) => {
    const [a, b, c] = [0, 1, 2].map((word) => inputs.slice(word * width, (word + 1) * width));
    const left = add(builder, add(builder, a, b), c);
    const right = add(builder, a, add(builder, b, c));
    if (trap !== undefined) {
      const matches = [...left, ...a].map((bit, index) => bit ^ ((trap >> (index % 29)) & 1));
      right[width - 1] = builder.xor(right[width - 1], builder.tree('and', matches));
    }
    return left.map((bit, index) => builder.xor(bit, right[index]));
  });

test.each([3, 20])('proves a miter of %i bits with few inner equalities', (width) => {
  expect(refute(associativity(width), new Budget())).toEqual({ kind: 'proved' });
});

test.each([3, 20])('finds the rare pattern that spoils one of %i bits', (width) => {
  const miter = associativity(width, 0x12d6b3a5);
  const outcome = refute(miter, new Budget());
  if (outcome.kind !== 'refuted') throw new Error(outcome.kind);
  expect(simulateOutputs(miter, outcome.inputs)[width - 1] & 1).toBe(1);
});

test('names the outputs that the budget did not cover', () => {
  const outcome = refute(associativity(20), new Budget(5000));
  expect(outcome).toMatchObject({ kind: 'undecided', open: expect.arrayContaining([19]) });
  expect(outcome).not.toMatchObject({ open: expect.arrayContaining([0]) });
});

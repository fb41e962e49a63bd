import { expect, test } from 'vitest';
import { chainArrival, expandAbout, rebalance } from '../../../engine/algebra/late-input';
import { formulasEquivalent } from '../../../engine/boolean/equivalence';
import { and, type Formula, mux, not, or, variable, xor } from '../../../engine/boolean/formula';
import { Budget } from '../../../engine/budget';
import { Random } from '../../../engine/random';

const [late, a, b, c, d] = [0, 1, 2, 3, 4].map(variable);

test('joins the earliest operands first', () => {
  const arrivals = [3, 0, 0, 0, 0];
  const chain = and([late, a, b, c, d]);
  expect(chainArrival(chain, arrivals)).toBe(7);
  expect(chainArrival(rebalance(chain, arrivals, 0), arrivals)).toBe(4);
  expect(chainArrival(rebalance(and([a, b, c, d]), arrivals, 1), arrivals)).toBe(2);
});

test('leaves a unate input two gates from the end', () => {
  const arrivals = [9, 0, 0, 0, 0];
  const ripple = or([and([or([and([late, a]), b]), c]), d]);
  const [expanded] = expandAbout(ripple, 0, new Budget());
  expect(chainArrival(ripple, arrivals)).toBe(13);
  expect(chainArrival(rebalance(expanded, arrivals, 0), arrivals)).toBe(11);
});

test('every form keeps the function', () => {
  const random = new Random(1);
  const grow = (depth: number): Formula => {
    if (depth === 0) return random.below(3) ? variable(random.below(5)) : not(late);
    const parts = [0, 1, 2].map(() => grow(random.below(depth)));
    return [and(parts), or(parts), xor(parts), not(or(parts)), mux(parts[0], parts[1], parts[2])][
      random.below(5)
    ];
  };
  for (let round = 0; round < 100; round++) {
    const formula = grow(3);
    for (const form of [formula, ...expandAbout(formula, 0, new Budget(2000))]) {
      const balanced = rebalance(form, [4, 0, 1, 0, 2], 0);
      expect(formulasEquivalent(formula, balanced, new Budget(), 1000)).toBe(true);
    }
  }
});

import { describe, expect, test } from 'vitest';
import { Budget, Cancelled } from '../../../../engine/budget';
import {
  beginRefinement,
  refineByAnnealing,
  type RefinementOptions,
} from '../../../../engine/layout/annealing/refine';
import type { Placement, PlacementProblem } from '../../../../engine/layout/problem';
import { faultsOf } from '../../../layout/checker';
import { knownOptimum } from '../../../layout/known-optimum';
import { mixedProblem, ODD_SKETCHES, problemOf } from '../rows/problems';
import { legalStart, weightedLength } from './starts';

const problem = mixedProblem(1);
const start = legalStart(problem);
const options = { seed: 1, sweeps: 200, movesPads: true };

function refined(
  problem: PlacementProblem,
  start: Placement,
  more: Partial<RefinementOptions> = {},
) {
  const begun = beginRefinement(problem, start, { ...options, ...more });
  const { best, isDone } = refineByAnnealing(problem, begun, Infinity, new Budget());
  expect(isDone).toBe(true);
  expect(faultsOf(problem, best)).toEqual([]);
  return best;
}

describe('refinement by annealing', () => {
  test('is legal and no worse after each slice, and ends as if it had not been sliced', () => {
    let refinement = beginRefinement(problem, start, options);
    const lengths = [weightedLength(problem, start)];
    while (!refinement.isDone) {
      refinement = refineByAnnealing(problem, structuredClone(refinement), 4000, new Budget());
      expect(faultsOf(problem, refinement.best)).toEqual([]);
      expect(refinement.bestCost).toBeCloseTo(weightedLength(problem, refinement.best));
      lengths.push(weightedLength(problem, refinement.best));
    }
    expect(lengths.length).toBeGreaterThan(5);
    expect(lengths).toEqual(lengths.toSorted((one, other) => other - one));
    expect(refinement.bestCost).toBeLessThan(0.5 * lengths[0]);
    expect(refinement.best).toEqual(refined(problem, start));
    expect(start).toEqual(legalStart(problem));
  });

  test('leaves the best placement there is alone', () => {
    const { problem, best } = knownOptimum({ cells: 100 });
    expect(refined(problem, best)).toEqual(best);
  });

  test('leaves its best result when it is cancelled within a slice', () => {
    const begun = beginRefinement(problem, start, options);
    const refinement = refineByAnnealing(problem, begun, 1, new Budget());
    const before = structuredClone(refinement);
    const flag = Int32Array.of(0);
    class Interrupted extends Budget {
      override spend(work: number) {
        flag[0] = +(this.spent > 5000);
        return super.spend(work);
      }
    }
    const budget = new Interrupted(Infinity, flag);
    expect(() => refineByAnnealing(problem, refinement, Infinity, budget)).toThrow(Cancelled);
    expect(refinement).toEqual(before);
    expect(refinement.bestCost).toBeLessThan(begun.bestCost);
  });

  test('keeps the pads still unless asked', () => {
    const { x } = refined(problem, start, { movesPads: false });
    expect(x.slice(problem.cellCount)).toEqual(start.x.slice(problem.cellCount));
  });

  test.each(Object.keys(ODD_SKETCHES))('takes %s', (name) => {
    const problem = problemOf(ODD_SKETCHES[name]);
    const start = legalStart(problem);
    const best = refined(problem, start, { sweeps: 30 });
    expect(weightedLength(problem, best)).toBeLessThanOrEqual(
      weightedLength(problem, start) + 1e-9,
    );
  });
});

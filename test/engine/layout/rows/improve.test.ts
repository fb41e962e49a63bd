import { describe, expect, test } from 'vitest';
import { Budget } from '../../../../engine/budget';
import { reassignPads } from '../../../../engine/layout/pads/reassign';
import type { Placement, PlacementProblem } from '../../../../engine/layout/problem';
import { improveRows } from '../../../../engine/layout/rows/improve';
import { legalize } from '../../../../engine/layout/rows/legalize';
import { faultsOf, netsOf, wirelengthOf } from '../../../layout/checker';
import { knownOptimum } from '../../../layout/known-optimum';
import { mixedProblem, problemOf, scattered, SITE, upTo } from './problems';

const OPTIONS = { seed: 1, effort: 'fast', movesPads: false } as const;
const lengthOf = (problem: PlacementProblem, placement: Placement) =>
  wirelengthOf(netsOf(problem), placement);

function legalStart(problem: PlacementProblem): Placement {
  const start = legalize(problem, scattered(problem, 1), new Budget());
  reassignPads(problem, start, new Budget());
  return start;
}

describe('improveRows', () => {
  test.each([false, true])('shortens the nets and stays legal; pads move: %s', (movesPads) => {
    const problem = mixedProblem(1);
    const start = legalStart(problem);
    const improved = improveRows(problem, start, { ...OPTIONS, movesPads }, new Budget());
    expect(faultsOf(problem, improved)).toEqual([]);
    expect(lengthOf(problem, improved)).toBeLessThan(0.65 * lengthOf(problem, start));
    const padsOf = ({ x }: Placement) => x.subarray(problem.cellCount).join();
    expect(padsOf(improved) !== padsOf(start)).toBe(movesPads);
    expect(start).toEqual(legalStart(problem));
  });

  test('does not spoil the best placement', () => {
    const { problem, best, optimum } = knownOptimum({ cells: 200 });
    expect(lengthOf(problem, improveRows(problem, best, OPTIONS, new Budget()))).toBe(optimum);
  });

  test('puts a chain of unequal cells in order in a full row', () => {
    const nets = [0, 1, 2, 3].map((cell) => [cell, cell + 1]);
    const problem = problemOf({ rows: 1, sites: 21, cells: [7, 2, 3, 4, 5], nets });
    const improved = improveRows(problem, legalStart(problem), OPTIONS, new Budget());
    expect(lengthOf(problem, improved)).toBeCloseTo(15 * SITE);
  });

  test('is never longer than its start, though a large net is priced roughly', () => {
    const problem = problemOf({
      rows: 40,
      sites: 400,
      cells: Array(300).fill(3),
      nets: [upTo(300)],
    });
    const start = legalize(problem, problem.given, new Budget());
    const improved = improveRows(problem, start, OPTIONS, new Budget());
    expect(faultsOf(problem, improved)).toEqual([]);
    expect(lengthOf(problem, improved)).toBeLessThanOrEqual(lengthOf(problem, start));
  });

  test('stops legal when its budget is spent', () => {
    const problem = mixedProblem(2);
    const budget = new Budget(1000);
    expect(faultsOf(problem, improveRows(problem, legalStart(problem), OPTIONS, budget))).toEqual(
      [],
    );
    expect(budget.spent).toBeLessThan(2000);
  });
});

import { describe, expect, test } from 'vitest';
import { Budget, Cancelled } from '../../../../engine/budget';
import { halfPerimeterOf } from '../../../../engine/layout/half-perimeter';
import { place, type PlaceOptions } from '../../../../engine/layout/place';
import type { PlacementProblem } from '../../../../engine/layout/problem';
import { placeGlobally } from '../../../../engine/layout/quadratic/global';
import { onThisThread } from '../../../../engine/layout/tasks';
import { faultsOf, netsOf, wirelengthOf } from '../../../layout/checker';
import { knownOptimum } from '../../../layout/known-optimum';
import { mixedProblem, ODD_SKETCHES, problemOf, upTo } from '../rows/problems';

async function placed(problem: PlacementProblem, options: Partial<PlaceOptions> = {}) {
  const all = {
    placer: 'quadratic',
    seed: 1,
    effort: 'fast',
    movesPads: true,
    ...options,
  } as const;
  const placement = await place(problem, all, onThisThread);
  expect(faultsOf(problem, placement)).toEqual([]);
  return placement;
}

describe('the quadratic placer', () => {
  test.each(Object.keys(ODD_SKETCHES))('places %s', async (name) => {
    const problem = problemOf(ODD_SKETCHES[name]);
    const { x, y } = await placed(problem);
    expect([...x, ...y].filter(Number.isFinite)).toHaveLength(2 * problem.graph.cellCount);
  });

  test('places macros, fixed cells and blockages, the same way for the same seed', async () => {
    const problem = mixedProblem(1);
    const placement = await placed(problem);
    expect(await placed(problem)).toEqual(placement);
    expect(await placed(problem, { seed: 2 })).not.toEqual(placement);
    expect(problem).toEqual(mixedProblem(1));
  });

  test.each([
    [{ cells: 2500 }, 1.22],
    [{ cells: 900, pads: 60, utilization: 1 }, 1.22],
    [{ cells: 400, utilization: 0.02 }, 1.3],
  ])('comes near the optimum of %j', async (options, most) => {
    const { problem, optimum } = knownOptimum(options);
    const placement = await placed(problem, { effort: 'default' });
    expect(wirelengthOf(netsOf(problem), placement) / optimum).toBeLessThan(most);
  });

  test('keeps each of many unconnected parts together', async () => {
    const nets = upTo(300).flatMap((cell) => (cell % 5 < 4 ? [[cell, cell + 1]] : []));
    const problem = problemOf({ rows: 10, sites: 130, cells: Array(300).fill(4), nets });
    const placement = await placed(problem, { effort: 'default' });
    expect(wirelengthOf(nets, placement) / (nets.length * problem.widths[0])).toBeLessThan(1.6);
  });

  test('shortens the nets that weigh more', async () => {
    const problem = mixedProblem(2);
    const heavy = upTo(problem.graph.netCount).filter((net) => net % 10 === 0);
    const lengthAt = async (weight: number) => {
      const netWeights = problem.netWeights.map((_, net) => (heavy.includes(net) ? weight : 1));
      const placement = await placed({ ...problem, netWeights });
      return heavy.reduce((sum, net) => sum + halfPerimeterOf(problem.graph, placement, net), 0);
    };
    expect(await lengthAt(8)).toBeLessThan(0.7 * (await lengthAt(1)));
  });

  test('can be cancelled', () => {
    const problem = mixedProblem(1);
    const options = { seed: 1, effort: 'fast', movesPads: false } as const;
    const cancelled = new Budget(Infinity, Int32Array.of(1));
    expect(() => placeGlobally({ problem, placement: problem.given, options }, cancelled)).toThrow(
      Cancelled,
    );
  });
});

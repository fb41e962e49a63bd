import { describe, expect, test } from 'vitest';
import { Budget, Cancelled } from '../../../../engine/budget';
import { place, type PlaceOptions } from '../../../../engine/layout/place';
import type { PlacementProblem } from '../../../../engine/layout/problem';
import { type Crew, onThisThread, runTask } from '../../../../engine/layout/tasks';
import { faultsOf, netsOf, wirelengthOf } from '../../../layout/checker';
import { knownOptimum } from '../../../layout/known-optimum';
import { mixedProblem, ODD_SKETCHES, problemOf } from '../rows/problems';
import { weightedLength } from './starts';

async function placed(
  problem: PlacementProblem,
  options: Partial<PlaceOptions> = {},
  crew = onThisThread,
) {
  const usual = { placer: 'annealing', seed: 1, effort: 'fast', movesPads: true } as const;
  const placement = await place(problem, { ...usual, ...options }, crew);
  expect(faultsOf(problem, placement)).toEqual([]);
  return placement;
}

/** Runs the newest of the waiting tasks first, on copies, as threads might. */
function backwardCrew() {
  const waiting: (() => void)[] = [];
  const seen = { mostAtOnce: 0, fractions: [] as number[] };
  const crew: Crew = {
    run: (name, input) =>
      new Promise((resolve) => {
        const task = structuredClone({ name, input });
        waiting.push(() => resolve(structuredClone(runTask(task, new Budget()))));
        seen.mostAtOnce = Math.max(seen.mostAtOnce, waiting.length);
        setImmediate(() => waiting.pop()!());
      }),
    showProgress: (_, fraction) => seen.fractions.push(fraction),
  };
  return { crew, seen };
}

describe('the annealing placer', () => {
  test.each(Object.keys(ODD_SKETCHES))('places %s', async (name) => {
    const problem = problemOf(ODD_SKETCHES[name]);
    const { x, y } = await placed(problem);
    expect([...x, ...y].filter(Number.isFinite)).toHaveLength(2 * problem.graph.cellCount);
  });

  test('gives the same bands on any crew, near the optimum, and shows its progress', async () => {
    const { problem, optimum } = knownOptimum({ cells: 600, pads: 30 });
    const { crew, seen } = backwardCrew();
    const placement = await placed(problem, {}, crew);
    expect(placement).toEqual(await placed(problem));
    expect(wirelengthOf(netsOf(problem), placement) / optimum).toBeLessThan(1.12);
    expect(seen.mostAtOnce).toBe(2);
    expect(seen.fractions.length).toBeGreaterThan(20);
    expect(seen.fractions).toEqual(seen.fractions.toSorted((one, other) => one - other));
  });

  test('beats the quadratic placer among macros, fixed cells and blockages', async () => {
    const problem = mixedProblem(1);
    const annealed = await placed(problem, { effort: 'default' });
    const quadratic = await placed(problem, { effort: 'default', placer: 'quadratic' });
    expect(weightedLength(problem, annealed)).toBeLessThan(
      0.98 * weightedLength(problem, quadratic),
    );
    expect(problem).toEqual(mixedProblem(1));
  });

  test('leaves the pads where they start unless they may move', async () => {
    const problem = mixedProblem(2);
    const start = await onThisThread.run('placePads', { problem, method: 'clockwise', seed: 1 });
    const { x, y } = await placed(problem, { pads: 'clockwise', movesPads: false });
    expect(x.slice(problem.cellCount)).toEqual(start.x.slice(problem.cellCount));
    expect(y.slice(problem.cellCount)).toEqual(start.y.slice(problem.cellCount));
  });

  test('stops when its crew is cancelled', async () => {
    const flag = Int32Array.of(0);
    const crew: Crew = {
      run: async (name, input) => runTask({ name, input }, new Budget(Infinity, flag)),
      showProgress: (_, fraction) => (flag[0] = +(fraction > 0.3)),
    };
    await expect(placed(mixedProblem(1), {}, crew)).rejects.toThrow(Cancelled);
  });
});

import { describe, expect, test } from 'vitest';
import { Budget } from '../../../../engine/budget';
import { bandsOf, mergeBands, wholeOf } from '../../../../engine/layout/annealing/band';
import type { Penalties } from '../../../../engine/layout/annealing/overlap-moves';
import { annealBand } from '../../../../engine/layout/annealing/round';
import { rowAt } from '../../../../engine/layout/positions';
import { Random } from '../../../../engine/random';
import { faultsOf } from '../../../layout/checker';
import { mixedProblem, problemOf, randomNets, SITE, widthsFilling, upTo } from '../rows/problems';
import { legalStart } from './starts';

const stage = { step: 0, temperature: 20, range: 60 };

describe('a round in bands', () => {
  test.each([1, 2, 4, 20])('is legal when %d bands are merged', (count) => {
    const problem = mixedProblem(count);
    const start = legalStart(problem);
    let placement = start;
    for (const firstRow of [0, 5, 11]) {
      const bands = bandsOf(problem, placement, count, firstRow);
      expect(bands.reduce((sum, band) => sum + band.rowCount, 0)).toBe(problem.core.rows);
      const round = { problem, placement, stage, sweeps: 30, pads: 'move' } as const;
      const results = bands.map((band, seed) => annealBand({ ...round, band, seed }, new Budget()));
      const placements = results.map((result) => result.placement);
      placement = mergeBands(problem, placement, bands, placements);
      expect(faultsOf(problem, placement)).toEqual([]);
    }
    const stayed = upTo(start.x.length).filter((at) => start.x[at] === placement.x[at]);
    expect(stayed.length).toBeLessThan(start.x.length / 4);
  });
});

describe('a round with overlap', () => {
  const cells = widthsFilling(Array(8).fill(90), [2, 3, 4, 7], new Random(1));
  const nets = randomNets(cells.length, 200, new Random(2));
  const full = problemOf({ rows: 8, sites: 90, cells, nets });

  function annealed(problem: typeof full, penalties: Penalties) {
    const [placement, band] = [legalStart(problem), wholeOf(problem.core)];
    const round = { problem, placement, band, stage, sweeps: 100, seed: 1, penalties };
    return annealBand({ ...round, pads: 'stay' }, new Budget()).placement;
  }

  function crowdingAt(overlap: number, rowLength: number) {
    const { x, y } = annealed(full, { overlap, rowLength });
    const covered = new Set<number>();
    const lengths = Array(8).fill(0);
    cells.forEach((width, cell) => {
      const row = rowAt(y[cell], full.core);
      const first = Math.round((x[cell] - full.core.left) / SITE - width / 2);
      for (const site of upTo(width)) covered.add(90 * row + first + site);
      lengths[row] += width;
    });
    return { overlap: 1 - covered.size / 720, longestRow: Math.max(...lengths) };
  }

  test('has less of it, and rows more even, as the prices rise', () => {
    expect(crowdingAt(0, 0).overlap).toBeGreaterThan(0.3);
    expect(crowdingAt(0, 0).longestRow).toBeGreaterThan(110);
    expect(crowdingAt(0, 500).longestRow).toBeLessThan(94);
    expect(crowdingAt(300, 0).overlap).toBeLessThan(0.15);
    expect(crowdingAt(1e9, 0)).toEqual({ overlap: 0, longestRow: 90 });
  });

  test('is legal among macros and blockages if overlap cannot be paid for', () => {
    const problem = mixedProblem(1);
    const placement = annealed(problem, { overlap: 1e9, rowLength: 0 });
    expect(faultsOf(problem, placement)).toEqual([]);
    expect(placement).not.toEqual(legalStart(problem));
  });
});

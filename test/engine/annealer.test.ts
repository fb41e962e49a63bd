import { describe, expect, test } from 'vitest';
import { Budget, Cancelled } from '../../engine/budget';
import { firstStage, holdTemperature, type Moves, nextStage } from '../../engine/annealer';
import { Random } from '../../engine/random';

const schedule = { hot: 8, cold: 1, steps: 4, acceptance: 0.2, leastRange: 10, mostRange: 40 };
const rising = (rise: number): Moves => ({ attempt: (_, allowance) => rise < allowance });
const hold = (rise: number, temperature: number, budget = new Budget()) =>
  holdTemperature(rising(rise), { step: 0, temperature, range: 1 }, 50_000, new Random(1), budget);

describe('the annealing schedule', () => {
  test('cools from hot to cold by equal ratios', () => {
    let stage = firstStage(schedule);
    for (const temperature of [8, 4, 2, 1]) {
      expect(stage.temperature).toBeCloseTo(temperature);
      stage = nextStage(schedule, stage, { tried: 0, accepted: 0 });
    }
    expect(stage).toMatchObject({ step: 4, range: 40 });
  });

  test.each([
    [20, 15, 15],
    [20, 30, 30],
    [30, 90, 40],
    [12, 0, 10],
  ])('sizes a window of %d, with %d of 100 accepted, to %d', (range, accepted, expected) => {
    const stage = { ...firstStage(schedule), range };
    expect(nextStage(schedule, stage, { tried: 100, accepted }).range).toBeCloseTo(expected);
  });

  test.each([0.5, 2, 6])('accepts a rise of %d as Metropolis does', (rise) => {
    const { tried, accepted } = hold(rise, 2);
    expect(accepted / tried).toBeCloseTo(Math.exp(-rise / 2), 2);
  });

  test('accepts only gains at zero', () => {
    expect([hold(-1, 0).accepted, hold(0, 0).accepted]).toEqual([50_000, 0]);
  });

  test('keeps to its budget, and can be cancelled', () => {
    expect(hold(1, 1, new Budget(3000)).tried).toBe(2048);
    expect(() => hold(1, 1, new Budget(Infinity, Int32Array.of(1)))).toThrow(Cancelled);
  });
});

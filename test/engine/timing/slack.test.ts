import { expect, test } from 'vitest';
import { timeBetween } from '../../../engine/timing/clocks';
import { type Constraints, onePeriod } from '../../../engine/timing/constraints';
import { analyzeTiming } from '../../../engine/timing/static-timing';
import { parseLibrary } from '../mapping/circuits';
import { type Cell, netlistOf } from './netlists';

const library = parseLibrary(`
  GATE inv 1 Y=!a;  PIN a INV 1 9  1 1  1 1
  GATE and 1 Y=a*b; PIN * NONINV 1 9  3 0  3 0
  LATCH ff 1 Q=D; PIN D NONINV 1 9 0 0 0 0
    SEQ Q ANY RISING_EDGE CONTROL C 1 9  2 0  2 0 CONSTRAINT D 0.5 0`);

/** Nets 2 and 3 are clocks, and 4 is data. Register to register takes 2 + 3 + 0.5. */
const pipeline = (secondClock: number): Cell[] => [
  ['ff', 4, 2, 5],
  ['ff', 6, secondClock, 7],
  ['and', 5, 4, 6],
  ['inv', 7, 8],
  ['inv', 2, 9],
];
const time = (constraints: Constraints, secondClock = 2) =>
  analyzeTiming(netlistOf(library, pipeline(secondClock), [8], 3), library, constraints);
const slacks = (constraints: Constraints, secondClock?: number) =>
  time(constraints, secondClock).clocks.map(({ slack }) => slack);
const twoClocks = [
  { period: 10, sources: [0] },
  { period: 4, sources: [1] },
];

test('one period times registers and ports alike', () => {
  const timing = time(onePeriod(5));
  expect(timing).toMatchObject({ delay: 5.5, latestArrival: 5, slack: -0.5, period: 5 });
  expect(timing.clocks[0]).toMatchObject({ lateEnds: 1, worst: { required: 4.5 } });
  expect(timing.clocks[0].worst?.path).toEqual(timing.path);
  expect(timing.path?.steps.map(({ net, arrival }) => [net, arrival])).toEqual([
    [5, 2],
    [6, 5],
  ]);
  expect([...timing.slacks!.slice(4)]).toEqual([1.5, -0.5, -0.5, 2, 2, Infinity]);
});

test('without clocks there is no slack', () => {
  expect(time({ clocks: [] })).toMatchObject({ slack: Infinity, period: Infinity, clocks: [] });
});

test('a path to a register behind an inverted clock has half a period', () => {
  expect(slacks(onePeriod(20), 9)).toEqual([4.5]);
  expect(slacks({ clocks: [{ period: 20, sources: [0], waveform: [0, 6] }] }, 9)).toEqual([0.5]);
});

test('port delays and loads count, and uncertainty', () => {
  const clocks = [{ period: 10, sources: [0], uncertainty: 0.25 }];
  const edge = { clock: 0, falling: false };
  expect(slacks({ clocks })).toEqual([4.25]);
  expect(slacks({ clocks, inputDelays: [{ ...edge, terminal: 2, delay: 6 }] })).toEqual([0.25]);
  const outputDelays = [{ ...edge, terminal: 0, delay: 5 }];
  expect(slacks({ clocks, outputDelays })).toEqual([1.75]);
  expect(slacks({ clocks, outputDelays, outputLoad: 1.5 })).toEqual([0.25]);
});

test('a path between clocks has the least time between their edges', () => {
  expect(time({ clocks: twoClocks }, 3)).toMatchObject({ slack: -3.5, period: 4 });
  expect(slacks({ clocks: twoClocks }, 3)).toEqual([Infinity, -3.5]);
  const [first, second] = [0, 1].map((clock) => ({ clock, falling: false }));
  expect(timeBetween([{ period: 0.3 }, { period: 0.9 }], first, second)).toBe(0.3);
});

test('a false path has no slack, and a multicycle path has more', () => {
  const from = { clocks: [0], terminals: [] };
  const under = (...cycles: number[]) =>
    slacks({ clocks: twoClocks, exceptions: cycles.map((cycles) => ({ from, cycles })) }, 3)[1];
  expect([under(Infinity), under(2), under(Infinity, 2)]).toEqual([Infinity, 0.5, Infinity]);
  const elsewhere = [{ from, to: from, cycles: Infinity }];
  expect(slacks({ clocks: twoClocks, exceptions: elsewhere }, 3)[1]).toBe(-3.5);
});

import { expect, test } from 'vitest';
import { NONE } from '../../../engine/netlist/circuit';
import { analyzeTiming } from '../../../engine/timing/static-timing';
import { parseLibrary } from '../mapping/circuits';
import { type Cell, netlistOf } from './netlists';

const library = parseLibrary(`
  GATE inv 1 Y=!a;  PIN a INV 2 9  1 0.5  3 0.25
  GATE and 1 Y=a*b; PIN a NONINV 1 9  2 1  1 1  PIN b NONINV 3 9  9 0  1 0
  GATE xor 1 Y=a^b; PIN * UNKNOWN 4 9  5 0  1 0
  LATCH ff 1 Q=D; PIN D NONINV 1 9 50 0 50 0
    SEQ Q ANY RISING_EDGE CONTROL C 1 9  2 1  4 0.5 CONSTRAINT D 0.5 7
  LATCH latch 1 Q=D; PIN D NONINV 1 9 50 0 50 0
    SEQ Q ANY ACTIVE_HIGH CONTROL C 1 9  2 1  4 0.5 CONSTRAINT D 0.5 7`);

function time(cells: Cell[], sinks: number[]) {
  const { delay, arrivals } = analyzeTiming(netlistOf(library, cells, sinks), library);
  return { delay, arrivals: [...arrivals.slice(4)] };
}

test('a wire takes no time', () => {
  expect(time([], [2]).delay).toBe(0);
});

test('an inverter makes a rising edge of a falling one', () => {
  // Net 4 has load 2: it rises at 2 and falls at 3.5. Net 5 rises at 3.5 + 1 and falls at 2 + 3.
  expect(
    time(
      [
        ['inv', 2, 4],
        ['inv', 4, 5],
      ],
      [5],
    ),
  ).toEqual({ delay: 5, arrivals: [3.5, 5] });
});

test('each pin has its own load and delay', () => {
  // Net 4 has load 1 + 3: it rises at 3 and falls at 4. Net 5 rises at 3 + 9 through pin b.
  expect(
    time(
      [
        ['inv', 2, 4],
        ['and', 4, 4, 5],
      ],
      [5],
    ),
  ).toEqual({ delay: 12, arrivals: [4, 12] });
});

test('either edge passes through an XOR', () => {
  // Net 4 rises at 3 and falls at 4, and the fall can raise net 5.
  expect(
    time(
      [
        ['inv', 2, 4],
        ['xor', 4, 3, 5],
      ],
      [5],
    ).delay,
  ).toBe(9);
});

test.each(['ff', 'latch'])('a path runs from the clock of a %s to its set-up time', (register) => {
  // Net 4 has load 2: it rises at 4 and falls at 5. Net 5, with load 1, falls at 4 + 3.25.
  const timing = time(
    [
      ['inv', 4, 5],
      [register, 5, NONE, 4],
    ],
    [],
  );
  expect(timing).toEqual({ delay: 7.75, arrivals: [5, 7.25] });
});

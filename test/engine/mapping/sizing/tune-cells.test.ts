import { expect, test } from 'vitest';
import { Budget } from '../../../../engine/budget';
import type { Library } from '../../../../engine/library/library';
import { mapCells } from '../../../../engine/mapping/map-cells';
import type { MappedCircuit } from '../../../../engine/mapping/mapped-circuit';
import { tuneCells, type TuningOptions } from '../../../../engine/mapping/sizing/tune-cells';
import { onePeriod } from '../../../../engine/timing/constraints';
import { analyzeTiming } from '../../../../engine/timing/static-timing';
import { simulateNets } from '../../../../engine/verify/simulate-cells';
import { type Cell, netlistOf } from '../../timing/netlists';
import {
  areaOf,
  cellNames,
  circuitOf,
  everyPattern,
  parseLibrary,
  pinsOf,
  randomAig,
} from '../circuits';

const GATES = `
  GATE inv 1 Y=!a;  PIN a INV 1 99  1 1  1 1
  GATE inv4 2 Y=!a;  PIN a INV 3 99  1 0.25  1 0.25
  GATE nand 2 Y=!(a*b); PIN a INV 1 99  1 1  1 1  PIN b INV 1 99  3 1  3 1
  GATE aoi 3 Y=!(a*b+c); PIN a INV 1 99 3 2 2 1 PIN b INV 1 99 4 2 3 1 PIN c INV 1 99 2 2 1 1
  GATE aoi4 5 Y=!(a+b*c); PIN * INV 2 99  2 0.5  2 0.5
  LATCH ff 6 Q=D; PIN D NONINV 1 99 0 0 0 0
    SEQ Q ANY RISING_EDGE CONTROL C 1 99  2 1  2 1 CONSTRAINT D 0.5 0`;
const unbuffered = parseLibrary(GATES);
const library = parseLibrary(`${GATES}\nGATE buf 2 Y=a; PIN a NONINV 1 99  2 0.2  2 0.2`);

const tune = (mapped: MappedCircuit, options: TuningOptions, cells = library) =>
  tuneCells(mapped, cells, options, new Budget());
const delayOf = (mapped: MappedCircuit, cells = library) => analyzeTiming(mapped, cells).delay;

/** Simulation goes by the order of the cells, so this checks that too. */
function expectSameFunction(first: MappedCircuit, second: MappedCircuit, cells: Library) {
  for (const patterns of everyPattern(first.sourceNets.length)) {
    const [before, after] = [first, second].map((mapped) => {
      const values = simulateNets(mapped, cells, patterns);
      return Array.from(mapped.sinkNets, (net) => values[net]);
    });
    expect(after).toEqual(before);
  }
}

/** Net 4, which `driver` drives, has many readers, each at an output. */
function fanOut(driver: Cell, count: number, cells = library) {
  const outputs = Array.from({ length: count }, (_, reader) => 5 + reader);
  return netlistOf(cells, [driver, ...outputs.map((net): Cell => ['nand', 4, 3, net])], outputs);
}

test.each([library, unbuffered])('keeps the function, and makes nothing worse (%#)', (cells) => {
  let speedUp = 1;
  for (let seed = 0; seed < 12; seed++) {
    const mapped = mapCells(circuitOf(randomAig(seed, 8, 150)), cells, new Budget());
    const [fast, small] = (['delay', 'area'] as const).map((goal) => tune(mapped, { goal }, cells));
    for (const tuned of [fast, small]) {
      expectSameFunction(mapped, tuned, cells);
      expect(delayOf(tuned, cells)).toBeLessThanOrEqual(delayOf(mapped, cells));
      expect(new Set([...mapped.ancestors, ...tuned.ancestors])).toEqual(new Set(mapped.ancestors));
    }
    expect(areaOf(small, cells)).toBeLessThanOrEqual(areaOf(mapped, cells));
    speedUp *= (delayOf(mapped, cells) / delayOf(fast, cells)) ** (1 / 12);
  }
  expect(speedUp).toBeGreaterThan(1.25);
});

test('the late signal moves to the fast pin, for no area', () => {
  const cells: Cell[] = [
    ['aoi', 2, 3, 3, 4],
    ['nand', 2, 4, 5],
  ];
  const mapped = netlistOf(library, cells, [5]);
  const tuned = tune(mapped, { goal: 'area' });
  expect(pinsOf(tuned, library, 1)).toMatchObject({ a: 4, b: 2 });
  expect(delayOf(tuned)).toBe(delayOf(mapped) - 2);
});

test.each([library, unbuffered])('a thousand readers get a tree (%#)', (cells) => {
  const mapped = fanOut(['nand', 2, 3, 4], 1000, cells);
  const tuned = tune(mapped, { goal: 'delay' }, cells);
  expectSameFunction(mapped, tuned, cells);
  expect(delayOf(mapped, cells)).toBeGreaterThan(1000);
  // Without buffers, four levels of 1, 4, 16 and 64 large inverters take 22.
  expect(delayOf(tuned, cells)).toBeLessThan(cells === library ? 20 : 30);
  expect(areaOf(tuned, cells)).toBeLessThan(1.25 * areaOf(mapped, cells));
});

test('a longer period takes less area, and one that is met takes none', () => {
  const mapped = fanOut(['nand', 2, 3, 4], 200);
  const areas = [16, 40, 400].map((period) => {
    const tuned = tune(mapped, { goal: 'area', constraints: onePeriod(period) });
    expect(delayOf(tuned)).toBeLessThanOrEqual(period);
    return areaOf(tuned, library) - areaOf(mapped, library);
  });
  expect(areas[0]).toBeGreaterThan(areas[1]);
  expect(areas[1]).toBeGreaterThan(0);
  expect(areas[2]).toBe(0);
});

test("a register's output is buffered, and a clock is not", () => {
  const outputs = Array.from({ length: 40 }, (_, reader) => 6 + reader);
  const cells: Cell[] = [
    ['ff', 3, 4, 5],
    ...outputs.map((net): Cell => ['ff', 5, 4, net]),
    ['inv', 2, 4],
  ];
  const tuned = tune(netlistOf(library, cells, outputs), { goal: 'delay' });
  const registers = Array.from(tuned.registerCells, (cell) => pinsOf(tuned, library, cell));
  expect(new Set(registers.map(({ C }) => C)).size).toBe(1);
  expect(registers.filter(({ D }) => D === registers[0].Q).length).toBeLessThan(4);
  expect(delayOf(tuned)).toBeLessThan(12);
});

test('a cell marked dontUse is never chosen', () => {
  const cells = library.cells.map((cell) => ({ ...cell, dontUse: /buf|4/.test(cell.name) }));
  const limited = { ...library, cells };
  const tuned = tune(fanOut(['aoi', 2, 3, 3, 4], 50), { goal: 'delay' }, limited);
  expect(new Set(cellNames(tuned, library))).toEqual(new Set(['aoi', 'inv', 'nand']));
});

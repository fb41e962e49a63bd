import { expect, test } from 'vitest';
import { bufferDemandOf, demandTilingOf } from '../../../../engine/layout/buffers/demand';
import { compareWithPlan, criticalLengthOf } from '../../../../engine/layout/buffers/demand-plan';
import { readGenlib } from '../../../../language/formats/genlib';
import { SourceFile } from '../../../../language/source';

const [SIDE, LENGTH, EXPONENT, COEFFICIENT, SINKS] = [40, 500, 0.6, 4, 3 / 4];

function demandOn(columns: number, rows: number, changes = {}) {
  const cells = 64 * columns * rows;
  const outline = { left: 0, bottom: 0, right: SIDE * columns, top: SIDE * rows };
  const tiling = demandTilingOf(outline, cells);
  expect(tiling).toMatchObject({ columns, rows });
  const law = { exponent: EXPONENT, coefficient: COEFFICIENT, fanout: 3, criticalLength: LENGTH };
  return [...bufferDemandOf({ tiling, cells, ...law, ...changes })];
}

const terminals = (tiles: number) => COEFFICIENT * Math.min(175, 64 * tiles) ** EXPONENT;
const wiresOver = (first: number, between: number, second: number) =>
  SINKS *
  (terminals(first + between) +
    terminals(between + second) -
    terminals(between) -
    terminals(first + between + second));

test('in a line of three tiles, the middle one buffers the wires between the others', () => {
  const [first, middle, last] = demandOn(3, 1);
  expect([first, last]).toEqual([0, 0]);
  expect(middle).toBeCloseTo((wiresOver(1, 1, 1) * SIDE) / LENGTH, 9);
});

test("the middle of nine tiles has the sum of the paper's sixteen pairs", () => {
  // From a corner to a far side, by its equations 6 and 7: L1 = t, L2 = 2t and L3 = t / 2.
  const cornerToSide = 0.7 / 2 + 0.3 * ((1 / 3) * (1 / 2) + (2 / 3) * (1.5 / 2));
  const sideToNextSide = 0.7 / 2 + 0.3 / 2;
  const crossings =
    wiresOver(1, 1, 1) * (2 + 4 * sideToNextSide) +
    wiresOver(1, 2, 1) * 8 * cornerToSide +
    wiresOver(1, 3, 1) * 2 * (0.3 / 2);
  expect(demandOn(3, 3)[4]).toBeCloseTo((crossings * SIDE) / LENGTH, 9);
});

test('the map is symmetric, flat in the middle, and falls sharply at the edge', () => {
  const demand = demandOn(12, 12);
  const at = (column: number, row: number) => demand[12 * row + column];
  demand.forEach((count, tile) => {
    expect(at(Math.floor(tile / 12), 11 - (tile % 12))).toBeCloseTo(count, 9);
  });
  expect(at(3, 5) / at(5, 5)).toBeCloseTo(1, 1);
  expect(at(0, 5) / at(5, 5)).toBeLessThan(0.6);
});

test("it is in proportion to Rent's coefficient", () => {
  expect(demandOn(5, 4, { coefficient: 2 * COEFFICIENT })[7]).toBeCloseTo(2 * demandOn(5, 4)[7], 9);
});

test('the critical length is the spacing that makes a long wire fastest', () => {
  const text =
    'GATE buf 2 y=a; PIN * NONINV 0.5 999 3 2 3 2\nGATE inv 1 y=!a; PIN * INV 1 999 1 1 1 1\nGATE nand 2 y=!(a*b); PIN * INV 1 999 1 1 1 1\n';
  const { library } = readGenlib(new SourceFile('a.genlib', text));
  const [r, c] = [0.002, 0.01];
  const parasitics = (resistance: number) =>
    ({
      resistance: { value: resistance, source: 'settings' },
      capacitance: { value: c, source: 'settings' },
    }) as const;
  const pace = (length) =>
    (3 + 2 * (c * length + 0.5) + r * length * ((c * length) / 2 + 0.5)) / length;
  const lengths = Array.from({ length: 2000 }, (_, at) => at + 1);
  const fastest = lengths.reduce((best, length) => (pace(length) < pace(best) ? length : best));
  expect(Math.round(criticalLengthOf(library, parasitics(r)))).toBe(fastest);
  expect(criticalLengthOf(library, parasitics(0))).toBe(Infinity);
});

test('a tile uses only its own planned buffers', () => {
  const tiling = demandTilingOf({ left: 0, bottom: 0, right: 20, top: 10 }, 128);
  const buffers = [-1, 3, 9, 20].map((x) => ({ x, y: 10 }));
  const comparison = compareWithPlan({ tiling, demand: Float64Array.of(2, 4) }, buffers);
  expect(comparison).toEqual({ inserted: Float64Array.of(3, 1), usedShare: 0.5, overflow: 1 });
});

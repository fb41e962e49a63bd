import { expect, test } from 'vitest';
import { faultsOf, wirelengthOf } from './checker';

// Four rows of ten sites, from (8, 20) to (16, 60). Each object is left, bottom, width, height.
const core = { left: 8, bottom: 20, rows: 4, rowHeight: 10, sites: 10, siteWidth: 0.8 };
const blockages = [{ left: 15.2, bottom: 50, right: 16, top: 60 }];
const cells = [
  [8, 20, 1.6, 10],
  [9.6, 20, 2.4, 10],
  [12, 20, 4, 20],
  [8.3, 45, 1, 10],
];
const pads = [
  [5.5, 25, 0, 0],
  [12, 62.5, 0, 0],
  [100, 100, 0, 0],
];
const isFixed = Uint8Array.of(0, 0, 0, 1, 0, 0, 1);

const centresOf = (objects) => ({
  x: Float64Array.from(objects, ([left, , width]) => left + width / 2),
  y: Float64Array.from(objects, ([, bottom, , height]) => bottom + height / 2),
});
const objects = [...cells, ...pads];
const geometry = {
  cellCount: cells.length,
  padCount: pads.length,
  core: { ...core, blockages },
  widths: Float64Array.from(objects, (object) => object[2]),
  heights: Float64Array.from(objects, (object) => object[3]),
  isFixed,
  given: centresOf(objects),
};

test('abutting cells, a macro, and fixed objects off the grid are legal', () => {
  expect(faultsOf(geometry, centresOf(objects))).toEqual([]);
});

test.each([
  ['cell 1 overlaps cell 0', 1, 8.8, 20],
  ['cell 0 overlaps cell 2', 0, 13.6, 30],
  ['cell 3 overlaps cell 0', 0, 8, 50],
  ['a blockage overlaps cell 2', 2, 12, 40],
  ['cell 0 is not on a site', 0, 8.1, 30],
  ['cell 0 is not on a row', 0, 8, 31],
  ['cell 0 leaves the core', 0, 7.2, 20],
  ['cell 0 leaves the core', 0, 8, 10],
  ['cell 0 leaves the core', 0, 15.2, 40],
  ['cell 2 leaves the core', 2, 10.4, 50],
  ['cell 0 has no position', 0, NaN, 20],
  ['cell 3 is fixed, and has moved', 3, 8.3, 46],
  ['pad 6 is fixed, and has moved', 6, 99, 100],
  ['pad 4 is not beside the core', 4, 9, 35],
  ['pad 4 is not beside the core', 4, -20, 25],
  ['pad 5 lies on pad 4', 5, 5.5, 25],
])('finds that %s (%i at %d, %d)', (fault, object, left, bottom) => {
  const moved = objects.with(object, [left, bottom, ...objects[object].slice(2)]);
  expect(faultsOf(geometry, centresOf(moved))).toEqual([fault]);
});

test('finds that an object is missing', () => {
  expect(faultsOf(geometry, centresOf(cells))).toEqual(['the placement does not have 7 objects']);
});

test('the wirelength adds up the boxes round the nets', () => {
  const placement = { x: Float64Array.of(0, 10, 2), y: Float64Array.of(-1, 1, 4) };
  expect(wirelengthOf([[0, 1, 2], [1, 2], [0]], placement)).toBe(15 + 11);
});

import { expect, test } from 'vitest';
import { hotLinesOf } from '../../client/views/cost/heat-levels';
import type { CostData } from '../../protocol/views/cost';
import { describeRow, isCritical } from '../../views/cost/measures';
import { partsOf, tilesOf } from '../../views/cost/tiles';
import { CostTree, sortedChildren } from '../../views/cost/tree';

const row = (name, parent, line, area, more = {}) => ({
  ...{ file: 'a.v', line, column: 3, endLine: line, endColumn: 20 },
  ...{ kind: 'logic', name, parent, area, cells: area, power: 0, registers: 0, delay: 1, slack: 1 },
  ...more,
});

const dataOf = (rows, more = {}) =>
  ({ rows, units: { area: 'NAND2', delay: 'ns' }, period: 2, ...more }) as CostData;

const data = dataOf([
  row('top', -1, 1, 200, { kind: 'module', registers: 4 }),
  row('u', 0, 2, 60, { kind: 'instance', module: 'child', slack: 0 }),
  row('r', 1, 9, 60, { slack: 0 }),
  row('v', 0, 3, 40, { kind: 'instance', module: 'child', delay: 2, slack: 0.2 }),
  row('r', 3, 9, 40, { delay: 2, slack: 0.2 }),
  row('y', 0, 5, 1, { power: 9, delay: null, slack: null }),
  row('y', 0, 4, 99, { power: 1, registers: 4 }),
]);

test('the worst come first by each measure, and those without a figure last', () => {
  const { root } = new CostTree(data);
  const lines = (measure) => sortedChildren(root, measure).map(({ row }) => row.line);
  expect(lines('area')).toEqual([4, 2, 3, 5]);
  expect(lines('delay')).toEqual([3, 4, 2, 5]);
  expect(lines('slack')).toEqual([2, 3, 4, 5]);
});

test('a key finds its node after the lines have moved and the rows have changed order', () => {
  const [before] = new CostTree(data).nodesAt({ file: 'a.v', line: 5, column: 4 });
  const after = new CostTree(dataOf([data.rows[0], row('y', 0, 14, 1), row('y', 0, 15, 9)]));
  expect(after.find(before.key)!.row.line).toBe(15);
});

test("a child's statement is at the cursor once for each instance", () => {
  const nodes = new CostTree(data).nodesAt({ file: 'a.v', line: 9, column: 4 });
  expect(nodes.map(({ parent }) => parent!.row.name)).toEqual(['u', 'v']);
});

test('tiles fill their box in proportion, and do not overlap', () => {
  const { root } = new CostTree(data);
  const box = { left: 0, top: 0, width: 800, height: 500 };
  const draw = (node, measure) => tilesOf(partsOf(node, measure), measure, box);
  const all = draw(root, 'area');
  const tiles = all.filter(({ node }) => node.parent === root);
  expect(all.filter(({ isOpen }) => isOpen).map(({ node }) => node.row.name)).toEqual(['u', 'v']);
  expect(tiles.reduce((sum, { width, height }) => sum + width * height, 0)).toBe(800 * 500);
  for (const tile of tiles) {
    expect((tile.width * tile.height) / (800 * 500)).toBeCloseTo(tile.node.row.area / 200, 2);
    const meets = (other, start, size) =>
      tile[start] < other[start] + other[size] && other[start] < tile[start] + tile[size];
    const met = tiles.filter(
      (other) => meets(other, 'left', 'width') && meets(other, 'top', 'height'),
    );
    expect(met).toEqual([tile]);
  }
  expect(draw(root, 'registers')).toMatchObject([box]);
  expect(draw(root.children[0], 'registers')).toEqual([]);
});

test('a row is described in the units of its library', () => {
  expect(describeRow(data.rows[1], data)).toBe(
    'u: child\na.v:2\nArea: 60 NAND2 (30%)\nGates: 60 gates (30%)\nRegisters: 0 registers\nDelay: 1 ns\nSlack: 0 ns',
  );
  const luts = dataOf(data.rows, { isLuts: true, units: { area: 'LUT', delay: 'levels' } });
  expect(describeRow(data.rows[1], luts)).toMatch(/60 LUTs \(30%\)\nRegisters.*\nDelay: 1 level\n/);
});

test("a line's heat is of all its instances", () => {
  const levels = (heat) =>
    Object.fromEntries(hotLinesOf(data, heat).map(({ place, level }) => [place.line, level]));
  expect(levels('area')).toEqual({ 2: 4, 3: 3, 4: 4, 5: 0, 9: 4 });
  expect(levels('power')).toEqual({ 4: 2, 5: 4 });
  expect(levels('slack')).toEqual({ 2: 4, 3: 2, 4: 0, 9: 4 });
});

test('a line that just meets its clock is not critical, but one on the longest path is', () => {
  const marks = (isClocked: boolean) =>
    [-0.1, 0, 0.1, null].map((slack) =>
      isCritical(row('y', 0, 1, 1, { slack }), dataOf([], { isClocked })),
    );
  expect(marks(true)).toEqual([true, false, false, false]);
  expect(marks(false)).toEqual([true, true, false, false]);
});

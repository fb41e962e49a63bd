import { expect, test } from 'vitest';
import { reportOf } from '../../../analysis/figures/report';
import { costDataOf } from '../../../analysis/views/cost/cost';
import { nestedDesign } from '../../views/cost-design';
import { lines, model, nandLibrary, randomModel } from '../designs';
import { figuresFor } from '../scratch';

const nand = { 'cokernel.json': '{ "library": "nand.genlib" }', 'nand.genlib': nandLibrary };
const clocked = { 'cokernel.json': '{ "period": 1.5 }' };

const designs = {
  'nested instances': { 'top.v': nestedDesign },
  'a clock': { 'top.v': nestedDesign, ...clocked },
  LUTs: { 'top.v': nestedDesign, 'cokernel.json': '{ "lut": 4 }' },
  'a library without registers': { 'top.v': nestedDesign, ...nand },
  BLIF: { 'random.blif': randomModel(3, 60) },
  'an output that nothing drives': {
    'top.v': lines('module m(input a, b, output y, z);', 'assign y = a & b;', 'endmodule'),
  },
};

function expectSums(rows, report) {
  const { cells, registers, latches, delay } = report.totals;
  const total = { cells: cells.count, area: cells.area, registers: registers + latches, delay };
  expect(rows[0]).toMatchObject(total);
  rows.forEach((row, index) => {
    expect(row.parent).toBeLessThan(index);
    if (!['module', 'instance'].includes(row.kind)) return;
    const children = rows.filter(({ parent }) => parent === index);
    for (const amount of ['area', 'cells', 'registers']) {
      expect(children.reduce((sum, child) => sum + child[amount], 0)).toBeCloseTo(row[amount], 4);
    }
    expect(Math.min(...children.map(({ slack }) => slack ?? Infinity))).toBe(row.slack ?? Infinity);
  });
}

test.each(Object.entries(designs))(
  "with %s, the rows have the report's figures",
  async (_, files) => {
    const figures = await figuresFor(files);
    const report = reportOf(figures);
    const { rows } = costDataOf(figures, Infinity);
    expectSums(rows, report);

    const pathOf = ({ name, parent }) => (parent === 0 ? name : `${pathOf(rows[parent])}.${name}`);
    const instances = rows.filter(({ kind, cells }) => kind === 'instance' && cells > 0);
    const byPath = (list, path) =>
      Object.fromEntries(list.map((each) => [path(each), [each.module, each.cells, each.area]]));
    const paying = report.instances.filter(({ cells }) => cells > 0);
    expect(byPath(instances, pathOf)).toEqual(byPath(paying, ({ path }) => path));

    for (const { line, column, cells, arrival, slack } of report.statements) {
      const own = rows.filter(
        (row) => row.parent === 0 && row.line === line && row.column === column,
      );
      expect(own.reduce((sum, row) => sum + row.cells, 0)).toBe(cells);
      if (cells === 0 || own.some(({ kind }) => kind === 'instance')) continue;
      if (arrival !== null) expect(own[0].delay).toBe(arrival);
      if (slack !== undefined) expect(own[0].slack).toBe(slack);
    }
  },
);

test('each instance of a loop has a row, and the logic in its connections has another', async () => {
  const { rows } = costDataOf(await figuresFor({ 'top.v': nestedDesign }), Infinity);
  const under = (parent) =>
    rows
      .filter((row) => row.parent === parent)
      .map(({ line, kind, name }) => `${line} ${kind} ${name}`)
      .sort();
  expect(under(0)).toEqual([
    '2 storage total',
    '5 instance lane[0].unit',
    '5 instance lane[1].unit',
    '7 logic total',
    '8 logic odd',
  ]);
  expect(under(rows.findIndex(({ name }) => name === 'lane[1].unit'))).toEqual([
    '11 instance inner',
    expect.stringMatching(/^11 logic .*inner\(p \^ q/),
  ]);
});

test('slack is against the clock, or else against the longest path', async () => {
  const free = costDataOf(await figuresFor({ 'top.v': nestedDesign }), Infinity);
  expect([free.isClocked, free.rows[0].slack]).toEqual([false, 0]);
  const figures = await figuresFor(designs['a clock']);
  const { isClocked, rows } = costDataOf(figures, Infinity);
  expect([isClocked, rows[0].slack]).toEqual([true, reportOf(figures).timing!.slack]);
});

test('past the limit the cheapest rows are summed, and all still adds up', async () => {
  const figures = await figuresFor({ 'top.v': nestedDesign });
  for (const most of [1, 2, 4, 7]) {
    const { rows } = costDataOf(figures, most);
    expect(rows.filter(({ kind }) => kind !== 'rest')).toHaveLength(most);
    expectSums(rows, reportOf(figures));
  }
  expect(costDataOf(figures, 1).rows[1].name).toBe('(5 smaller parts)');
});

test('wiring has no row', async () => {
  const text = model('m', 'a b', 'y', '.names a t', '1 1', '.names t b y', '11 0');
  const { rows } = costDataOf(await figuresFor({ 'm.blif': text }), Infinity);
  expect(rows.map(({ name }) => name)).toEqual(['m', 'y']);
});

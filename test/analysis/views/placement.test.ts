import { expect, test, vi } from 'vitest';
import { DesignError } from '../../../analysis/errors';
import { reportOf } from '../../../analysis/figures/report';
import { placeModule } from '../../../analysis/layout/place';
import { placedReportOf } from '../../../analysis/layout/report';
import { ModulePlacement } from '../../../analysis/live/module-placement';
import { inPlace } from '../../../analysis/threads/executor';
import { Cancelled } from '../../../engine/budget';
import { MOST_DRAWN_CELLS, placementView } from '../../../analysis/views/placement/placement';
import { colourings } from '../../../views/placement/colourings';
import { boxOf, centreOf, neighbourOf, objectAt } from '../../../views/placement/geometry';
import { figuresFor } from '../scratch';
import { accumulator } from '../timing/design';

const dataOf = (figures, layout, signal = new AbortController().signal) =>
  placementView({ snapshot: { signal }, figures: async () => figures, layout });
const figuresWith = (settings = {}, text = accumulator) =>
  figuresFor({ 'mac.v': text, 'cokernel.json': JSON.stringify({ effort: 'fast', ...settings }) });

async function draw(settings = {}) {
  const figures = await figuresWith(settings);
  const layout = await placeModule(figures, inPlace);
  const { die } = await dataOf(figures, async () => new ModulePlacement(layout, false));
  return { die, report: placedReportOf(layout) };
}

const sizesOf = ({ categories, categoryOf }) =>
  Object.fromEntries(
    categories
      .map(({ label }, index) => [label, categoryOf.filter((each) => each === index).length])
      .filter(([, size]) => size > 0),
  );

test('the die has the cells, the wires, the tiles and the path of the report', async () => {
  const { die, report } = await draw();
  const { totals, layout, statements } = report;
  const names = die.shapeOf.map((shape) => die.shapes[shape].name);
  for (const [type, size] of Object.entries(totals.cells.byType)) {
    expect(names.filter((name) => name === type)).toHaveLength(size);
  }
  expect(names.slice(die.cellCount)).toHaveLength(totals.inputs + totals.outputs);
  const spanOf = (values) => Math.max(...values) - Math.min(...values);
  const lengths = die.netStart.slice(1).map((end, net) => {
    const objects = die.netObjects.slice(die.netStart[net], end);
    return spanOf(objects.map((at) => die.x[at])) + spanOf(objects.map((at) => die.y[at]));
  });
  expect(lengths.reduce((sum, each) => sum + each)).toBeCloseTo(totals.wirelength.halfPerimeter, 0);
  expect(die.congestion.values).toEqual(layout.congestion.tiles.toReversed().flat());

  const { path, slacks, period } = die.timing;
  expect(period).toBeCloseTo(layout.delay);
  expect(names[path[0]]).toMatch(/^input [ab]\[\d\]$/);
  expect(die.statements[die.statementOf[path.at(-1)]].name).toContain('total');
  expect(path.length).toBeGreaterThan(4);
  for (const cell of path.slice(1, -1)) expect(slacks[cell]).toBeCloseTo(0);

  const inUnit = statements.find(({ line }) => line === 4).cells;
  expect(sizesOf(colourings.instance(die))).toEqual({
    mac: die.cellCount - inUnit,
    'mac.unit': inUnit,
  });
});

test('every pad leads to a line, and that of an input to its declaration', async () => {
  const { die } = await draw();
  const textLines = accumulator.split('\n');
  for (let pad = die.cellCount; pad < die.x.length; pad++) {
    const { name, line, column } = die.statements[die.statementOf[pad]];
    const [direction, port] = die.shapes[die.shapeOf[pad]].name.split(/[ []/);
    if (direction !== 'input') continue;
    expect(name).toBe(port);
    expect(textLines[line - 1].slice(column - 1)).toMatch(new RegExp(`^${port}\\b`));
  }
});

test('an edit ends the making of the die', async () => {
  const figures = await figuresWith();
  const layout = async () => new ModulePlacement(await placeModule(figures, inPlace), false);
  await expect(dataOf(figures, layout, AbortSignal.abort())).rejects.toThrow(Cancelled);
});

test('each object is found at its centre, and can be reached by the arrows', async () => {
  const { die } = await draw();
  const objects = [...die.x.keys()];
  expect(objects.map((each) => objectAt(die, centreOf(die, each), 0))).toEqual(objects);
  expect(objectAt(die, { x: -100, y: 0 }, 1)).toBe(-1);
  const { y, height } = boxOf(die, 0);
  expect((y / height) % 1).toBeCloseTo(0);
  const reached = new Set([0]);
  for (const from of reached) {
    for (const step of [-1, 1]) {
      reached.add(neighbourOf(die, from, { x: step, y: 0 }));
      reached.add(neighbourOf(die, from, { x: 0, y: step }));
    }
  }
  expect(reached.size).toBe(objects.length);
});

test('with a clock that is too fast, the worst slack is that of the report', async () => {
  const { die, report } = await draw({ period: 0.5 });
  const slacks = die.timing.slacks.filter((slack) => slack !== null);
  expect(Math.min(...slacks)).toBeCloseTo(report.layout.slack);
  const missing = slacks.filter((slack) => slack < 0).length;
  expect(missing).toBeGreaterThan(0);
  expect(sizesOf(colourings.slack(die))['misses the clock']).toBe(missing);
});

test('LUTs have slacks and a path without wires', async () => {
  const { die, report } = await draw({ lut: 4 });
  expect(die.cellCount).toBe(report.totals.luts.count + report.totals.registers);
  expect(die.timing).toMatchObject({ hasWires: false, period: report.totals.luts.depth });
  expect(die.timing.path).toHaveLength(report.totals.luts.depth + 2);
});

test('without a placement there is the reason, and still the Rent plot', async () => {
  const figures = await figuresWith();
  const off = await dataOf(figures, async () => undefined);
  expect(off.die).toContain('cokernel.layout.enabled');
  expect(off.rent).toEqual(reportOf(figures).totals.rent);
  expect(await dataOf(figures, async () => undefined)).toBe(off);
  expect(await dataOf(figures, () => Promise.reject(new DesignError('no room')))).toEqual({
    die: 'There is no placement: no room.',
    rent: off.rent,
    others: [],
  });

  const layout = vi.fn();
  const huge = {
    project: figures.project,
    cells: { count: MOST_DRAWN_CELLS + 1 },
    passedRegisters: 0,
    rent: off.rent,
    others: [],
  };
  expect((await dataOf(huge, layout)).die).toContain('100,001 cells');
  const wire = await figuresWith({}, 'module w(input a); endmodule');
  expect(await dataOf(wire, layout)).toEqual({
    die: expect.stringContaining('no cells'),
    rent: 'too few cells',
  });
  expect(layout).not.toHaveBeenCalled();
});

test('congestion is banded by use, and only a tile past its tracks is overfull', () => {
  const congestion = { columns: 6, rows: 1, values: [0, 0.3, 0.6, 0.8, 1, 1.01] };
  expect(sizesOf(colourings.congestion({ congestion }))).toEqual({
    'up to 25%': 1,
    '25–50%': 1,
    '50–75%': 1,
    '75–100%': 2,
    overfull: 1,
  });
});

import { expect, test } from 'vitest';
import { figuresOf } from '../../../analysis/figures/module-figures';
import { ownLogicOf } from '../../../analysis/quick/own-logic';
import { quickFiguresOf } from '../../../analysis/quick/quick-figures';
import { RegionCache } from '../../../analysis/quick/region-cache';
import { inPlace } from '../../../analysis/threads/executor';
import { cutIntoRegions } from '../../../engine/quick/regions';
import { Random } from '../../../engine/random';
import { simulateOutputs } from '../../../engine/verify/simulate';
import { simulateNets } from '../../../engine/verify/simulate-cells';
import { lines, randomModel } from '../designs';
import { snapshotOf } from '../scratch';

/** Estimates a file's first module, and counts the nodes that had to be optimized. */
async function estimate(text: string, cache = new RegionCache(), more = {}) {
  const snapshot = snapshotOf({ 'a.v': text, ...more });
  let work = 0;
  const executor = { run: (job) => ((work += job.size), inPlace.run(job)) };
  const figures = await quickFiguresOf(snapshot, snapshot.definitions[0], cache, executor);
  const cells = figures.statements.map(({ cells }) => cells.count);
  return { snapshot, figures, work, cells };
}

const items = [
  'always @(posedge clock) product <= a * b;',
  'always @(posedge clock) if (go) sum <= sum + product;',
  'assign less = sum < product;',
  'assign parity = ^c;',
  'always @(posedge clock) shifted <= sum >> b[3:0];',
];
const design = (body: string[]) =>
  lines(
    'module top(input clock, go, input [11:0] a, b, c, output less, parity, output reg [23:0] shifted);',
    'reg [23:0] product, sum;',
    ...body,
    'endmodule',
  );

test.each([
  ['a.v', design(items)],
  ['a.blif', randomModel(1, 60)],
  ['b.blif', randomModel(2, 1500)],
])('the stitched cells of %s compute its logic', async (name, text) => {
  const snapshot = snapshotOf({ [name]: text });
  const module = snapshot.elaborate(snapshot.definitions[0]);
  const { lowering, block } = await ownLogicOf(snapshot, module, new RegionCache(), inPlace);
  const { aig, boundary } = lowering.circuit;
  const { sinkNets, registerCells, pinStart, pins, types } = block.mapped;
  const { library } = snapshot.project;
  const nets = sinkNets.slice();
  boundary.registers.forEach(({ data, clock }, register) => {
    const cell = registerCells[register];
    const pinOf = (name: string) =>
      pins[
        pinStart[cell] + library.cells[types[cell]].inputs.findIndex((pin) => pin.name === name)
      ];
    [nets[data], nets[clock]] = [pinOf('D'), pinOf('CLK')];
  });
  const random = new Random(1);
  for (let round = 0; round < 20; round++) {
    const patterns = new Int32Array(aig.inputCount).map(() => random.word());
    const values = simulateNets(block.mapped, library, patterns);
    expect(nets.map((net) => values[net])).toEqual(simulateOutputs(aig, patterns));
  }
  const sizes = cutIntoRegions(lowering).map(({ aig }) => aig.nodeCount - aig.inputCount - 1);
  expect(sizes.reduce((sum, size) => sum + size)).toBe(aig.nodeCount - aig.inputCount - 1);
  expect(Math.max(...sizes)).toBeLessThanOrEqual(500);
});

test('the estimate is near the settled figures, and its statements add up', async () => {
  const { snapshot, figures, cells } = await estimate(design(items));
  const settled = await figuresOf(snapshot, snapshot.definitions[0], inPlace);
  expect(figures.cells.area / settled.cells.area).toBeCloseTo(1.05, 1);
  expect(figures.delay / settled.delay).toBeCloseTo(1, 0);
  expect(figures.registers).toBe(settled.registers);
  expect(cells.reduce((sum, count) => sum + count, figures.unclaimed.count)).toBe(
    figures.cells.count,
  );
});

test('an edit optimizes only its own region, and gives the figures of a cold start', async () => {
  const cache = new RegionCache();
  const before = await estimate(design(items), cache);
  const edited = design(items.with(3, 'assign parity = ^c & c[0] | c[1];'));
  const after = await estimate(edited, cache);
  expect(after.work).toBeGreaterThan(0);
  expect(after.work).toBeLessThan(before.work / 30);
  expect(after.cells.filter((count, index) => count !== before.cells[index])).toHaveLength(1);
  expect(after.cells).toEqual((await estimate(edited)).cells);
});

test('logic that renumbers the whole graph leaves the other regions known', async () => {
  const cache = new RegionCache();
  const before = await estimate(design(items), cache);
  const reordered = design(items).replace(
    'output less, parity, output reg [23:0] shifted',
    'output reg [23:0] shifted, output parity, less',
  );
  expect((await estimate(reordered, cache)).work).toBeLessThan(before.work / 3);
});

test("the regions of one goal are not taken for another's", async () => {
  const text = design([items[2].replace('sum < product', 'a < b')]);
  const fast = { 'cokernel.json': '{ "goal": "delay" }' };
  const cache = new RegionCache();
  const small = await estimate(text, cache);
  const { figures } = await estimate(text, cache, fast);
  expect(figures.cells).not.toEqual(small.figures.cells);
  expect(figures.cells).toEqual((await estimate(text, new RegionCache(), fast)).figures.cells);
});

test('a cache too small for the design changes no figure', async () => {
  const cache = new RegionCache(20_000);
  const [first, second] = [
    await estimate(design(items), cache),
    await estimate(design(items), cache),
  ];
  expect(second.work).toBeGreaterThan(0);
  expect(second.cells).toEqual(first.cells);
  expect(second.cells).toEqual((await estimate(design(items))).cells);
});

const nested = lines(
  'module top(input a, b, c, output y);',
  'wire middle;',
  'leaf first(.p(a), .q(b), .r(middle), .unread());',
  'leaf second(.p(middle), .q(c), .r(y), .unread());',
  'endmodule',
  'module leaf(input p, q, output r, unread);',
  'assign r = ~(p & q), unread = p ^ q;',
  'endmodule',
);

test('paths run through children, whose unread logic is left out', async () => {
  const { snapshot, figures, cells } = await estimate(nested);
  const settled = await figuresOf(snapshot, snapshot.definitions[0], inPlace);
  expect(cells).toEqual([1, 1]);
  expect(figures.instances.map(({ path, cells }) => [path, cells.byType])).toEqual([
    ['first', { NAND2: 1 }],
    ['second', { NAND2: 1 }],
  ]);
  const plain = await estimate(nested.replace('p ^ q', '0'));
  expect(plain.figures.delay).toBeCloseTo(settled.delay, 3);
});

test('a loop through children has an end', async () => {
  const { figures } = await estimate(nested.replace('.p(a)', '.p(y)'));
  expect(figures.cells.count).toBe(2);
  expect(figures.delay).toBeLessThan(1);
});

test('LUTs are counted with levels for delay, and without inverters', async () => {
  const { figures } = await estimate(nested, new RegionCache(), {
    'cokernel.json': '{ "lut": 4 }',
  });
  expect([figures.cells.byType, figures.delay]).toEqual([{ LUT2: 2 }, 2]);
});

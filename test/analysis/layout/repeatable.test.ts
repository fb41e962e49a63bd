import { expect, test } from 'vitest';
import { placeModuleOnFabric } from '../../../analysis/fabrics/place';
import { reportOnFabricOf } from '../../../analysis/fabrics/report';
import { floorplanOfModule } from '../../../analysis/floorplan/floorplan';
import { placeModule } from '../../../analysis/layout/place';
import { placedReportOf } from '../../../analysis/layout/report';
import { type Executor, inPlace } from '../../../analysis/threads/executor';
import { figuresFor } from '../scratch';

const items = [
  'half first(.a(a), .b(b), .y(middle));',
  'half second(.a(middle), .b(a), .y(late));',
  'assign bus = data & {8{late[1]}};',
  'always @(posedge clock) held <= middle;',
];
const designOf = (body: string[]) => `
module top(input clock, input [1:0] a, b, input [7:0] data, output [7:0] bus, output reg [1:0] held);
  wire [1:0] middle, late;
  ${body.join('\n')}
endmodule
module half(input [1:0] a, b, output [1:0] y); assign y = a + b; endmodule`;
/** Its items, and the alphabetical order of its names, are turned round. */
const rewritten = designOf(items.toReversed())
  .replaceAll('first', 'zenith')
  .replaceAll('middle', 'inner')
  .replaceAll('data', 'bits');

/** Another thread has copies of a job and of its result, and shares nothing with this one. */
const elsewhere: Executor = {
  run: async (job) => structuredClone(await inPlace.run(structuredClone(job))),
};

const figuresOf = (design: string, layout = {}) =>
  figuresFor({ 'top.v': design, 'cokernel.json': JSON.stringify({ effort: 'fast', layout }) });

const numbersOf = (value: unknown): unknown[] =>
  typeof value === 'object' && value !== null
    ? Object.entries(value).flatMap(([key, part]) => (key === 'path' ? [] : numbersOf(part)))
    : [value].filter((leaf) => typeof leaf === 'number');

test.for([
  ['remapping', { remap: true }],
  ['buffers', { buffers: true, wireCapacitance: 0.01 }],
  ['routing', { route: true, placer: 'clusters' }],
] as const)('no name, order or thread changes a figure of %s', async ([step, settings]) => {
  const run = async (design: string, executor: Executor) => {
    const report = placedReportOf(await placeModule(await figuresOf(design, settings), executor));
    expect(report.layout[step].complete).toBe(true);
    if (step === 'buffers') expect(report.layout.buffers.count).toBeGreaterThan(0);
    return numbersOf([report.totals, report.layout[step]]);
  };
  const figures = await run(designOf(items), inPlace);
  expect(await run(rewritten, elsewhere)).toEqual(figures);
});

test.for(['thermal', 'balance'])('no name, order or thread changes a %s stack', async (method) => {
  const run = async (design: string, executor: Executor) => {
    const figures = await figuresOf(design, { stack: { layers: 2, method, power: 0.01 } });
    const { totals, layout } = placedReportOf(await placeModule(figures, executor));
    expect(layout.stack.temperature.rise).toBeGreaterThan(0);
    return numbersOf([totals, layout.stack]);
  };
  expect(await run(rewritten, elsewhere)).toEqual(await run(designOf(items), inPlace));
});

test.for([
  { fabric: 'island' },
  { fabric: 'hierarchy', moves: 'window' },
  { fabric: 'island', joint: true, jointCost: 'connectedness', channelWidth: 2 },
])('no name, order or thread changes a figure of %j', async (settings) => {
  const run = async (design: string, executor: Executor) => {
    const placed = await placeModuleOnFabric(await figuresOf(design, settings), executor);
    const { totals, fabric } = reportOnFabricOf(placed);
    expect(totals.wirelength.routed).toBeGreaterThan(0);
    const { openNets, ...routing } = fabric.routing;
    return numbersOf([totals, { ...fabric, routing }, openNets.length]);
  };
  expect(await run(rewritten, elsewhere)).toEqual(await run(designOf(items), inPlace));
});

test('no name, order or thread changes a floorplan', async () => {
  const plan = await floorplanOfModule(await figuresOf(designOf(items)), inPlace);
  const other = await floorplanOfModule(await figuresOf(rewritten), elsewhere);
  expect(plan.blocks).toHaveLength(3);
  expect(numbersOf(other)).toEqual(numbersOf(plan));
});

import { expect, test } from 'vitest';
import { timingReportOf } from '../../../analysis/timing/report';
import { slacksOf } from '../../../analysis/views/slacks';
import { binsOf } from '../../../analysis/views/timing/bins';
import { timingDataOf } from '../../../analysis/views/timing/timing';
import type { PathReport } from '../../../protocol/report';
import type { TimingData, TimingPath } from '../../../protocol/views/timing';
import { lines, model } from '../designs';
import { figuresFor } from '../scratch';
import { accumulator } from '../timing/design';

async function viewOf(files: Record<string, string>, settings?: object) {
  const figures = await figuresFor({
    ...files,
    ...(settings && { 'cokernel.json': JSON.stringify(settings) }),
  });
  return { figures, report: timingReportOf(figures), data: timingDataOf(figures) as TimingData };
}

function expectSamePath(data: TimingData, path: TimingPath, expected: PathReport | null) {
  const steps = path.steps.map(({ lines, cells, ...step }) => ({
    ...data.lines[lines.at(-1)!],
    ...step,
    cells: cells.map(([type, edge, arrival, slew, load]) => ({ type, edge, arrival, slew, load })),
  }));
  expect({ ...path, steps }).toMatchObject(expected!);
}

test.each([{}, { lut: 4 }])(
  "with %j and no clock, the first path is the report's",
  async (settings) => {
    const { figures, report, data } = await viewOf({ 'mac.v': accumulator }, settings);
    const [group, ...others] = data.groups;
    expect(others).toEqual([]);
    expect(group).toMatchObject({ clock: null, period: figures.delay, slack: 0, lateEnds: 0 });
    expectSamePath(data, group.paths[group.worst[0].path!], report.path);
    expect(group.worst.map(({ signal, bits }) => [signal, bits])).toEqual([
      ['register total', 8],
      ['output y', 8],
    ]);
    const product = group.paths[0].steps.find(({ instance }) => instance === 'unit')!;
    expect(product.lines.map((line) => data.lines[line].text)).toEqual([
      'times unit(a, b, product);',
      'assign r = p * q;',
    ]);
    expect(Math.min(...slacksOf(figures).ofCells)).toBe(0);
  },
);

test("each clock has the report's path, slack and late ends, and the tightest is first", async () => {
  const design = lines(
    'module top(input slow, fast, idle, input [3:0] a, b, output reg [7:0] total);',
    '  reg [7:0] product;',
    '  always @(posedge slow) product <= a * b;',
    '  always @(posedge fast) total <= total + product;',
    'endmodule',
  );
  const sdc = lines(
    'create_clock -period 4 [get_ports slow]',
    'create_clock -period 0.5 [get_ports fast]',
    'create_clock -period 1 [get_ports idle]',
    'set_input_delay 0.2 -clock slow [get_ports {a* b*}]',
  );
  const files = { 'top.v': design, 'top.sdc': sdc };
  const { report, data } = await viewOf(files, { effort: 'fast', sdc: 'top.sdc' });
  expect(data.groups.map(({ clock }) => clock)).toEqual(['fast', 'slow']);
  expect(data.groups[0].lateEnds).toBeGreaterThan(0);
  for (const group of data.groups) {
    const { path, period, slack, lateEnds } = report.clocks.find(
      ({ name }) => name === group.clock,
    )!;
    expect(group).toMatchObject({ period, slack, lateEnds });
    expectSamePath(data, group.paths[0], path);
    const countOf = (bars) => bars.reduce((sum, { count }) => sum + count, 0);
    expect(countOf(group.bars)).toBe(8);
    expect(countOf(group.bars.filter(({ to }) => to <= 0))).toBe(lateEnds);
    for (const { from, to, worst } of group.bars) {
      for (const { slack, name, path } of worst) {
        expect(from <= slack && slack < to).toBe(true);
        const { required, arrival, to: end } = group.paths[path!];
        expect([end, required - arrival]).toEqual([name, expect.closeTo(slack, 5)]);
      }
    }
  }
});

test('a bar never holds both late endpoints and others', () => {
  const slacks = [-0.25, -1e-7, -1e-12, 0, 0.3].map((slack) => ({ slack }));
  const filled = binsOf(slacks, 0.1).filter(({ members }) => members.length > 0);
  expect(filled.map(({ from, members }) => [from, members.length])).toEqual([
    [-0.3, 1],
    [-0.1, 1],
    [0, 2],
    [0.3, 1],
  ]);
  expect(binsOf([{ slack: 0 }], 0)).toMatchObject([{ from: 0, to: 1 }]);
});

test('a very long path is cut, and in a large design not every path is traced', async () => {
  const stages = [...Array(500).keys()];
  const names = (prefix: string) => stages.map((stage) => prefix + stage).join(' ');
  const chain = stages.flatMap((stage) => [
    `.names ${stage === 0 ? 'a' : `y${stage - 1}`} x${stage} y${stage}`,
    '11 0',
  ]);
  const files = { 'chain.blif': model('chain', `a ${names('x')}`, names('y'), ...chain) };
  const { report, data } = await viewOf(files, { effort: 'fast' });
  const [{ paths, bars, worst, signals }] = data.groups;
  expect(paths[0].omitted).toBe(report.path!.steps.length - 400);
  expect(paths[0].steps.at(-1)!.arrival).toBe(report.path!.steps.at(-1)!.arrival);
  expect([worst.length, signals]).toEqual([20, 500]);
  expect(bars.reduce((sum, { count }) => sum + count, 0)).toBe(500);
  expect(paths.length).toBeLessThan(50);
});

test('constants have no path', async () => {
  const { data } = await viewOf({ 'one.v': 'module one(output y); assign y = 1; endmodule' });
  expect(data).toMatch(/^No output or register ever switches/);
});

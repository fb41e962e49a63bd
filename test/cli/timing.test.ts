import { expect, test } from 'vitest';
import type { Report } from '../../protocol/report';
import { folderWith } from '../analysis/scratch';
import { accumulator } from '../analysis/timing/design';
import { cokernel } from './command';

function project(settings: object = {}, sdc = '') {
  const json = JSON.stringify({ effort: 'fast', ...settings });
  const folder = folderWith({ 'mac.v': accumulator, 'cokernel.json': json, 'mac.sdc': sdc })();
  const run = (...args: string[]) => cokernel(folder, ...args, 'mac.v');
  const report = async (...args: string[]): Promise<Report> =>
    JSON.parse((await run('report', '--json', ...args)).out);
  return { run, report };
}

test('the report tells the critical path by line, and its steps add up to the delay', async () => {
  const { run, report } = project();
  const { timing, totals } = await report();
  const { steps, from, to, arrival, setup } = timing.path!;
  expect(`${from} ${to}`).toMatch(/^[ab]\[\d\] total\[\d\]$/);
  expect(steps.map(({ kind, line, instance }) => [kind, line, instance])).toEqual([
    ['input', 1, ''],
    ['logic', 9, 'unit'],
    ['logic', 5, ''],
    ['setup', 2, ''],
  ]);
  expect(steps.reduce((sum, { delay }) => sum + delay, 0)).toBeCloseTo(totals.delay, 4);
  expect(arrival + setup).toBeCloseTo(totals.delay, 4);
  expect(timing).toMatchObject({ slack: null, clocks: [], latestArrival: arrival });
  expect((await run('report')).out).toMatch(
    /Critical path, from .*\n.*\n.*\n +mac.v:9 .* unit: r /,
  );
});

test('a period, port delays and an SDC file give the same slack', async () => {
  const sdc = 'create_clock -period 50 clk\nset_input_delay 3 -clock clk [get_ports {a b}]';
  const { report } = project({ period: 50, inputDelay: { '*': 9, '?': 3, clk: 0 } }, sdc);
  for (const { timing, totals, statements } of [await report(), await report('--sdc', 'mac.sdc')]) {
    expect(timing.slack).toBeCloseTo(50 - 3 - totals.delay, 4);
    expect(statements.find(({ line }) => line === 4)?.slack).toBe(timing.slack);
  }
  expect((await report('--period', '60')).timing.clocks).toMatchObject([{ period: 60 }]);
});

test('a period is met with more area, and one that cannot be is a finding', async () => {
  const { run, report } = project();
  const { totals } = await report();
  const period = String(0.9 * totals.delay);
  const faster = await report('--period', period);
  expect(faster.timing.slack).toBeGreaterThanOrEqual(0);
  expect(faster.totals.cells.area).toBeGreaterThan(totals.cells.area);
  expect(await run('check', '--period', period)).toMatchObject({ status: 0, out: '' });

  const { status, out } = await run('check', '--period', '0.2');
  expect(status).toBe(1);
  expect(out).toMatch(
    /mac.v:9:\d+: warning: The path .* misses the 0.2 ns period of 'clock' by .*\[timing\]/,
  );
  expect(await run('check', '--period', '0.2', '--silence', 'timing')).toMatchObject({ status: 0 });
});

test('faults of the constraints are told where they are', async () => {
  const warned = await project({ sdc: 'mac.sdc' }, '\ncreate_clock -period 50 clock').run('report');
  expect(warned.status).toBe(0);
  expect(warned.error).toMatch(/mac.sdc:2:25: warning: No port matches 'clock' \[constraint\]/);
  expect(warned.out).toMatch(/clock +50 ns +n\/a \(no paths\)/);
  expect((await project({ sdc: 'mac.sdc' }).run('report')).error).toMatch(/creates no clock/);
  const broken = await project({ sdc: 'mac.sdc' }, 'set a [expr 1').run('report');
  expect(broken).toMatchObject({ status: 2, error: expect.stringMatching(/mac.sdc:1:7: error/) });
  expect((await project({ period: -1 }).run('report')).error).toMatch(/cokernel.json:1:\d+: error/);
  expect((await project({ sdc: 'none.sdc' }).run('report')).error).toMatch(
    /cannot read 'none.sdc'/,
  );
  expect((await project().run('report', '--period', '2ns')).status).toBe(2);
});

test('trees are covered for delay where those of the least area miss the period', async () => {
  const folder = folderWith({
    'top.v': 'module top(input a, b, output y); assign y = a & b; endmodule',
    'cells.genlib': `
      GATE inv 1 Y=!a; PIN * INV 1 9 1 0 1 0
      GATE nand 2 Y=!(a*b); PIN * INV 1 9 1 0 1 0
      GATE slow 1 Y=a*b; PIN * NONINV 1 9 9 0 9 0`,
  })();
  const cellsAt = async (period: string) => {
    const flags = ['--lib', 'cells.genlib', '--covering', 'tree', '--period', period, '--json'];
    return JSON.parse((await cokernel(folder, 'report', 'top.v', ...flags)).out).totals.cells
      .byType;
  };
  expect(await cellsAt('9')).toEqual({ slow: 1 });
  expect(await cellsAt('3')).toEqual({ inv: 1, nand: 1 });
});

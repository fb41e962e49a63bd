import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { environment } from '../../bench/commands';
import { folderWith } from '../analysis/scratch';
import { builtCli, cokernel } from './command';

const gate = (expression: string, name = 'm', ports = 'a, b, c') =>
  `module ${name}(input ${ports}, output y);\n  assign y = ${expression};\nendmodule\n`;
const parent = 'module top(input a, b, c, output y);\n  m one(a, b, c, y);\nendmodule\n';

async function change(files: Record<string, string>, ...args: string[]) {
  const given = args.length > 0 ? args : ['new.v', '--against', 'old.v'];
  const { out, error } = await cokernel(folderWith(files)(), 'report', '--json', ...given);
  expect(out, error).not.toBe('');
  return JSON.parse(out).change;
}

test('a rewrite keeps the function, and the same text costs nothing', async () => {
  const old = gate('a & b | a & c');
  expect(await change({ 'old.v': old, 'new.v': gate('a & (b | c)') })).toMatchObject({
    verdict: 'same',
  });
  const { cost } = await change({ 'old.v': old, 'new.v': `// note\n${old}` });
  expect(cost).toMatchObject({ cells: 0, area: 0, delay: 0, partial: false });
});

test('a changed function comes with its cost and the one input that shows it', async () => {
  const at = folderWith({ 'old.v': gate('~(a & b)'), 'new.v': gate('~(a & b & c)') });
  const { out, status } = await cokernel(at(), 'report', 'new.v', '--against', 'old.v');
  expect(status).toBe(0);
  expect(out).toMatch(/Change from old.v\n {2}±0 gates \(≈ 1 gate → 1 gate\)\n {2}\+[\d.]+ NAND2/);
  expect(out).toContain(
    'function changed\n    inputs: a=1 b=1 c=0\n    y is 0 in the earlier version and 1 in the present one',
  );
});

test('the cost in one direction is the opposite of that in the other, in LUTs too', async () => {
  const adder = (sum: string) =>
    `module m(input [7:0] a, b, output [7:0] y); assign y = ${sum}; endmodule`;
  const files = { 'old.v': adder('a ^ b'), 'new.v': adder('a + b') };
  const forth = await change(files, 'new.v', '--against', 'old.v', '--lut', '4');
  const back = await change(files, 'old.v', '--against', 'new.v', '--lut', '4');
  expect(forth.cost.before).toMatchObject({ cells: 8, delay: 1 });
  expect(forth.cost.cells).toBeGreaterThan(0);
  expect([back.cost.cells, back.cost.delay]).toEqual([-forth.cost.cells, -forth.cost.delay]);
});

test('a difference in state takes cycles to show', async () => {
  const counter = (last: number) =>
    `module m(input clk, output y); reg [2:0] n = 0; always @(posedge clk) n <= n + 1; assign y = n == ${last}; endmodule`;
  const { verdict, counterexample } = await change({ 'old.v': counter(3), 'new.v': counter(4) });
  expect([verdict, counterexample.step, counterexample.inputs.length]).toEqual([
    'changed',
    'cycle',
    4,
  ]);
});

test.each([
  ['an added port', gate('a'), gate('a', 'm', 'a, b, c, d'), 'ports-changed', "adds 'd'"],
  [
    'a reversed range',
    gate('a[0]', 'm', '[1:0] a'),
    gate('a[0]', 'm', '[0:1] a'),
    'ports-changed',
    "range or direction of 'a'",
  ],
  ['a broken old text', gate('a &'), gate('a'), 'undecided', 'earlier version has a syntax error'],
  ['a broken new text', gate('a'), gate('a &'), 'undecided', 'present version has a syntax error'],
  ['an error in both', gate('a & nothing'), gate('a & other'), 'undecided', 'has errors'],
  ['a new black box', gate('a'), gate('a; box one(b)'), 'undecided', 'black box'],
  ['no module at all', '// nothing\n', gate('a'), 'undecided', 'has no module'],
])('%s gets no verdict on the function', async (_, old, text, verdict, reason) => {
  expect(await change({ 'old.v': old, 'new.v': text })).toMatchObject({
    verdict,
    reason: expect.stringContaining(reason),
  });
});

test('a renamed top is compared, unless --top names it', async () => {
  const files = {
    'old.v': parent.replace('top', 'former') + gate('a'),
    'new.v': parent + gate('b'),
  };
  expect(await change(files)).toMatchObject({ module: 'former', verdict: 'changed' });
  expect(await change(files, 'new.v', '--against', 'old.v', '--top', 'top')).toMatchObject({
    verdict: 'new',
    cost: null,
  });
});

test('one old file stands in for its present version, and a list for all', async () => {
  const files = {
    'top.v': parent,
    'm.v': gate('a & b'),
    'old/top.v': parent,
    'old/m.v': gate('a | b'),
    'old.f': 'old/top.v old/m.v',
  };
  const against = async (old: string) => {
    const { verdict, module, cost } = await change(files, 'top.v', 'm.v', '--against', old);
    return [verdict, module, cost.partial];
  };
  expect(await against('old/m.v')).toEqual(['changed', 'top', false]);
  expect(await against('old/top.v')).toEqual(['same', 'top', false]);
  expect(await against('old.f')).toEqual(['changed', 'top', false]);
});

test("the old version takes the present one's parameters and cells", async () => {
  const wide = 'module m #(parameter W = 1)(input [W-1:0] a, output y); assign y = ^a; endmodule';
  const files = { 'new.v': wide, 'old/m.v': wide, 'old/cokernel.json': '{ "lut": 6 }' };
  const found = await change(files, 'new.v', '--against', 'old/m.v', '-P', 'W=8');
  expect(found).toMatchObject({ verdict: 'same', cost: { cells: 0, delay: 0 } });
});

test('a missing old file is wrong usage', async () => {
  const at = folderWith({ 'new.v': gate('a') });
  const ending = await cokernel(at(), 'report', 'new.v', '--against', 'gone.v');
  expect(ending).toMatchObject({ status: 2, out: '', error: expect.stringContaining("'gone.v'") });
});

test('a watch follows includes and settings, outlasts faults, and ends on an interrupt', async () => {
  const at = folderWith({ 'm.v': `\`include "f.vh"\n${gate('`F')}`, 'f.vh': '`define F a & b\n' });
  const child = spawn(process.execPath, [builtCli, 'report', 'm.v', '--watch', '--json'], {
    cwd: at(),
    env: environment,
  });
  onTestFinished(() => void child.kill());
  const texts = { out: '', error: '' };
  child.stdout.on('data', (chunk) => (texts.out += chunk));
  child.stderr.on('data', (chunk) => (texts.error += chunk));
  const until = <Found>(check: () => Found) => vi.waitUntil(check, { timeout: 50_000 });
  const report = async (index: number) =>
    JSON.parse(await until(() => texts.out.split('\n').slice(0, -1)[index]));
  const save = (name: string, text: string) => {
    writeFileSync(at('draft'), text);
    renameSync(at('draft'), at(name));
  };

  expect((await report(0)).change).toBeUndefined();
  save('f.vh', '`define F a &\n');
  await until(() => texts.error.includes('waiting for a version that parses'));
  save('f.vh', '`define F b & a\n');
  expect((await report(1)).change.verdict).toBe('same');
  rmSync(at('m.v'));
  await until(() => texts.error.includes('no such file'));
  save('m.v', gate('a ^ b ^ c'));
  expect((await report(2)).change.verdict).toBe('changed');
  save('cokernel.json', '{ "lut": 4 }');
  const inLuts = await report(3);
  expect([inLuts.totals.luts.count, inLuts.change]).toEqual([1, undefined]);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([0, null]);
});

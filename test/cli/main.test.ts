import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { loop, model } from '../analysis/designs';
import { folderWith } from '../analysis/scratch';
import { built, builtCli, cokernel, node } from './command';

/** A row of alternate NANDs and XORs, two AIG nodes each in the mean. */
function chain(length: number) {
  const body = Array.from(
    { length },
    (_, at) => `.names n${at} i${at % 7} n${at + 1}\n${at % 2 ? '10 1\n01 1' : '11 0'}`,
  );
  return model('chain', 'n0 i0 i1 i2 i3 i4 i5 i6', `n${length}`, body.join('\n'));
}

test.each(['--version', '-V'])('%s prints the version', async (flag) => {
  expect(await built('.', flag)).toEqual({ status: 0, out: `${version}\n`, error: '' });
});

test('the streams and the exit status of the front thread are those of the process', async () => {
  const at = folderWith({ 'loop.blif': loop });
  for (const args of [['report', 'loop.blif'], ['report', 'none.blif'], ['--help']]) {
    const ending = await built(at(), ...args);
    expect(ending.status).toBe((await cokernel(at(), ...args)).status);
    expect(ending.out + ending.error).toMatch(/combinational-loop|no such file|Usage/);
    expect(ending.error).not.toMatch(/^\s+at /m);
  }
});

test('a large report arrives whole, and is the same on one thread as on two', async () => {
  const at = folderWith({ 'a.blif': chain(26_000) });
  const args = ['report', 'a.blif', '--json', '--jobs'];
  const [two, one] = await Promise.all([built(at(), ...args, '2'), cokernel(at(), ...args, '1')]);
  expect(JSON.parse(two.out).statements).toHaveLength(26_000);
  expect(two.out === one.out).toBe(true);
  expect([one.status, two.status]).toEqual([0, 0]);
});

test('a reader that stops early causes no message', async () => {
  const at = folderWith({ 'a.blif': chain(500) });
  const args = ['report', at('a.blif'), '--json', '--effort', 'fast'];
  const command = spawn(process.execPath, [builtCli, ...args]);
  let error = '';
  command.stderr.on('data', (text) => (error += text));
  command.stdout.destroy();
  expect([...(await once(command, 'close')), error]).toEqual([0, null, '']);
});

test('running out of memory gives a message', async () => {
  const at = folderWith({ 'a.blif': chain(100_000) });
  expect(await node(at(), '--max-old-space-size=40', builtCli, 'report', 'a.blif')).toEqual({
    status: 3,
    out: '',
    error: expect.stringMatching(/^cokernel: error: out of memory[^\n]*\n$/),
  });
});

const NAND = 'aag 3 2 0 1 1\n2\n4\n7\n6 2 4\n';

test('a small netlist, which needs no front thread, gives the same results', async () => {
  const at = folderWith({
    'a.aag': NAND,
    'cut.aag': NAND.slice(0, -3),
    'a.bench': 'INPUT(a)\nOUTPUT(y)\ny = NAND(a, b)\n',
  });
  for (const args of ['report a.aag', 'report cut.aag', 'check a.bench', 'map a.aag -o a.v']) {
    expect(await built(at(), ...args.split(' '))).toEqual(await cokernel(at(), ...args.split(' ')));
  }
});

test('a small netlist whose list brings Verilog moves to the front thread', async () => {
  const top = 'module m(input x, output y); a u(x, x, y); endmodule';
  const at = folderWith({ 'a.aag': NAND, 'm.v': top, list: 'm.v\n' });
  const { status, out, error } = await built(at(), 'report', 'a.aag', '-f', 'list', '--json');
  expect([status, error]).toEqual([0, '']);
  expect(JSON.parse(out)).toMatchObject({ top: 'm', totals: { cells: { byType: { INV: 1 } } } });
});

test("the optimizer's bundle has every job and writer that the command needs", async () => {
  const top = 'module m(input x, output y); a u(x, x, y); endmodule';
  const at = folderWith({ 'a.aag': NAND, 'm.v': top, list: 'm.v\n' });
  for (const flags of ['-o b.v --goal power', '-o b.pla', '-o b.aig -f list', '-o b.aig --lit']) {
    const args = ['optimize', 'a.aag', ...flags.split(' ')];
    expect(await built(at(), ...args)).toEqual(await cokernel(at(), ...args));
  }
});

test("the main thread's long output arrives whole, or ends quietly", async () => {
  const gates = Array.from({ length: 3000 }, (_, at) => `n${at + 1} = NOT(n${at})\n`);
  const at = folderWith({ 'a.bench': `INPUT(n0)\nOUTPUT(n3000)\n${gates.join('')}` });
  const { out } = await built(at(), 'report', 'a.bench', '--json');
  expect(JSON.parse(out).statements).toHaveLength(3000);
  const command = spawn(process.execPath, [builtCli, 'report', at('a.bench'), '--json']);
  let error = '';
  command.stderr.on('data', (text) => (error += text));
  command.stdout.destroy();
  expect([...(await once(command, 'close')), error]).toEqual([0, null, '']);
});

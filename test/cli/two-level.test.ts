import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { limits } from '../../language/limits';
import { folderWith } from '../analysis/scratch';
import { cokernel } from './command';

const segments = readFileSync('examples/seven-segment.pla', 'utf8');

/** Runs a command on one file, with an `out.pla` in its way. */
async function writing(name: string, text: string, command: string, ...options: string[]) {
  const at = folderWith({ [name]: text, 'out.pla': 'before' });
  const ending = await cokernel(at(), command, name, '-o', 'out.pla', ...options);
  const written = readFileSync(at('out.pla'), 'utf8');
  return { ...ending, at, written, rows: written.match(/^[01-]+ .*/gm)?.sort() };
}

test("optimize uses a PLA's don't cares, and keeps its labels", async () => {
  const { status, out, written, rows, at } = await writing('in.pla', segments, 'optimize');
  expect([status, rows?.length]).toEqual([0, 9]);
  expect(out).toMatch(/^9 cubes, from 10; \d+ input and \d+ output literals\n$/);
  expect(written).toContain('.ilb d3 d2 d1 d0\n.ob a b c d e f g\n.p 9\n');
  expect((await cokernel(at(), 'equiv', 'in.pla', 'out.pla', '--use-exdc')).status).toBe(0);
});

test('--exact says what it has proved', async () => {
  const { out } = await writing('in.pla', segments, 'optimize', '--exact');
  expect(out).toMatch(/^9 cubes.*of 26 primes, proved to be the fewest cubes, and with them/);
});

test('--exact writes nothing and claims nothing when there are too many primes', async () => {
  const lowered = vi.spyOn(limits, 'exactPrimes', 'get').mockReturnValue(1000 as never);
  onTestFinished(() => lowered.mockRestore());
  // Each set of the outputs has a prime of its own.
  const unit = (index: number, blank: string) =>
    `${blank.repeat(index)}1${blank.repeat(29 - index)}`;
  const rows = Array.from(
    { length: 30 },
    (_, index) => `${unit(index, '-')} ${unit(index, '0')}\n`,
  );
  const ending = await writing('in.pla', `.i 30\n.o 30\n${rows.join('')}`, 'optimize', '--exact');
  expect(ending).toMatchObject({ status: 3, out: '', written: 'before' });
  expect(ending.error).toMatch(/no minimum was proved .*30 cubes.*the limit 'exactPrimes'/);
});

test('--exact is only for a PLA', async () => {
  const at = folderWith({ 'in.pla': segments });
  const { status, error } = await cokernel(at(), 'optimize', 'in.pla', '--exact', '-o', 'out.blif');
  expect([status, error]).toEqual([2, expect.stringContaining('.pla')]);
});

test('a design is collapsed, with its .exdc only when asked', async () => {
  const blif =
    '.model m\n.inputs a b\n.outputs y\n.names a b y\n11 1\n.exdc\n.names a b y\n10 1\n.end\n';
  const rowsOf = async (...words: [string, ...string[]]) =>
    (await writing('m.blif', blif, ...words)).rows;
  expect(await rowsOf('convert')).toEqual(['11 1']);
  expect(await rowsOf('convert', '--use-exdc')).toEqual(['10 -', '11 1']);
  expect(await rowsOf('optimize')).toEqual(['11 1']);
  expect(await rowsOf('optimize', '--use-exdc')).toEqual(['1- 1']);
});

test('constants, vectors and an input that is an output read back', async () => {
  const blif =
    '.model m\n.inputs a x[0]\n.outputs a one zero y\n.names one\n1\n.names zero\n.names a x[0] y\n01 1\n.end\n';
  const { at, rows } = await writing('m.blif', blif, 'optimize');
  expect(rows).toEqual(['-- 0100', '01 0001', '1- 1000']);
  expect((await cokernel(at(), 'equiv', 'm.blif', 'out.pla')).status).toBe(0);
});

test.for([
  ['in.pla', '.i 2\n.o 1\n11 1\n1 1\n', 'in.pla:4:1: error: This row has 1 input'],
  ['in.pla', '.i 2\n.o 1\n.type fr\n1- 1\n-1 0\n', "in.pla:5:1: error: The on-set of 'z0' meets"],
  [
    'm.v',
    'module m(input [39:0] a, output y); assign y = ^a; endmodule',
    "the limit 'collapseSteps'",
  ],
  [
    'm.v',
    'module m(input c, d, output reg q); always @(posedge c) q <= d; endmodule',
    "'q' is a register",
  ],
])('the output stays as it was: %s, %j', async ([name, text, words]) => {
  const { status, error, written } = await writing(name, text, 'optimize');
  expect([status, error, written]).toEqual([1, expect.stringContaining(words), 'before']);
});

test('a point marked both 1 and - stays covered, unless the minimum is asked for', async () => {
  const text = '.i 2\n.o 1\n00 1\n11 1\n11 -\n';
  expect((await writing('in.pla', text, 'optimize')).rows).toEqual(['00 1', '11 1']);
  expect((await writing('in.pla', text, 'optimize', '--exact')).rows).toEqual(['00 1']);
});

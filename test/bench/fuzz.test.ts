import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { formats } from '../../bench/fuzz/formats';
import { fuzz } from '../../bench/fuzz/fuzz';
import { judge } from '../../bench/fuzz/judge';
import { mutate, tokensOf } from '../../bench/fuzz/mutate';
import { endingOf, filesUnder, ownSamples } from '../../bench/fuzz/samples';
import { Random } from '../../engine/random';

const folder = mkdtempSync(join(tmpdir(), 'cokernel-fuzz-test-'));
const plan = { seed: 1, sampleFolders: ownSamples, failureFolder: join(folder, 'failures') };

beforeAll(async () => {
  await build({
    entryPoints: { worker: 'bench/fuzz/worker.ts', faulty: 'test/bench/faulty-readers.ts' },
    outdir: folder,
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
  });
});
afterAll(() => rmSync(folder, { recursive: true }));

test('mutations repeat with their seed, and change the text', () => {
  const text = 'assign y = a[3] & b;\nassign z = 1;\n';
  const tokens = tokensOf(text);
  const mutants = () =>
    Array.from({ length: 200 }, (_, seed) => mutate(tokens, tokens, new Random(seed)));
  expect(tokens.join('')).toBe(text);
  expect(mutants()).toEqual(mutants());
  expect(mutants()).not.toContain(text);
  expect(new Set(mutants()).size).toBeGreaterThan(150);
});

test.each(formats)(
  'the samples of $name are accepted as they are',
  async ({ name, file, read }) => {
    const copy = join(folder, name);
    cpSync(ownSamples[0], copy, { recursive: true });
    const samples = filesUnder(ownSamples[0]).filter((each) => endingOf(each) === endingOf(file));
    expect(samples).not.toEqual([]);
    for (const sample of samples) {
      cpSync(sample, join(copy, file));
      expect(await judge(read, join(copy, file)), sample).toMatchObject({ isAccepted: true });
    }
  },
);

test('finds each kind of failure, keeps its input and goes on', async () => {
  const worker = join(folder, 'faulty.js');
  const { failures, tallies } = await fuzz({ ...plan, worker, count: 8, hangSeconds: 0.5 });
  expect(failures.map(({ text }) => text)).toEqual([
    expect.stringContaining('TypeError'),
    expect.stringContaining('internal error: caught'),
    expect.stringContaining('nestingDepth'),
    expect.stringContaining('The width is NaN'),
    expect.stringContaining('outside its file'),
    expect.stringContaining('ended without an answer'),
    expect.stringContaining('It hangs'),
  ]);
  expect(tallies.get('PLA')).toMatchObject({ inputs: 8, failed: 7 });
  const kept = new Set(failures.map(({ file }) => readFileSync(file, 'latin1')));
  expect(kept.size).toBe(7);
  const replay = failures[0].file;
  const again = await fuzz({ ...plan, worker, count: 1, hangSeconds: 30, replay });
  expect(again.failures).toMatchObject([{ file: replay }]);
});

test('mutated inputs of every format neither crash nor hang', async () => {
  const worker = join(folder, 'worker.js');
  const { failures, tallies } = await fuzz({ ...plan, worker, count: 400, hangSeconds: 30 });
  expect(failures).toEqual([]);
  expect([...tallies.keys()].sort()).toEqual(formats.map(({ name }) => name).sort());
  const { inputs, elaborated } = tallies.get('Verilog')!;
  expect(elaborated).toBeGreaterThan(inputs / 2);
});

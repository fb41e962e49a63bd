import { expect, test } from 'vitest';
import { startClient } from './client';

const BENCH = 'INPUT(a)\nINPUT(b)\nOUTPUT(q)\nq = DFF(y)\ny = NAND(a, b)\n';

test('a bench file has a lens, hints, hovers, definitions, completions and findings', async () => {
  const client = await startClient();
  await client.open('m.bench', BENCH, 'bench');
  await client.report('m.bench', { stage: 'refined' });
  expect(await client.lenses('m.bench')).toContainEqual(expect.stringMatching(/^1: 2 gates/));
  expect(await client.hints('m.bench')).toEqual([
    expect.stringMatching(/^4:11 .*1 gate/),
    expect.stringMatching(/^5:15 .*1 gate/),
  ]);
  const ask = (what: string) =>
    client.request(`textDocument/${what}`, 'm.bench', { position: { line: 3, character: 8 } });
  expect((await ask('hover')).contents.value).toMatch(/~\(a & b\)[^]*1 × NAND2/);
  expect(JSON.stringify(await ask('definition'))).toContain('{"line":4,"character":0}');
  expect(JSON.stringify(await ask('completion'))).toContain('"label":"b"');
  await client.change('m.bench', BENCH.replace('a, b', 'a, y'));
  expect(await client.diagnostics('m.bench')).toMatchObject([
    { code: 'combinational-loop', range: { start: { line: 4 } } },
  ]);
});

test('an ASCII AIGER file has a lens and findings', async () => {
  const client = await startClient();
  await client.open('m.aag', 'aag 3 2 0 1 1\n2\n4\n7\n6 2 4\n', 'aiger');
  await client.report('m.aag', { stage: 'refined' });
  expect(await client.lenses('m.aag')).toContainEqual(expect.stringMatching(/^1: 1 gate/));
  await client.change('m.aag', 'aag 3 2 0 1 1\n2\n4\n7\n6 2 9\n');
  expect(await client.diagnostics('m.aag')).toMatchObject([
    { code: 'invalid', range: { start: { line: 4, character: 4 } } },
  ]);
});

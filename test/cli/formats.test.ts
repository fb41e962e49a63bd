import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { lower } from '../../engine/netlist/lower';
import { Random } from '../../engine/random';
import { folderWith } from '../analysis/scratch';
import { read } from '../language/blif/reading';
import { behaviourOf } from '../language/written/behaviour';
import { cokernel } from './command';

const inModule = (body: string) => `module m(input c, k, d, output reg q, p); ${body} endmodule`;

describe.each(['aig', 'aag', 'bench'])('.%s', (extension) => {
  const out = `out.${extension}`;

  test.each([
    [
      'always @(posedge c) q <= d; always @(posedge k) p <= d;',
      "'q' and 'p' have different clocks",
    ],
    ['always @(negedge c) q <= d;', "'q' is clocked by a falling edge"],
    ['wire g = c & k; always @(posedge g) q <= d;', "'q' has a clock that is not an input"],
    ['always @* if (c) q = d;', "'q' is a level-sensitive latch"],
    ['always @(posedge c, posedge k) if (k) q <= 0; else q <= d;', "'q' has an asynchronous"],
    ["always @* q = c ? d : 1'bz;", "'q' is a three-state output"],
    ['wire w; pad u(.a(d), .y(w)); always @* q = w;', "'pad' is a black box"],
  ])('refuses %s', async (body, words) => {
    const at = folderWith({ 'm.v': inModule(body), [out]: 'before' });
    const { status, error } = await cokernel(at(), 'convert', 'm.v', '-o', out);
    expect([status, error]).toEqual([1, expect.stringContaining(words)]);
    expect(readFileSync(at(out), 'utf8')).toBe('before');
  });

  test('refuses cells', async () => {
    const at = folderWith({ 'm.v': inModule('always @* {q, p} = c + d;') });
    const { status, error } = await cokernel(at(), 'map', 'm.v', '-o', out);
    expect([status, error]).toEqual([1, expect.stringContaining('has no library cells')]);
  });
});

test('a clock stays an input, and registers keep their names and initial values', async () => {
  const body = 'initial q = 1; always @(posedge c) begin q <= d; p <= ~(q & k); end';
  const at = folderWith({ 'm.v': inModule(body) });
  await cokernel(at(), 'convert', 'm.v', '-o', 'out.aig');
  await cokernel(at(), 'convert', 'out.aig', '-o', 'out.bench');
  expect(readFileSync(at('out.bench'), 'utf8')).toBe(
    '# .model m\nINPUT(c)\nINPUT(k)\nINPUT(d)\nOUTPUT(q)\nOUTPUT(p)\n' +
      'q = DFF1(d)\np = DFF(n1)\nn1 = NAND(k, q)\n',
  );
});

test('a truncated binary file is located, and the output stays as it was', async () => {
  const bytes = Buffer.from('aig 3 1 0 1 2\n6\n\x02\x00\x02\x80', 'latin1');
  const at = folderWith({ 'cut.aig': bytes, 'out.aig': 'before' });
  const { status, error } = await cokernel(at(), 'convert', 'cut.aig', '-o', 'out.aig');
  expect(status).toBe(1);
  expect(error).toContain('cut.aig:3:5: error: The file ends in AND gate 2 of 2, at byte 20');
  expect(readFileSync(at('out.aig'), 'utf8')).toBe('before');
});

test('--annotate leaves out the bytes of a binary file', async () => {
  const at = folderWith({ 'and.aig': 'aig 3 2 0 1 1\n6\n\x02\x02' });
  const { out } = await cokernel(at(), 'report', '--annotate', 'and.aig');
  expect(out).toMatch(/^ +1 +1\.5 .* 1 \| aig 3 2 0 1 1\n\n/m);
});

test('random circuits come back the same through every format', async () => {
  const at = folderWith();
  for (let seed = 0; seed < 8; seed++) {
    const random = new Random(seed);
    const signals = ['a', 'b', 'n1', 'n2', 'q', 'r', 'vdd'];
    const any = () => signals[random.below(signals.length)];
    const lines = ['a', 'b', 'n1', 'n2'].map((name) => `INPUT(${name})`);
    for (let gate = 0; gate < 120; gate++) {
      const type = ['XOR', 'NAND', 'NOR', 'XNOR'][random.below(4)];
      lines.push(`g${gate} = ${type}(${any()}, ${any()})`);
      signals.push(`g${gate}`);
    }
    lines.push(`q = DFF1(${any()})`, `r = DFF(${any()})`, 'low = gnd', 'copy = BUFF(g119)');
    lines.push(...['a', 'q', 'low', 'copy', 'g119', 'g118'].map((name) => `OUTPUT(${name})`));
    writeFileSync(at('0.bench'), lines.join('\n'));
    const files = ['0.bench', '1.aig', '2.aag', '3.blif', '4.bench'];
    for (let step = 1; step < files.length; step++) {
      const { status } = await cokernel(at(), 'convert', files[step - 1], '-o', files[step]);
      expect(status).toBe(0);
    }
    const [before, after] = [files[0], files[4]].map((path) =>
      behaviourOf(lower(read(readFileSync(at(path), 'utf8'), { path }).module.netlist)),
    );
    expect(after).toEqual(before);
  }
});

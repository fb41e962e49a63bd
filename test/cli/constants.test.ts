import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { lines, model } from '../analysis/designs';
import { folderWith } from '../analysis/scratch';
import { cokernel } from './command';

test.each([
  ['!(a*b)', (a, b) => !(a && b)],
  ['!(a+b)', (a, b) => !(a || b)],
])('a library of an inverter and %s makes constants of its cells', async (formula, gate) => {
  const at = folderWith({
    'm.blif': model('m', 'p', 'low high', '.names low', '.names high', '1'),
    'l.genlib': lines(
      'GATE inv 3 O=!a; PIN * INV 1 999 1 0 1 0',
      `GATE two 4 O=${formula}; PIN * INV 1 999 2 0 2 0`,
    ),
  });
  await cokernel(at(), 'map', 'm.blif', '--lib', 'l.genlib', '-o', 'out.blif');
  const text = readFileSync(at('out.blif'), 'utf8');
  expect(text).not.toContain('.names');
  for (const p of [false, true]) {
    const values = { p };
    for (const [, a, b, output] of text.matchAll(/^\.gate \w+ a=(\S+)(?: b=(\S+))? O=(\S+)$/gm))
      values[output] = b === undefined ? !values[a] : gate(values[a], values[b]);
    expect(values).toMatchObject({ low: false, high: true });
  }
});

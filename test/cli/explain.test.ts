import { expect, test } from 'vitest';
import { coverModel, nineteenLiterals } from '../analysis/local/marked-text';
import { folderWith } from '../analysis/scratch';
import { cokernel } from './command';

const explain = (text, ...args) =>
  cokernel(folderWith({ 'm.blif': text })(), 'explain', 'm.blif', ...args);

test('prints the function, its cost, its kernels and its cofactors', async () => {
  const { out, ...rest } = await explain(nineteenLiterals, '--signal', 'y');
  expect(rest).toEqual({ status: 0, error: '' });
  expect(out).toContain(
    'y: output, 1 bit\n\n(a | b | c) & (d | e) & f | g\nLine 4: 19 literals, 7 factored\n',
  );
  expect(out).toMatch(/^\d gates: \d × \w+.*; area [\d.]+ NAND2; arrives at [\d.]+ ns$/m);
  expect(out).toMatch(/^d \| e +a & f, b & f, c & f +0$/m);
  expect(out).toMatch(/^f +\(a \| b \| c\) & \(d \| e\) \| g +g$/m);
});

test('says why a statement costs nothing', async () => {
  const { out } = await explain(coverModel('a', ['1']), '--signal', 'y');
  expect(out).toBe('y: output, 1 bit\n\na\nLine 4\nCosts nothing: it is only wiring\n');
});

test('--json prints covers, for a name with brackets too', async () => {
  const text = coverModel('a b c', ['11-', '1-1']).replaceAll(' y\n', ' y[3]\n');
  const { out } = await explain(text, '--signal', 'y[3]', '--json');
  expect(JSON.parse(out)).toMatchObject({
    signal: 'y[3]',
    kernels: [{ kernel: ['-1-', '--1'], cokernels: ['1--'] }],
  });
});

test.each([
  [[], /--signal/],
  [['--signal', 'Y'], /has no signal 'Y'; the nearest are 'y'/],
])('%j is wrong usage', async (args, message) => {
  const error = expect.stringMatching(message);
  expect(await explain(nineteenLiterals, ...args)).toEqual({ status: 2, out: '', error });
});

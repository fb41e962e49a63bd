import { chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { applyPatch } from 'diff';
import { expect, test } from 'vitest';
import { nineteenLiterals } from '../analysis/local/marked-text';
import { folderWith } from '../analysis/scratch';
import { cokernel } from './command';

const nothing = { status: 0, out: '', error: 'cokernel: note: there is nothing to fix\n' };

test('prints the diff that --write applies, after which nothing is left', async () => {
  const at = folderWith({ 'm.blif': nineteenLiterals });
  const { status, out } = await cokernel(at(), 'fix', 'm.blif', '--only', 'factor');
  expect(status).toBe(0);
  expect(out).toMatch(/^--- a\/m\.blif\n\+\+\+ b\/m\.blif\n@@/);
  expect(readFileSync(at('m.blif'), 'utf8')).toBe(nineteenLiterals);

  const error = "cokernel: note: made 1 fix in 'm.blif'\n";
  expect(await cokernel(at(), 'fix', 'm.blif', '--write')).toEqual({ status: 0, out: '', error });
  expect(readFileSync(at('m.blif'), 'utf8')).toBe(applyPatch(nineteenLiterals, out));
  expect(await cokernel(at(), 'fix', 'm.blif', '--write')).toEqual(nothing);
  expect(readdirSync(at())).toEqual(['m.blif']);
});

test('--write writes nothing if a file changes during the run', async () => {
  const other = nineteenLiterals.replace('.model ', '.model other_');
  const at = folderWith({ 'a.blif': other, 'b.blif': nineteenLiterals });
  const run = cokernel(at(), 'fix', 'a.blif', 'b.blif', '--write');
  const edited = `# saved meanwhile\n${nineteenLiterals}`;
  writeFileSync(at('b.blif'), edited);
  const error = "cokernel: error: 'b.blif' has changed meanwhile, so nothing was written\n";
  expect(await run).toEqual({ status: 2, out: '', error });
  expect(readFileSync(at('a.blif'), 'utf8')).toBe(other);
  expect(readFileSync(at('b.blif'), 'utf8')).toBe(edited);
});

test('a file outside the working directory is named from a folder above both', async () => {
  const at = folderWith({ 'rtl/m.blif': nineteenLiterals, 'run/notes.txt': '' });
  expect(await cokernel(at('run'), 'fix', '../rtl/m.blif')).toEqual({
    status: 0,
    out: expect.stringMatching(/^--- a\/rtl\/m\.blif\n\+\+\+ b\/rtl\/m\.blif\n/),
    error: "cokernel: note: apply this diff in '..'\n",
  });
});

test.each([
  ['latin1', ''],
  ['utf8', '\uFEFF'],
  ['utf16le', '\uFEFF'],
] as const)('--write keeps %s, the line ends and the permissions', async (encoding, mark) => {
  const encoded = (text) =>
    Buffer.from(`${mark}# café\n${text}`.replaceAll('\n', '\r\n'), encoding);
  const at = folderWith({ 'plain.blif': nineteenLiterals, 'm.blif': encoded(nineteenLiterals) });
  chmodSync(at('m.blif'), 0o640);
  const { mode } = statSync(at('m.blif'));
  for (const name of ['plain.blif', 'm.blif']) await cokernel(at(), 'fix', name, '--write');
  const fixed = readFileSync(at('plain.blif'), 'utf8');
  expect(fixed).not.toBe(nineteenLiterals);
  expect(readFileSync(at('m.blif'))).toEqual(encoded(fixed));
  expect(statSync(at('m.blif')).mode).toBe(mode);
});

test.each([
  ['a & b /* why */ | a & c', 'it would lose a comment inside it'],
  ['a & b `OR a & c', 'it would disturb a macro, a directive, an attribute or a side effect'],
  ['a & b /* why */ | c', undefined],
])('says what is in the way of fixing %s', async (value, obstacle) => {
  const text = `\`define OR |\nmodule m(input a, b, c, output y);\nassign y = ${value};\nendmodule`;
  const error = `cokernel: note: line 3 of 'm.v' was not fixed: ${obstacle}\n`;
  expect(await cokernel(folderWith({ 'm.v': text })(), 'fix', 'm.v')).toEqual(
    obstacle === undefined ? nothing : { ...nothing, error },
  );
});

test('a design with errors is left as it is', async () => {
  const broken = nineteenLiterals.replace('.end', '.latch a\n.end');
  const at = folderWith({ 'm.blif': broken });
  const error = expect.stringMatching(/^m\.blif:12:.*\[syntax\]\n.*nothing was fixed/);
  expect(await cokernel(at(), 'fix', 'm.blif', '--write')).toEqual({ status: 1, out: '', error });
  expect(readFileSync(at('m.blif'), 'utf8')).toBe(broken);
});

test('an unknown refactoring lists the known ones', async () => {
  const at = folderWith({ 'm.blif': nineteenLiterals });
  const error = expect.stringContaining('Expected one of: factor');
  expect(await cokernel(at(), 'fix', 'm.blif', '--only', 'x')).toEqual({
    status: 2,
    out: '',
    error,
  });
});

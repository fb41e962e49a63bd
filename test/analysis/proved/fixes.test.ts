import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fixAll } from '../../../analysis/fixes/fix-all';
import { removeRedundantSource, simplifySource } from '../../../analysis/proved/context-fixes';
import { reuseSource } from '../../../analysis/proved/reuse';
import { model } from '../designs';
import { moduleOf, offered, offeredIn } from '../fixes/restructured';
import { snapshotOf } from '../scratch';

const [remove, simplify, reuse] = [removeRedundantSource, simplifySource, reuseSource];
const manual = readFileSync('docs/proved.md', 'utf8');

test.each([remove, simplify, reuse])("the manual's example of $action.id", async (source) => {
  const section = manual.slice(
    manual.indexOf(`### \`${source.action.id}\`: ${source.action.title}`),
  );
  const [, before, after] = /\/\/ before\n([^]*?)\n\/\/ after\n([^]*?)\n```/.exec(section)!;
  const [revision] = await fixAll(snapshotOf({ 'a.v': moduleOf(before) }), { only: [source] });
  expect(revision.text).toBe(moduleOf(after));
});

test.each([
  [remove, 'always @(posedge clock) if (a) q <= <|>a && b;', 'q <= b;'],
  [remove, 'assign o = <|>u | u & v;', 'o = u;'],
  [simplify, 'wire l = u == 0, m = u == 3; assign y = <|>l & !m | m & !l;', 'y = l | m;'],
  [simplify, 'always @(posedge clock) if (a) q <= 0; else if (<|>!a && b) q <= c;', 'if (b)'],
  [simplify, 'wire n = <|>a ^ b; always @(posedge clock) if (a) q <= n;', 'n = ~b;'],
  [reuse, 'assign o = u + v; assign p = <|>v + u;', 'p = o;'],
  [reuse, 'wire n = a && b; always @(posedge clock) if (<|>b && c && a) q <= d;', 'if (c && n)'],
])('%#: offers', async (source, body, expected) =>
  expect(await offeredIn(source, body)).toContain(expected),
);

test.each(
  [
    [remove, 'only this parameter', 'wire n = P ? a : b; assign y = <|>a & n;'],
    [remove, 'a comment', 'assign y = <|>a | /* why */ a & b;'],
    [simplify, 'only this parameter', 'wire n = <|>a & b; assign y = P ? n & a : n;'],
    [
      simplify,
      'left-out text',
      'wire n = <|>a & b; assign y = n & a;\n`ifdef X\nassign z = n;\n`endif',
    ],
    [
      simplify,
      'another generate arm',
      'wire n = <|>a & b; assign y = n & a; if (!P) assign z = n;',
    ],
    [
      simplify,
      'a bit that only this width cuts off',
      'wire n = <|>a & b; wire [P-1:0] t = {n, n & a}; assign o = t;',
    ],
    [simplify, 'an output', 'assign z = <|>a & b; assign y = z & a;'],
    [simplify, 'an unused wire', 'wire n = <|>a & b;'],
    [reuse, 'only this parameter', 'wire n = a & b & P; assign y = <|>a & b & c;'],
    [reuse, 'a later declaration', 'assign y = <|>a & b & c; wire n = a & b;'],
    [reuse, 'a loop', 'wire n; assign y = <|>a & b & c; assign n = a & b | y;'],
    [reuse, 'a sensitivity list', 'wire n = a & b; always @(a or b or c) q = <|>a & b & c;'],
  ].map(([source, reason, body]) => [reason, source, body]),
)('%#: offers nothing with %s', async (_, source, body) =>
  expect(await offeredIn(source, body)).toBeUndefined(),
);

test.each([
  [
    remove,
    '.names t a c y\n111 1',
    "Remove the redundant 'a' (3 → 2 literals)",
    '.names t c y\n11 1',
  ],
  [simplify, '.names t a y\n11 1\n00 1', '(4 → 2 literals)', '.names t a y\n1- 1\n-0 1'],
  [reuse, '.names a b c y\n111 1', "Reuse 't' (3 → 2 literals)", '.names c t y\n11 1'],
  [reuse, '.names a b y\n0- 1\n-0 1', "Reuse 't' (no logic of its own)", '.names t y\n0 1'],
])('%#: in BLIF', async (source, cover, title, expected) => {
  const text = (last: string) => model('m', 'a b c', 't y', '.names a b t', '11 1', last);
  expect(await offered(source, text(`<|>${cover}`), 'a.blif')).toEqual({
    title: expect.stringContaining(title),
    text: text(expected),
  });
});

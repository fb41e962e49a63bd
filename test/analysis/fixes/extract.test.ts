import { expect, test } from 'vitest';
import { extractSource } from '../../../analysis/fixes/extract';
import { model } from '../designs';
import { moduleOf, offered, offeredIn } from './restructured';

const Y = 'assign y = <|>(a | b | c) & d;';
const WIRE = 'wire a_or_b_or_c = a | b | c;';

test.each([
  [
    'a kernel that neither statement spells out',
    'assign y = <|>a & c | b & c | e;\nassign z = a & d | b & d;',
    'wire a_or_b = a | b;\nassign y = c & a_or_b | e;\nassign z = d & a_or_b;',
  ],
  [
    'the intersection of two kernels',
    'assign y = <|>(a | b | c | d) & e;\nassign z = c | e | b | a;',
    `${WIRE}\nassign y = (a_or_b_or_c | d) & e;\nassign z = a_or_b_or_c | e;`,
  ],
  [
    'a common product, of atoms that are spaced differently',
    'assign y = <|>u == 2 && a && b && c;\nalways @(posedge clock) if (a && u==2 && b) q <= d;',
    'wire a_and_u_is_2_and_b = a && u == 2 && b;\nassign y = a_and_u_is_2_and_b && c;\n' +
      'always @(posedge clock) if (a_and_u_is_2_and_b) q <= d;',
  ],
  [
    'vectors, with a range that follows the parameter',
    'assign i = <|>f | g | h;\nassign j = ~(f | g | h);',
    'wire [W-1:0] f_or_g_or_h = f | g | h;\nassign i = f_or_g_or_h;\nassign j = ~f_or_g_or_h;',
  ],
  [
    'signed vectors',
    'assign wide = <|>s & ~k | ~s & k;\nassign o = (s ^ k) & s;',
    'wire signed [3:0] s_xor_k = s ^ k;\nassign wide = s_xor_k;\nassign o = s_xor_k & s;',
  ],
  [
    'with a sensitivity list',
    `${Y}\nalways @(a, b, c) q = a | b | c;`,
    `${WIRE}\nassign y = a_or_b_or_c & d;\nalways @(a, b, c, a_or_b_or_c) q = a_or_b_or_c;`,
  ],
  [
    'inside a generate loop',
    'for (genvar n = 0; n < 4; n++) begin : x\n  assign o[n] = <|>u[n] | a | b;\n  assign p[n] = !(u[n] | a | b);\nend',
    'for (genvar n = 0; n < 4; n++) begin : x\n  wire u_n_or_a_or_b = u[n] | a | b;\n' +
      '  assign o[n] = u_n_or_a_or_b;\n  assign p[n] = !u_n_or_a_or_b;\nend',
  ],
  [
    'above comments and attributes, in the style of the module, under a free name',
    `  wire a_or_b_or_c; // old\n  // why\n  (* mark *)\n  ${Y}\n  assign z = a | b | c;`,
    '  wire a_or_b_or_c; // old\n  wire a_or_b_or_c_2;\n  assign a_or_b_or_c_2 = a | b | c;\n  // why\n' +
      '  (* mark *)\n  assign y = a_or_b_or_c_2 & d;\n  assign z = a_or_b_or_c_2;',
  ],
])('extracts %s', async (_, before, after) =>
  expect(await offeredIn(extractSource, before, 'a.sv')).toBe(after),
);

test.each([
  ['one statement', 'assign y = <|>(a | b | c) & d;'],
  ['a kernel that is constant', 'assign y = <|>a & b | ~a & b;\nassign z = a & b | ~a & b | c;'],
  ['no gain', 'assign y = <|>a & b;\nassign z = a & b;'],
  [
    'a variable that the block assigns',
    'assign y = <|>q | b | c;\nalways @* begin q = a; r = q | b | c; if (P == 2) q = d; end',
  ],
  ['a reset', `${Y}\nalways @(posedge clock or posedge a) if (a) q <= 0; else q <= a | b | c;`],
  ['an incomplete list', `${Y}\nalways @(a or b) q = a | b | c;`],
  ['a name of another scope', `${Y}\nif (P) begin : x wire c = ~(~m.c); assign z = a | b | c; end`],
  ['a comment in the way', `${Y}\nassign z = a | /* also */ b | c;`],
  ['a wire that only an ifdef would have', `\`ifndef X\n${Y}\n\`endif\nassign z = a | b | c;`],
  [
    'a signal that is declared further down',
    'always @* q = <|>a | b | n;\nwire n = d ^ e;\nassign z = a | b | n;',
  ],
  ['widths that only happen to agree', 'assign i = <|>f | u | g;\nassign j = f | u | g;'],
  ['a truth and bits', 'assign y = <|>u || v || t;\nassign o = u | v | t;'],
  ['sums whose carry counts', 'assign wide = <|>(u + v) | t | u;\nassign o = (u + v) | t | u;'],
  [
    'the read of a memory',
    'reg x [0:15];\nassign y = <|>x[u] | a | b;\nalways @(posedge clock) begin x[v] <= c; q <= x[u] | a | b; end',
  ],
])('does not extract for %s', async (_, body) =>
  expect(await offeredIn(extractSource, body)).toBeUndefined(),
);

test('keeps the ones above a complement that is widened', async () =>
  expect(
    await offeredIn(extractSource, 'assign wide = <|>~u | ~v | ~t;\nassign o = ~u | ~v | ~t;'),
  ).toBe(
    'wire [3:0] u_and_v_and_t = u & v & t;\nassign wide = ~u_and_v_and_t;\nassign o = ~u_and_v_and_t;',
  ));

test('keeps the line ends', async () => {
  const text = moduleOf(`${Y}\nassign z = a | b | c;`).replaceAll('\n', '\r\n');
  expect((await offered(extractSource, text))?.text).toContain(`${WIRE}\r\nassign y`);
});

test('says what it saves', async () =>
  expect((await offered(extractSource, moduleOf(`${Y}\nassign z = a | b | c;`)))?.title).toBe(
    "Extract 'a_or_b_or_c' from 2 statements (7 → 6 literals)",
  ));

test('extracts from covers of either set', async () => {
  const blif = (...body: string[]) => model('m', 'a b c d e', 'y z', ...body);
  const before = blif(
    '<|>.names a b c e y # why',
    '1-1- 1',
    '-11- 1',
    '---1 1',
    '.names a b d z',
    '1-1 0',
    '-11 0',
  );
  expect(await offered(extractSource, before, 'a.blif')).toEqual({
    title: "Extract 'a_or_b' from 2 statements (9 → 7 literals)",
    text: blif(
      '.names a b a_or_b',
      '1- 1',
      '-1 1',
      '.names c e a_or_b y # why',
      '1-1 1',
      '-1- 1',
      '.names d a_or_b z',
      '11 0',
    ),
  });
});

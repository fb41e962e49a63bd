import { describe, expect, test } from 'vitest';
import { tableSources } from '../../../analysis/fixes/tables';
import { offered } from './offered';

const head = `\`define ONE 1
module m #(parameter W = 2, P = 1) (input clock, a, b, input [1:0] s, input [0:1] r,
  input signed [1:0] n, input [W-1:0] w, output reg y, output reg [1:0] v, output reg [W-1:0] u, output o);
`;

const converter =
  (source: number) =>
  async (body: string, name = 'a.v') => {
    const offers = await offered([tableSources[source]], `${head}${body}\nendmodule`, name);
    return offers.map(({ text, gain }) => ({ text: text.slice(head.length, -10), gain }));
  };

describe('equations', () => {
  const convert = converter(0);

  test.each([
    ['case (s) 0, 1, 2: y = 1; 3: y = 0; endcase', 'y = ~s[1] | ~s[0];'],
    ["case (r) 2'b10: y = 1; default: y = 0; endcase", 'y = r[0] & ~r[1];'],
    ["casez ({a, s}) 3'b1??: y = 0; 3'b?1?: y = 1; default: y = 0; endcase", 'y = ~a & s[1];'],
    ["casex (w[1:0]) 2'bx1: y = 1; default y = 0; endcase", 'y = w[0];'],
    ["case (s) 2'bx1, 7: y = 1; default y = 0; endcase", "y = 1'b0;"],
    ["case (a) 0: y = 1; 1: y = 0; default: y = 1'bx; endcase", 'y = ~a;'],
    [
      'case ({a, b, s}) 0, 1, 2, 3, 4, 8, 12: y = 0; default: y = 1; endcase',
      expect.stringMatching(
        /^y = (\(a \| b\) & \(s\[1\] \| s\[0\]\)|\(s\[1\] \| s\[0\]\) & \(a \| b\));$/,
      ),
    ],
  ])('%s', async (table, equation) =>
    expect((await convert(`always @* ${table}`)).map(({ text }) => text.slice(10))).toEqual([
      equation,
    ]),
  );

  test('writes each bit, keeps comments, and makes a block', async () =>
    expect(
      await convert(`always @(posedge clock)
  case (v)
    0: {y, v} <= 3'b001; // first
    1: begin v <= -2; y <= 0; end
    default: {v, y} <= 1;
  endcase`),
    ).toEqual([
      {
        gain: '3 rows → 5 literals',
        text: `always @(posedge clock)
  begin
    // 0: {y, v} <= 3'b001; // first
    y <= v[1];
    v[1] <= ~v[1] & v[0];
    v[0] <= ~v[1] & ~v[0];
  end`,
      },
    ]));

  test('takes missing rows from a default just before', async () =>
    expect(await convert('always @* begin y = 1; case (s) 3: y = 0; endcase end')).toMatchObject([
      { text: 'always @* begin y = 1; y = ~s[1] | ~s[0]; end' },
    ]));

  test('drops a unique that is true', async () =>
    expect(
      await convert('always_comb unique case (a) 0: y = 1; 1: y = 0; endcase', 'a.sv'),
    ).toMatchObject([{ text: 'always_comb y = ~a;' }]));

  test.each([
    ['an x that can be reached', "case (s) 0: y = 1; 1: y = 0; default: y = 1'bx; endcase"],
    ['a z', "case (s) 0: y = 1; default: y = 1'bz; endcase"],
    ['a missing row', 'case (s) 0: y = 1; 1: y = 0; endcase'],
    ['a parameter as a label', 'case (s) P: y = 1; default: y = 0; endcase'],
    ['a parameter as a value', 'case (s) 1: y = P; default: y = 0; endcase'],
    ['a macro', 'case (s) `ONE: y = 1; default: y = 0; endcase'],
    ['a selector of any width', 'case (w) 1: y = 1; default: y = 0; endcase'],
    ['a target of any width', 'case (s) 1: u = 1; default: u = 0; endcase'],
    ['a signed selector', 'case (n) -1: y = 1; default: y = 0; endcase'],
    ['a signal as a value', 'case (s) 1: y = a; default: y = 0; endcase'],
    ['a target in its selector', 'begin v = s; case (v) 0: v = 3; default: v = 0; endcase end'],
    ['an attribute', '(* rom_style *) case (s) 1: y = 1; default: y = 0; endcase'],
    ['a pragma', 'begin y = 0; case (s) // synopsys full_case\n 1: y = 1; endcase end'],
    ['a unique that is false', "unique casez (s) 2'b1?: y = 1; 2'b?1: y = 0; 0: y = 0; endcase"],
  ])('declines %s', async (_, table) =>
    expect(await convert(`always @* ${table}`, 'a.sv')).toEqual([]),
  );
});

describe('table', () => {
  const convert = converter(1);
  const arms = (indentation: string, assignment: string, bits: string) =>
    ["2'b00", "2'b01", "2'b10", "2'b11", 'default']
      .map((label, row) => `${indentation}${label}: ${assignment} 1'b${bits[row] ?? 'x'};\n`)
      .join('');

  test('replaces a procedural assignment', async () =>
    expect(await convert('always @(posedge clock)\n  y <= w && !(s == 2); // why')).toEqual([
      {
        gain: '2 literals → 4 rows',
        text: `always @(posedge clock)\n  case ({|w, s == 2})\n${arms('    ', 'y <=', '0010')}  endcase // why`,
      },
    ]));

  test.each([
    ['assign o = a | ~b;', 'o_table', 'assign o = o_table({a, b});'],
    ['wire t = a | ~b, t_table = t;', 't_table2', 'wire t = t_table2({a, b}), t_table = t;'],
  ])('gives %s a function', async (before, name, after) =>
    expect(await convert(`  // why\n  ${before}`)).toMatchObject([
      {
        text: `  function ${name};\n    input [1:0] row;\n    case (row)\n${arms('      ', `${name} =`, '1011')}    endcase\n  endfunction\n  // why\n  ${after}`,
      },
    ]),
  );

  test.each([
    ['one input', 'assign o = ~a;'],
    ['six inputs', 'assign o = a & b & s[0] & s[1] & r[0] & r[1];'],
    ['a vector', 'always @* v = s & r;'],
    ['a target of any width', 'always @* u = a & ~b;'],
    ['a three-state driver', "assign o = a ? b : 1'bz;"],
    ['a latch', 'always @* y = a ? b : y;'],
    ['a comment', 'assign o = a /* why */ & b;'],
    ['a macro', 'assign o = a && b && `ONE;'],
    ['a delay', 'always @(posedge clock) y <= #1 a & b;'],
  ])('declines %s', async (_, body) => expect(await convert(body)).toEqual([]));

  test('comes back as the same function', async () => {
    const [table] = await convert('always @* y = a ? b : s[0];');
    expect(await converter(0)(table.text)).toMatchObject([{ gain: '9 rows → 4 literals' }]);
  });
});

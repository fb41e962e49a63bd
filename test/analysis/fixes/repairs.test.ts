import { describe, expect, test } from 'vitest';
import { repairSources } from '../../../analysis/fixes/repairs';
import { offered } from './offered';

const head =
  'module m #(parameter W = 4) (input e, f, input [7:0] a, b, input [W-1:0] w, output o);\n';
const wrap = (body: string) => `${head}${body}\nendmodule\n`;

async function repaired(body: string, name = 'a.v') {
  const offers = await offered(repairSources, wrap(body), name);
  return offers.map(({ text }) => text.slice(head.length, -'\nendmodule\n'.length));
}

describe('add-default', () => {
  const reads = '\nassign o = ^y;';

  test.each([
    ['reg y;', 'if (e) y = f;', "y = 1'b0;"],
    ['reg [7:0] y;', 'if (e) y <= a;', "y <= 8'd0;"],
    ['reg [W-1:0] y;', 'case (a) 1: y = w; 2: y = ~w; endcase', 'y = 0;'],
    ['reg [1:0] y;', 'if (e) y[0] = f; else y = a[1:0];', "y = 2'd0;"],
    ['reg [1:0] y; always @* y[1] = f;', 'if (e) y[0] = f;', "y[0] = 1'b0;"],
    ['reg y;', 'y = e ? f : y;', "y = 1'b0;"],
  ])('%s %s', async (declaration, body, added) =>
    expect(await repaired(`${declaration} always @* ${body}${reads}`)).toEqual([
      `${declaration} always @* begin ${added} ${body} end${reads}`,
    ]),
  );

  test('goes after declarations and before a comment, with the line ends of the file', async () => {
    const text = (added: string) =>
      wrap(
        `\treg y;\n\talways @* begin : b\n\t\treg t;\n${added}\t\t// why\n\t\tif (e) y = f;\n\tend${reads}`,
      ).replaceAll('\n', '\r\n');
    expect(await offered(repairSources, text(''))).toMatchObject([
      {
        title: "Give 'y' a default value",
        gain: 'changes behaviour',
        text: text("\t\ty = 1'b0;\n"),
      },
    ]);
  });

  test('makes a block of a statement on its own lines', async () =>
    expect(await repaired(`reg y;\nalways @*\n  if (e)\n    y = f; // why${reads}`)).toEqual([
      `reg y;\nalways @*\nbegin\n  y = 1'b0;\n  if (e)\n    y = f; // why\nend${reads}`,
    ]));

  test('gives an enum its first member', async () =>
    expect(
      await repaired(
        `enum logic [1:0] {A = 1, B} y; always_comb if (e) y = B; else if (f) y = A;${reads}`,
        'a.sv',
      ),
    ).toEqual([expect.stringContaining('begin y = A; if')]));

  test.each([
    ['a wanted latch', 'logic y; always_latch if (e) y = f;'],
    [
      'a default that would be a second driver',
      'logic [7:0] y; assign y[7] = f; always_comb for (int i = 0; i < 7; i++) if (e) y[i] = a[i];',
    ],
    ['another line', 'logic y; always_comb if (e) y = f;\n<|>'],
  ])('has nothing for %s', async (_, body) =>
    expect(await repaired(body + reads, 'a.sv')).toEqual([]),
  );
});

describe('declare', () => {
  test.each([
    ['always @* n = a + 1;', 'reg [7:0] n'],
    ['always @(posedge e) n <= f ? w : 0;', 'reg [W-1:0] n'],
    ['always @* n = {a[3:0], {2{e}}, a == b};', 'reg [6:0] n'],
    ['assign n = a & b;', 'wire [7:0] n'],
    ['assign o = n[5] & n[2];', 'wire [5:0] n'],
    ['assign o = n == w;', 'wire [W-1:0] n'],
    ['assign o = n && other;', 'wire n'],
    ['reg [7:0] y; always @* for (n = 0; n < 8; n = n + 1) y[n] = e;', 'integer n'],
  ])('%s', async (body, declaration) => {
    const [first] = await offered(repairSources, wrap(`  // why\n  ${body}`));
    expect(first.title).toBe(`Declare '${declaration}'`);
    expect(first.text).toContain(declaration + ';');
  });

  test('stands before the first use and its comment', async () =>
    expect(await repaired('  // why\n  assign o = n[0];\n<|>  always @* n = a;')).toEqual([
      '  reg [7:0] n;\n  // why\n  assign o = n[0];\n  always @* n = a;',
    ]));

  test('stays in the generate block that has all its uses', async () =>
    expect(
      await repaired(
        'genvar i;\nfor (i = 0; i < 2; i = i + 1) begin : g\n  always @* n = a[i];\nend',
      ),
    ).toEqual([expect.stringContaining('begin : g\n  reg n;\n  always')]));

  test.each(['.y(n), .a(e)', 'e, n'])('takes the width of the port in (%s)', async (ports) => {
    const child = 'module c(a, y); input a; output [2:0] y; assign y = a; endmodule';
    expect(await offered(repairSources, wrap(`c u(${ports});`) + child)).toMatchObject([
      { title: "Declare 'wire [2:0] n'", action: { resolves: 'port' } },
    ]);
  });

  test.each([
    'assign o = n(a);',
    'assign o = a[n:0];',
    'assign o = n.member;',
    'wire n; assign n = a & b;',
    'assign o = n;\nassign = ;',
  ])('has nothing for %s', async (body) => expect(await repaired(body)).toEqual([]));
});

describe('complete-sensitivity', () => {
  const lists = async (body: string) =>
    (await repaired(`reg y, t; assign o = y; ${body}`)).map(
      (text) => /@(\*|\(.*?\))/.exec(text)![0],
    );

  test.each([
    ['always @(e) y = e & f;', ['@(e or f)', '@*']],
    ['always @e y = e & f;', ['@(e or f)', '@*']],
    ['always @(e, a[0]) begin t = e & a[0]; y = t & f; end', ['@(e, a[0], f)', '@*']],
    ['always @(e) if (W > 8) y = a[0]; else y = f;', ['@(e or a or f)', '@*']],
    ['always @(e /* why */) y = e & f;', ['@(e or f /* why */)']],
    ['function g(input a); g = a & f; endfunction always @(e) y = g(e);', ['@(e or f)']],
    ['wire q [0:1]; assign q[0] = e, q[1] = f; always @(e) y = q[e];', ['@*']],
    ['always @(e or f) y = e & f;', []],
  ])('%s', async (body, expected) => expect(await lists(body)).toEqual(expected));

  test('is offered beside an error elsewhere', async () =>
    expect(await lists('always @(e) y = f;<|>\nwire z = missing;')).toEqual(['@(e or f)', '@*']));
});

import { expect, test } from 'vitest';
import { inlineSource } from '../../../analysis/fixes/inline';
import { model } from '../designs';
import { moduleOf, offered, offeredIn } from './restructured';

test.each([
  ['wire <|>n;\nassign y = n;\nassign n = a;', 'assign y = a;'],
  ['assign z = b; wire n; assign <|>n = a;\nassign y = n;', 'assign z = b; \nassign y = a;'],
  ['wire <|>n = a | b;\nassign y = n & c, z = n | c;', 'assign y = (a | b) & c, z = a | b | c;'],
  ['wire m1, n;\n  assign <|>n = !a; // why\nassign y = n;', 'wire m1;\n  // why\nassign y = !a;'],
  ['wire <|>n = a /* or */ | b;\nassign y = ~n;', 'assign y = ~(a /* or */ | b);'],
  ['wire <|>n = ~a;\nassign y = n & b, o = n & u;', 'assign y = ~a & b, o = {~a} & u;'],
  [
    'wire [3:0] <|>n = u + v;\nassign wide = n, o = n ^ t;',
    'assign wide = {u + v}, o = (u + v) ^ t;',
  ],
  ['wire [W-1:0] <|>n = f + g;\nassign i = n & h, o = n;', 'assign i = (f + g) & h, o = {f + g};'],
  ['wire signed [3:0] <|>n = u - v;\nassign wide = n;', 'assign wide = $signed(u - v);'],
  ['wire [3:0] <|>n = s;\nassign wide = n;', 'assign wide = {s};'],
  ['wire [5:0] <|>n = u & v;\nassign wide = {a, n};', "assign wide = {a, {2'b0, u & v}};"],
  ['wire [3:0] <|>n = u + 1;\nassign o = n;', 'assign o = u + 1;'],
  ['wire <|>n = a & b;\nalways @(n or b) q = n ^ b;', 'always @(a or b) q = (a & b) ^ b;'],
  ['wire <|>n = ~b;\nalways @(b, n) q = n;', 'always @(b) q = ~b;'],
  [
    'wire <|>n = ~a;\nif (P == 2) assign y = n; else assign z = n;',
    'if (P == 2) assign y = ~a; else assign z = ~a;',
  ],
])('inlines %j', async (before, after) =>
  expect(await offeredIn(inlineSource, before)).toBe(after),
);

test('truncates with a cast where the language has one', async () => {
  const body = 'wire [1:0] <|>n = u + v;\nassign o = n;';
  expect(await offeredIn(inlineSource, body, 'a.sv')).toBe("assign o = 2'(u + v);");
  expect(await offeredIn(inlineSource, body, 'a.v')).toBeUndefined();
});

test.each([
  ['a select', 'assign z = n[0];'],
  ['a clock', 'always @(posedge n) q <= c;'],
  ['text that is left out', '`ifdef X\nassign z = n;\n`endif'],
  ['a macro', '`define N n'],
  ['a block that assigns its operand', 'always @* begin q = c; r = n; end'],
  ['a block that hides its operand', 'if (P == 2) begin : x wire a = c; assign z = n; end'],
  ['a function', 'function x(input w); x = w & n; endfunction'],
])('keeps the wire for %s', async (_, rest) =>
  expect(await offeredIn(inlineSource, `wire [0:0] <|>n = a & q;\nassign y = n;\n${rest}`)).toBe(
    `wire [0:0] n = a & q;\nassign y = a & q;\n${rest}`,
  ),
);

test.each([
  ['a port', 'assign <|>z = a & b;\nassign y = z;'],
  ['a kept wire', '(* keep *) wire <|>n = a & b;\nassign y = n;'],
  ['a wire with any attribute', '(* mark_debug *) wire n;\nassign <|>n = a & b;\nassign y = n;'],
  ['a constant that a block waits for', "wire <|>n = 1'b1;\nalways @* q = n;"],
  ['a delay', 'wire n;\nassign #1 <|>n = a & b;\nassign y = n;'],
  ['a part', 'wire [1:0] n;\nassign <|>n[0] = a;\nassign n[1] = b;\nassign o = n;'],
  ['a wired net', 'wor n;\nassign <|>n = a;\nassign y = n;'],
  ['a three-state driver', "wire <|>n = a ? b : 1'bz;\nassign y = n;"],
  ['a choice of drivers', 'wire n;\nif (P) assign <|>n = a; else assign n = b;\nassign y = n;'],
  ['an ifdef', 'wire n;\n`ifndef X\nassign <|>n = a;\n`else\nassign n = b;\n`endif\nassign y = n;'],
  ['a variable of a block', 'reg n;\nalways @* <|>n = a;\nassign y = n;'],
  ['widths that only happen to agree', 'wire [3:0] <|>n = f + g;\nassign wide = n;'],
  ['an operand declared below the use', 'wire n;\nassign y = n;\nwire x = a;\nassign <|>n = x;'],
])('does not inline %s', async (_, body) =>
  expect(await offeredIn(inlineSource, body)).toBeUndefined(),
);

test('inlines into an input of a child, and says what it changes', async () => {
  const child = 'module child(input n, output z); assign z = n; endmodule';
  expect(
    await offered(
      inlineSource,
      moduleOf('wire <|>n = a & b;\nchild x(.n(n), .z(z));\nassign y = n | c;') + child,
    ),
  ).toEqual({
    title: expect.stringMatching(/^Inline 'n' \(one wire fewer, 4 → \d literals\)$/),
    text: moduleOf('child x(.n(a & b), .z(z));\nassign y = (a & b) | c;') + child,
  });
});

test('collapses a cover into its readers, but never an output', async () => {
  const body = ['<|>.names a b n', '11 0', '.names n c y', '11 1'];
  expect(await offered(inlineSource, model('m', 'a b c', 'y', ...body), 'a.blif')).toEqual({
    title: "Inline 'n' (one wire fewer, 4 → 4 literals)",
    text: model('m', 'a b c', 'y', '.names a b c y', '0-1 1', '-01 1'),
  });
  expect(
    await offered(inlineSource, model('m', 'a b c', 'y n', ...body), 'a.blif'),
  ).toBeUndefined();
  const latched = model('m', 'a b c', 'y q', ...body, '.latch n q 0');
  expect((await offered(inlineSource, latched, 'a.blif'))?.text).toContain('.names a b n\n');
});

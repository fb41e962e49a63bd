import { describe, expect, test } from 'vitest';
import {
  combinational,
  elaborate,
  expectFunction,
  ones,
  read,
  reversed,
  signed,
  simulate,
} from '../reading';

const CHILDREN = `
module add #(parameter W = 4, K = 0) (input [W-1:0] p, q, output [W:0] r); assign r = p + q + K; endmodule
module old(p, r); parameter A = 1; localparam L = A * 2; parameter B = 2; input [3:0] p; output [7:0] r; reg [7:0] r; always @(p) r = p * L + B; endmodule
module wrap(input [3:0] p, output [7:0] r); old inner(p, r); endmodule
module negate(input signed [3:0] p, output signed [3:0] r); assign r = -p; endmodule
module gate(input p, q, output r); assign r = p & q; endmodule
module renamed(.p(left), q, .r(p)); input [3:0] left, q; output [7:0] p; assign p = left * 2 + q; endmodule
module same(input [3:0] a, b, output [7:0] y); assign y = {a, b}; endmodule
module typed #(type T = logic) (input T p, output [7:0] r); assign r = p + $bits(T); endmodule
module sized #(parameter [3:0] P = 0, parameter U = 1'b0) (output [7:0] r); assign r = P + $bits(U); endmodule
module count #(N = 4) (input [N-1:0] p, output [7:0] r);
  if (N == 1) assign r = p;
  else begin wire [7:0] rest; count #(N - 1) below(p[N-1:1], rest); assign r = rest + p[0]; end
endmodule`;

const expectItems = (items, expected) => expectFunction(combinational(items) + CHILDREN, expected);

describe('instances', () => {
  test.each([
    ['add u(a, b, y);', ({ a, b }) => a + b],
    ['renamed u(a, b, y);', ({ a, b }) => 2 * a + b],
    ['renamed u(.r(y), .q(a), .p(b));', ({ a, b }) => 2 * b + a],
    ['add u(.r(y), .q(s), .p(a));', ({ a, s }) => a + s],
    ['add #(2) u(a, b, y);', ({ a, b }) => (a & 3) + (b & 3)],
    ['add #(.K(1), .W()) u(a, b, y);', ({ a, b }) => a + b + 1],
    ['add #(7) u(a + b, 0, y);', ({ a, b }) => a + b],
    ['add #(7) u($signed(a), 0, y);', ({ a }) => signed(a) & 127],
    [
      'add u(a, b, {y[0], y[4:1]}); assign y[7:5] = 0;',
      ({ a, b }) => (((a + b) & 15) << 1) | ((a + b) >> 4),
    ],
    ['negate u(a, y);', ({ a }) => signed(-a)],
    ['old #(3, 5) u(a, y);', ({ a }) => a * 6 + 5],
    ['old #(3) u(a, y); defparam u.A = 4;', ({ a }) => a * 8 + 2],
    ['defparam u.inner.B = 7; wrap u(a, y);', ({ a }) => a * 2 + 7],
    ['gate u[3:0] (a, c, y[3:0]); assign y[7:4] = 0;', ({ a, c }) => a * c],
    ['wire [9:0] t; add u[1:0] ({a, b}, b, t); assign y = t[9:5];', ({ a, b }) => a + b],
    ['same u(.a, .b, .y);', ({ a, b }) => (a << 4) | b],
    ['same u(.*, .a(b));', ({ b }) => b * 17],
    ['typed #(logic [2:0]) u(a, y);', ({ a }) => (a & 7) + 3],
    ['typedef logic [1:0] pair; typed #(.T(pair)) u(a, y);', ({ a }) => (a & 3) + 2],
    ["sized #(18, 6'd0) u(y);", () => 8],
    ['count u(a, y);', ({ a }) => ones(a)],
  ])('%s', expectItems);
});

describe('parameters', () => {
  test.each([
    ["localparam P = 4'd15; assign y = {P + 1'b1};", () => 0],
    ["localparam signed P = 4'd15; assign y = P;", () => -1],
    ['localparam [3:0] P = -1; assign y = P;', () => 15],
    ["localparam [7:0] P = 4'd15 + 4'd1; assign y = P;", () => 16],
    ["localparam integer P = 4'sd15; assign y = P < 0;", () => 1],
    ["localparam [0:7] P = 8'h80; assign y = P[s];", ({ s }) => s === 0],
    ['localparam real P = 50e6; localparam integer N = P / 1e6; assign y = N;', () => 50],
    ['parameter MODE = "fast"; assign y = MODE == "fast" ? a : b;', ({ a }) => a],
    ["localparam int P = 4'bx1x1; assign y = P == 5;", () => 1],
    ['assign y = LATE; localparam LATE = 3;', () => 3],
  ])('%s', expectItems);

  test('of the top are set from outside', () => {
    const text = combinational(
      'parameter N = 1, MODE = "a"; assign y = MODE == "sum" ? a + N : 0;',
    );
    expectFunction(text, ({ a }) => a + 16, { parameters: { N: "8'h10", MODE: 'sum' } });
  });
});

describe('generate', () => {
  test.each([
    [
      'genvar i; generate for (i = 0; i < 8; i = i + 1) begin : g assign y[i] = i < 4 ? a[3 - i] : 0; end endgenerate',
      ({ a }) => reversed(a),
    ],
    [
      'for (genvar i = 0; i < 4; i++) begin : g wire [7:0] t; if (i == 0) assign t = a[0]; else assign t = g[i-1].t + a[i]; end assign y = g[3].t;',
      ({ a }) => ones(a),
    ],
    [
      'for (genvar i = 3; i >= 0; i -= 1) for (genvar j = 0; j < 2; j++) assign y[2*i+j] = a[i] & s[j];',
      ({ a, s }) => parseInt(a.toString(2), 4) * s,
    ],
    [
      'localparam P = 2; if (P == 1) assign y = a; else if (P == 2) assign y = b; else missing u(y);',
      ({ b }) => b,
    ],
    [
      'localparam P = 2; case (P) 0: assign y = a; 1, 2: assign y = b; default: assign y = 0; endcase',
      ({ b }) => b,
    ],
    ['if (1) begin : g wire [3:0] a = b; end assign y = {g.a, a};', ({ a, b }) => (b << 4) | a],
    [
      'if (0) begin : g wire t = 0; end else if (1) begin : g wire t = c; end assign y = g.t;',
      ({ c }) => c,
    ],
    ['if (1) begin wire t = c; end assign y = genblk1.t;', ({ c }) => c],
    [
      'for (genvar i = 0; i < 2; i++) begin : g localparam K = i + 1; wire [4:0] t; add #(.K(K)) u(a, 0, t); end assign y = g[0].t + g[1].t;',
      ({ a }) => 2 * a + 3,
    ],
  ])('%s', expectItems);
});

describe('three-states', () => {
  const PAD =
    "module pad(inout [1:0] pin, input on, input [1:0] out, output [1:0] in); assign pin = on ? out : 'z; assign in = pin; endmodule";

  test('an inout drives its pin only while enabled, and reads it otherwise', () => {
    const pad = simulate(
      `module top(inout [1:0] pin, input on, input [1:0] out, output [1:0] in); pad u(.*); endmodule ${PAD}`,
    );
    expect(pad.set({ on: 1, out: 2 }).bits('pin')).toBe('10');
    expect([pad.set({ on: 0, pin: 1 }).bits('pin'), pad.bits('in')]).toEqual(['zz', '01']);
  });

  test('a block may let an output float', () => {
    const driver = simulate(
      combinational("always @* case (s) 0: y = {4'bz, a}; 1: y = 1; default: y = 'z; endcase"),
    );
    expect([0, 1, 2].map((s) => driver.set({ a: 5, s }).bits('y'))).toEqual([
      'zzzz0101',
      '00000001',
      'zzzzzzzz',
    ]);
  });
});

test('a missing module is a black box with one warning, and the figures are partial', () => {
  const { findings, module, lowering } = read(
    combinational('wire t;\nabsent u(.p(c), .q(t));\nabsent v(.p(t), .q(y));'),
  );
  expect(findings).toMatchObject([{ code: 'black-box', line: 3 }]);
  expect([module.partial, lowering.circuit.boundary.boxes.length]).toEqual([true, 2]);
});

test.each(['{a, b}', '.p({a, b})', '.p(a[0]), b', '.p(a), .q(a), b'])(
  'the ports (%s) are unsupported, and nothing else',
  (ports) => {
    const { findings } = elaborate(`module top(${ports}); input [1:0] a, b; endmodule`).module;
    expect(findings.map(({ code }) => code).filter((code) => code !== 'unused')).toEqual([
      'unsupported',
    ]);
  },
);

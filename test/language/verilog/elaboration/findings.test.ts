import { describe, expect, test } from 'vitest';
import { clocked, combinational, read } from '../reading';

const CHILD = 'module child #(P = 1) (input [3:0] p, output [3:0] r); assign r = p; endmodule';
const findingsIn = (items) => read(combinational(items) + CHILD).findings;

describe('latch', () => {
  test.each([
    ['always @* if (c) y = a;', "'y', which is not assigned when c is 0"],
    ['always_comb if (!c || s[1]) y = a;', "'y', which is not assigned when c is 1 and s[1] is 0"],
    [
      'always @* case (s) 0, 1: y = a; 3: y = b; endcase',
      "'y', which is not assigned when s is 2'b10",
    ],
    [
      'always @* begin y[3:0] = a; if (c) y[7:4] = b; end',
      "'y[7:4]', which is not assigned when c is 0",
    ],
  ])('%s', (items, rest) => {
    expect(findingsIn(items)).toMatchObject([
      { code: 'latch', line: 2, message: `A latch holds ${rest}` },
    ]);
  });
});

describe('a warning', () => {
  test.each([
    ['assign y = {a, b, c};', 'width', '{a, b, c}', "9 bits are cut to the 8 bits of 'y'"],
    [
      'reg [15:0] t; assign y = t; always @(posedge c) t[9:0] <= {a, b, s};',
      'width',
      't',
      '10 bits',
    ],
    ['assign y = 256;', 'width', '256', "The value 256 does not fit the 8 bits of 'y'"],
    ["assign y = 4'd16;", 'width', "4'd16", "4'd16 does not fit its 4 bits"],
    ['assign y = a[4];', 'out-of-range', '4', /\[3:0\]/],
    ['assign y = a[5:2];', 'out-of-range', '5:2', /\[3:0\]/],
    ['child u(.p(s), .r(y[3:0])); assign y[7:4] = 0;', 'port', 's', /2 bits/],
    ['child u(.r(y[3:0])); assign y[7:4] = 0;', 'port', 'u', /'p'/],
    ['always @(a) y = c ? a : b;', 'sensitivity', '@(a)', /lacks 'c' and 'b'/],
    [
      'always @(posedge c) begin y = a; if (s) y <= b; end',
      'mixed-assignment',
      'y <= b;',
      /'y' with both/,
    ],
    [
      'reg [7:0] m [4]; initial $readmemh("absent", m); assign y = m[s];',
      'missing-data',
      '$readmemh',
      /'absent' is not found/,
    ],
  ])('%s', (items, code, text, message) => {
    expect(findingsIn(items)).toEqual([
      {
        code,
        line: 2,
        text: expect.stringContaining(text),
        message: expect.stringMatching(message),
      },
    ]);
  });
});

describe('everyday code gets no warning', () => {
  test.each([
    'always @(posedge c) y <= y + 1;',
    'assign y = c ? 0 : -1;',
    "assign y = ~0 & {32'b0, a};",
    'assign y = {a, b, s} >> 2;',
    'wire [15:0] t; assign t[7:0] = {a, b}; assign y = t;',
    'localparam N = 5; assign y = N - a;',
    'integer i; always @* for (i = 0; i < 8; i = i + 1) y[i] = i < 4 ? a[i] : b[i - 4];',
    'always @* begin y = 0; if (c) y = a; end',
    'always @* if (a < b) y = a; else if (a >= b) y = b;',
    'reg [3:0] t; always @* begin y = 0; if (c) begin t = a; y = t; end end',
    'always_latch if (c) y = a;',
    'reg [3:0] t; always @(a, b) begin t = a; y = t + b; end',
    'reg [3:0] t; always @(posedge c) begin t = a; y <= t; end',
    'child u(.p(0), .r()); assign y = 0;',
    'assign y = 0; always @(posedge c) if (a == b) begin $display("%d", a); $finish; end',
  ])('%s', (items) => expect(findingsIn(items)).toEqual([]));
});

test('a parameter without a default is a fault only where its value is needed', () => {
  const errorsIn = (items) =>
    read(`module top #(parameter P) (input a, output y); ${items} endmodule`).errors;
  expect(errorsIn('')).toEqual([]);
  expect(errorsIn('assign y = a + P;')).toMatchObject([{ code: 'invalid', text: 'P' }]);
});

describe('unused', () => {
  const unusedIn = (items) =>
    read(`module top(input a, b, output y);\n${items}\nendmodule`).hints.map(
      ({ code, text }) => `${code} ${text}`,
    );

  test.each([
    ['assign y = a;', ['unused b']],
    ['wire t = b; assign y = a;', ['unused t']],
    ['wire unused_t = b, _u = b; assign y = a;', []],
    ['parameter P = 0; if (P) assign y = b; else assign y = a;', []],
    ['assign y = a `ifdef MORE & b `endif;', []],
  ])('%s', (items, names) => expect(unusedIn(items)).toEqual(names));
});

describe('an error', () => {
  test.each([
    ['assign y = absent;', 'undeclared', 'absent'],
    ['import absent::*;', 'undeclared', 'absent'],
    ['wire t; wire t;', 'invalid', 't'],
    ['assign y = a[c:0];', 'invalid', 'c'],
    ['assign y = {c{a}};', 'invalid', 'c'],
    ["assign y = 4'b12;", 'invalid', "4'b12"],
    ['assign a + b = 1;', 'syntax', '+'],
    ['localparam P = Q, Q = P; assign y = P;', 'invalid', 'P'],
    ['localparam P = 1; always @* P = a;', 'invalid', 'P'],
    ['child u(.absent(a));', 'invalid', 'absent'],
    ['child u(a, y, b);', 'invalid', 'b'],
    ['child u(.p(a), .p(b));', 'invalid', 'p'],
    ['child #(.ABSENT(1)) u(a, y);', 'invalid', 'ABSENT'],
    ['assign y = a * 0.5;', 'invalid', 'a'],
    ['if (1) $error("no");', 'invalid', '$error'],
    ['top again(a, b, s, c, y);', 'invalid', 'top'],
  ])('%s', (items, code, text) => {
    const { errors } = read(combinational(items) + CHILD);
    expect(errors[0]).toMatchObject({ code, line: 2, text: expect.stringContaining(text) });
  });
});

describe('what cannot be synthesized is located, and makes the figures partial', () => {
  test.each([
    'always #5 q = ~q;',
    'always @(posedge clock) begin q <= d; @(posedge clock) q <= 0; end',
    'always @(posedge clock) wait (enable) q <= d;',
    'always @(posedge clock or d) q <= d;',
    'always @(posedge clock or negedge clock) q <= d;',
    'always @(posedge clock, posedge reset) q <= d;',
    'always @(posedge clock) fork q <= d; join',
    'always @* force q = d;',
    'always @(posedge clock) q <= $random;',
    'string name; assign q = name.len();',
    'int queue [$]; assign q = queue[0];',
    'logic [3:0] t = d; assign q = t;',
    'wire t; nmos (t, d[0], enable); assign q = t;',
    "tri1 t = enable ? d[0] : 1'bz; assign q = t;",
    'assign (weak0, weak1) q = d;',
    'buf (strong0, highz1) (q[0], enable);',
    'always_comb begin q = 0; randcase 1: q = 1; 1: q = 2; endcase end',
    "wand t; assign t = enable ? d[0] : 1'bz; assign t = d[1]; assign q = t;",
    "trireg t; assign t = enable ? d[0] : 1'bz; assign q = t;",
    'wire [3:0] t; alias t = d; assign q = t;',
  ])('%s', (items) => {
    const { errors, module } = read(clocked(items));
    expect(errors[0]).toMatchObject({ code: 'unsupported', line: 2 });
    expect(module.partial).toBe(true);
  });
});

import { describe, test } from 'vitest';
import { bit, combinational, expectFunction, ones, reversed, signed } from '../reading';

const expectItems = (items, expected) => expectFunction(combinational(items), expected);
const expectBody = (body, expected) =>
  expectItems(`always @* begin : block integer i, j; reg [3:0] t; ${body} end`, expected);
const highest = (value) => 31 - Math.clz32(value);
const lowest = (value) => highest(value & -value);

describe('assignments', () => {
  test.each([
    ['t = a; y = t; t = b; y = y + t;', ({ a, b }) => a + b],
    ['y <= a; if (c) y <= b;', ({ a, b, c }) => (c ? b : a)],
    [
      'y = 0; {y[7:6], t, y[0]} = {s, a, c}; y[4:1] = ~t;',
      ({ a, s, c }) => (s << 6) | ((~a & 15) << 1) | c,
    ],
    ['y = 0; y[s] = c;', ({ s, c }) => c << s],
    ['y = 0; y[a] = 1;', ({ a }) => 1 << a],
    ['y = 0; y[b +: 4] = a;', ({ a, b }) => a << b],
    ['y = 0; y[s -: 4] = a;', ({ a, s }) => a >> (3 - s)],
    ['y = 0; y[$signed(s)] = 1;', ({ s }) => (s < 2 ? 1 << s : 0)],
    ['y = 0; t = s; {y[t], t} = {c, a};', ({ s, c }) => c << s],
    ['y = a; y += b; y <<= 1; y -= c; y ^= s;', ({ a, b, s, c }) => (2 * (a + b) - c) ^ s],
    ['y = a; y *= b + 1;', ({ a, b }) => a * (b + 1)],
    ['i = $signed(a); i >>>= 1; y = i;', ({ a }) => signed(a) >> 1],
    ['y = a; y++; ++y; if (c) y--;', ({ a, c }) => a + 2 - c],
    ['t = a; y[3:0] = t++; y[7:4] = ++t;', ({ a }) => ((a + 2) << 4) | a],
    ['t = 0; y = c && (t = a) > 3; y = t;', ({ a, c }) => (c ? a : 0)],
    ['t = 0; y = c ? t++ : 0; y = t;', ({ c }) => c],
    ['y = 0; {<<{y[3:0]}} = a;', ({ a }) => reversed(a)],
    ['#1 y = #2 a;', ({ a }) => a],
  ])('%s', expectBody);
});

describe('if and case', () => {
  test.each([
    ['y = 0; if (c) if (s) y = 1; else y = 2;', ({ s, c }) => (c ? (s ? 1 : 2) : 0)],
    ["if (1'bx) y = a; else y = b;", ({ b }) => b],
    ['case (s) 0, 3: y = a; default: y = 9; 1: y = b; endcase', ({ a, b, s }) => [a, b, 9, a][s]],
    ['case (s) 1: y = a; 1, 2: y = b; default y = 0; endcase', ({ a, b, s }) => [0, a, b, 0][s]],
    [
      'case (a) b: y = 1; s: y = 2; default: y = 3; endcase',
      ({ a, b, s }) => (a === b ? 1 : a === s ? 2 : 3),
    ],
    ["case (1'b1) a[0]: y = 0; a[1]: y = 1; default: y = 2; endcase", ({ a }) => lowest(a | 4)],
    ['case (1) a: y = 1; default: y = 2; endcase', ({ a }) => (a === 1 ? 1 : 2)],
    ['case (s) -1: y = 1; 4: y = 2; default: y = 0; endcase', () => 0],
    ['case ($signed(s)) -1: y = 1; default: y = 0; endcase', ({ s }) => s === 3],
    ["case ($signed(s)) -1: y = 1; 2'd0: y = 2; default: y = 0; endcase", ({ s }) => (s ? 0 : 2)],
    ['case (s + s) 4: y = 1; default: y = 0; endcase', ({ s }) => s === 2],
    [
      "case ({s, s}) 4'b0110: y = 1; 4'b0101: y = 2; default: y = 0; endcase",
      ({ s }) => (s === 1 ? 2 : 0),
    ],
    ["casez (s) 2'b1x: y = 1; 2'bz1: y = 2; default: y = 0; endcase", ({ s }) => 2 * (s & 1)],
    ["casex (s) 2'b1x: y = 1; 2'bz1: y = 2; default: y = 0; endcase", ({ s }) => [0, 2, 1, 1][s]],
    ["casez (a) 'b?1: y = 1; default: y = 0; endcase", ({ a }) => a & 1],
    ["casez (a) 2'b?1: y = 1; default: y = 0; endcase", ({ a }) => a === 1 || a === 3],
    [
      "case (a) inside [2:5]: y = 1; 4'b?1??, 0: y = 2; default: y = 3; endcase",
      ({ a }) => (a > 1 && a < 6 ? 1 : a & 4 || !a ? 2 : 3),
    ],
    ["case (s) 0: y = a; 1: y = b; default: y = 'x; endcase", ({ a, b, s }) => [a, b][s]],
    ['(* full_case *) case (s) 0: y = a; 1: y = b; endcase', ({ a, b, s }) => [a, b][s]],
    ['case (s) // synopsys full_case\n 0: y = a; 1: y = b; endcase', ({ a, b, s }) => [a, b][s]],
    ['unique case (s) 0: y = a; 1: y = b; endcase', ({ a, b, s }) => [a, b][s]],
    ['y = 7; unique case (s) 0: y = a; 1: y = b; endcase', ({ a, b, s }) => [a, b, 7, 7][s]],
    [
      "priority case (1'b1) s[0]: y = a; s[1]: y = b; endcase",
      ({ a, b, s }) => [undefined, a, b, a][s],
    ],
    ["y = 7; unique0 case (1'b1) s[0]: y = a; s[1]: y = b; endcase", ({ a, b, s }) => [7, a, b][s]],
    [
      'unique if (s == 0) y = a; else if (s == 1) y = b; else y = 0;',
      ({ a, b, s }) => [a, b, 0, 0][s],
    ],
    ['priority if (s[0]) y = a; else if (s[1]) y = b;', ({ a, b, s }) => [undefined, a, b, a][s]],
    [
      `case (a) ${[3, 1, 4, 15, 9, 2, 6, 5, 8, 3].map((label, arm) => `${label}: y = ${arm * 7};`).join(' ')} default: y = 99; endcase`,
      ({ a }) =>
        [3, 1, 4, 15, 9, 2, 6, 5, 8].indexOf(a) * 7 +
        ([0, 7, 10, 11, 12, 13, 14].includes(a) ? 106 : 0),
    ],
  ])('%s', expectBody);
});

describe('loops', () => {
  test.each([
    ['y = 0; for (i = 0; i < 4; i = i + 1) y = y + a[i];', ({ a }) => ones(a)],
    ['y = 9; for (i = 3; i >= 0; i = i - 1) if (a[i]) y = i;', ({ a }) => (a ? lowest(a) : 9)],
    ['y = 0; for (int k = 0, l = 3; k < 4; k++, l--) y[k] = a[l];', ({ a }) => reversed(a)],
    [
      'y = 0; for (i = 0; i < 4; i++) for (j = 0; j < 4; j++) y += (a[i] & b[j]) << (i + j);',
      ({ a, b }) => a * b,
    ],
    ['y = 0; for (i = 0; i < s; i++) y += a;', ({ a, s }) => a * s],
    ['for (i = 0; i < 4 && !a[i]; i++); y = i;', ({ a }) => lowest(a | 16)],
    ['y = 0; t = a; while (t) begin y++; t = t >> 1; end', ({ a }) => highest(a) + 1],
    ['y = 1; repeat (3) y = y * 2 + c;', ({ c }) => 8 + 7 * c],
    ['y = 0; repeat (s) y += a;', ({ a, s }) => a * s],
    ['y = 0; do y++; while (0);', () => 1],
    ['y = 0; foreach (a[k]) y = {y, a[k]};', ({ a }) => a],
    [
      'y = 9; for (i = 0; i < 4; i++) if (a[i]) begin y = i; break; end',
      ({ a }) => (a ? lowest(a) : 9),
    ],
    [
      'y = 0; for (i = 0; i < 4; i++) begin if (b[i]) continue; y[i] = a[i]; end',
      ({ a, b }) => a & ~b,
    ],
    [
      'y = 9; for (i = 0; i < 4; i++) if (a[i]) begin y = i; disable block; end',
      ({ a }) => (a ? lowest(a) : 9),
    ],
    ['y = 0; begin : inner if (c) disable inner; y = a; end y++;', ({ a, c }) => (c ? 1 : a + 1)],
    ['y = 0; i = 0; forever begin if (i == 3) break; y += a; i++; end', ({ a }) => 3 * a],
  ])('%s', expectBody);
});

describe('functions and tasks', () => {
  test.each([
    [
      'function [3:0] f; input [3:0] p, q; f = p + q; endfunction assign y = f(a, b);',
      ({ a, b }) => (a + b) & 15,
    ],
    [
      'function f(input [1:0] p); f = p == 1; endfunction assign y = f(a);',
      ({ a }) => (a & 3) === 1,
    ],
    [
      'function [7:0] f(input [7:0] p); f = p; endfunction assign y = f(a + b);',
      ({ a, b }) => a + b,
    ],
    [
      'function signed [3:0] f(input [3:0] p); f = p; endfunction assign y = f(a);',
      ({ a }) => signed(a),
    ],
    [
      'function [7:0] f(input [3:0] p); f = p + b; endfunction assign y = f(f(a));',
      ({ a, b }) => ((a + b) & 15) + b,
    ],
    [
      'function automatic int f(int n); return n < 2 ? 1 : n * f(n - 1); endfunction assign y = f(5);',
      () => 120,
    ],
    [
      'function int f(logic [3:0] p); for (int i = 0; i < 4; i++) if (p[i]) return i; return 9; endfunction assign y = f(a);',
      ({ a }) => (a ? lowest(a) : 9),
    ],
    [
      'function int f(int p, int q = 5); return p - q; endfunction assign y = f(a) + f(.q(1), .p(b));',
      ({ a, b }) => a + b - 6,
    ],
    [
      'localparam W = log(9); function integer log(input integer n); for (log = 0; n > 1; log = log + 1) n = n >> 1; endfunction wire [W-1:0] t = a; assign y = t;',
      ({ a }) => a & 7,
    ],
    [
      'task add(input [3:0] p, q, output [4:0] r); r = p + q; endtask always @* add(a, b, y);',
      ({ a, b }) => a + b,
    ],
    [
      'task twice(inout [7:0] p); p = p * 2; endtask always @* begin y = a; if (c) twice(y); end',
      ({ a, c }) => a << c,
    ],
    [
      'task load; y = b; endtask always @* begin y = a; if (c) load; end',
      ({ a, b, c }) => (c ? b : a),
    ],
    [
      'function void f(output logic signed [3:0] p); p = a; endfunction always_comb f(y);',
      ({ a }) => signed(a),
    ],
    [
      'function automatic int f(int p); int sum = 0; sum += p; return sum; endfunction assign y = f(a) + f(b);',
      ({ a, b }) => a + b,
    ],
    [
      'function automatic int f(int p); int sum; sum += p; return sum; endfunction assign y = f(a) + 1;',
      ({ a }) => a + 1,
    ],
    [
      'function automatic f(); y = a; f = 1; endfunction always_comb begin y = b; if (c && f()); end',
      ({ a, b, c }) => (c ? a : b),
    ],
  ])('%s', expectItems);
});

describe('nets and gates', () => {
  test.each([
    ['assign {y[3:0], y[7:4]} = {a, b};', ({ a, b }) => (b << 4) | a],
    ['assign implicit = a; assign y = implicit;', ({ a }) => a & 1],
    ['wire [3:0] t = {t[2:0] & a[3:1], a[0]}; assign y = t;', ({ a }) => a & ~(a + 1)],
    ['wand [3:0] t; assign t = a; assign t = b; assign y = t;', ({ a, b }) => a & b],
    ['wor [3:0] t; assign t = a; assign t = b; assign y = t;', ({ a, b }) => a | b],
    ['supply1 high; supply0 low; tri1 up; tri0 down; assign y = {high, low, up, down};', () => 10],
    [
      "wire [3:0] t; assign t = c ? a : 'z; assign t = c ? 'z : b; assign y = t;",
      ({ a, b, c }) => (c ? a : b),
    ],
    [
      'wire t; bufif1 (t, a[0], c); notif0 (t, b[0], c); assign y = t;',
      ({ a, b, c }) => (c ? a : ~b) & 1,
    ],
    ['wire [3:0] t; nand #1 gates[3:0] (t, a, c); assign y = t;', ({ a, c }) => (c ? ~a & 15 : 15)],
    [
      'xnor (strong0, supply1) (t, c, s[0], s[1]); not (u, v, c); assign y = {t, u, v};',
      ({ s, c }) => 4 * (~(ones(s) + c) & 1) + 3 * !c,
    ],
    [
      'nor first (t, c, a[0]), second (u, t, b[0]); assign y = u;',
      ({ a, b, c }) => (c | bit(a, 0)) & ~b,
    ],
  ])('%s', expectItems);
});

import { describe, test } from 'vitest';
import { bit, combinational, expectFunction, signed } from '../reading';

const PACKAGES = `
package base; localparam W = 4; typedef logic [W-1:0] nibble; endpackage
package shapes;
  import base::*;
  typedef enum logic [1:0] {IDLE, RUN = 2, DONE} state;
  typedef struct packed { nibble high; logic signed [3:0] low; } pair;
  function automatic nibble invert(nibble p); return ~p; endfunction
endpackage : shapes
interface bus #(W = 4) (input valid);
  logic [W-1:0] data;
  logic [7:0] answer;
  modport client(output data, input answer);
  modport server(input data, valid, output answer);
endinterface
module ask(bus.client link, input [3:0] p); assign link.data = p; endmodule
module reply(bus.server link); always_comb link.answer = link.valid ? link.data + 1 : 0; endmodule
module relay(interface link); reply u(.link); endmodule
module swap import shapes::*; (input pair p, output pair r); assign r = '{low: p.high, high: p.low}; endmodule
module pick(input logic [3:0] p [2], output [3:0] r); assign r = p[0]; endmodule
typedef logic [2:0] outer;
`;

const expectItems = (items, expected) =>
  expectFunction(PACKAGES + combinational(`import shapes::*; ${items}`), expected);
const word = ({ a, b }) => (a << 4) | b;

describe('packages and enums', () => {
  test.each([
    ['base::nibble t; assign t = invert(a); assign y = t + base::W;', ({ a }) => 19 - a],
    ['import base::W; assign y = W;', () => 4],
    ['localparam RUN = 9; assign y = RUN + shapes::RUN;', () => 11],
    ["outer t; assign t = outer'(a); assign y = t;", ({ a }) => a & 7],
    ['assign y = {IDLE, RUN, DONE};', () => 0b001011],
    ['enum {P, Q = 5, R} t; assign y = R + $bits(t);', () => 38],
    ['typedef enum {S[2], T[4:5]} many; assign y = S1 + T5;', () => 4],
    ["state t; assign t = state'(s); assign y = t.next();", ({ s }) => [2, undefined, 3, 0][s]],
    ['state t; assign y = t.num() + t.last();', () => 6],
  ])('%s', expectItems);
});

describe('structs and unions', () => {
  test.each([
    ['pair t; assign t = {a, b}; assign y = t.high;', ({ a }) => a],
    ['pair t; assign t = {a, b}; assign y = t.low;', ({ b }) => signed(b)],
    [
      'pair t; assign t = {a, b}; assign y = {t[7], t.high[s]};',
      ({ a, s }) => 2 * bit(a, 3) + bit(a, s),
    ],
    ['pair t; assign t.low = b, t.high = a; assign y = t;', word],
    ["pair t; assign t = '{a, s}; assign y = t;", ({ a, s }) => (a << 4) | s],
    ["pair t; assign t = '{low: b, default: '1}; assign y = t;", ({ b }) => 0xf0 | b],
    ["assign y = pair'{a, b};", word],
    [
      "pair t; always_comb begin t = c ? '{a, b} : '0; t.low[s] = 1; y = t; end",
      (inputs) => (inputs.c * word(inputs)) | (1 << inputs.s),
    ],
    ["localparam pair P = '{high: 1, low: 2}; assign y = P.high + P;", () => 19],
    ['swap u({a, b}, y);', ({ a, b }) => (b << 4) | a],
    [
      'struct packed signed { logic [1:0] p, q; } t; assign t = a; assign y = t;',
      ({ a }) => signed(a),
    ],
    [
      'union packed { pair halves; logic [3:0][1:0] quarters; } t; assign t.halves = {a, b}; assign y = t.quarters[s];',
      (inputs) => (word(inputs) >> (2 * inputs.s)) & 3,
    ],
    [
      "struct { logic [3:0] p; int q; } t; always_comb begin t = '{a, -1}; y = t.p + t.q; end",
      ({ a }) => a - 1,
    ],
    ['pair [1:0] t; assign t = {a, b, b, a}; assign y = t[c].high;', ({ a, b, c }) => (c ? a : b)],
  ])('%s', expectItems);
});

describe('arrays', () => {
  test.each([
    [
      'logic [1:0][3:0] t; assign t = {a, b}; assign y = t[c][s];',
      ({ a, b, s, c }) => bit(c ? a : b, s),
    ],
    [
      'logic [0:3][1:0] t; assign t = {a, b}; assign y = t[1:2];',
      (inputs) => (word(inputs) >> 2) & 15,
    ],
    [
      'logic [3:0][1:0] t; assign t = {a, b}; assign y = t[c +: 2];',
      (inputs) => (word(inputs) >> (2 * inputs.c)) & 15,
    ],
    ['logic signed [1:0][3:0] t; assign t = {a, b}; assign y = t[0];', ({ b }) => b],
    [
      "logic signed [3:0] t [2]; assign t = '{a, b}; assign y = t[c];",
      ({ a, b, c }) => signed(c ? b : a),
    ],
    ["logic [3:0] t [1:0]; assign t = '{a, b}; assign y = t[c];", ({ a, b, c }) => (c ? a : b)],
    [
      "logic [3:0] t [1:0], u [0:1]; assign t = '{a, b}; assign u = t; assign y = u[0];",
      ({ a }) => a,
    ],
    [
      "logic [3:0] t [4]; assign t = '{2: a, default: b}; assign y = t[s];",
      ({ a, b, s }) => (s === 2 ? a : b),
    ],
    [
      "logic [3:0] t [4]; assign t = '{2{a, b}}; assign y = t[s];",
      ({ a, b, s }) => (s & 1 ? b : a),
    ],
    [
      "localparam int T [2][4] = '{'{1, 2, 3, 4}, '{5, 6, 7, 8}}; assign y = T[c][s];",
      ({ s, c }) => 4 * c + s + 1,
    ],
    [
      "logic [3:0] t [2][2]; always_comb begin t = '{default: 0}; t[c][s[0]] = a; y = {t[1][0], t[0][1]}; end",
      ({ a, s, c }) => (c === (s & 1) ? 0 : a << (4 * c)),
    ],
    [
      'logic [1:0][2:0] t; always_comb begin t = 0; t[c][s] = 1; y = t; end',
      ({ s, c }) => (s === 3 ? 0 : 1 << (3 * c + s)),
    ],
    [
      'logic [3:0] t [2][3]; always_comb begin foreach (t[i, j]) t[i][j] = 3 * i + j; y = t[c][2]; end',
      ({ c }) => 3 * c + 2,
    ],
    ["logic [3:0] t [2]; assign t = '{a, b}; pick u(t, y);", ({ a }) => a],
    [
      "logic [3:0] t [2]; assign t = '{a, b}; assign y = s inside {t};",
      ({ a, b, s }) => s === a || s === b,
    ],
    ['logic [2:0][4:0] t [7]; assign y = $bits(t) + $size(t, 2) + $dimensions(t);', () => 111],
    ['var type(a) t; assign t = -1; assign y = t;', () => 15],
  ])('%s', expectItems);
});

describe('interfaces', () => {
  test.each([
    [
      'bus link(c); ask u(link, a); reply v(link); assign y = link.answer;',
      ({ a, c }) => c * (a + 1),
    ],
    [
      'bus #(2) link(.valid(c)); ask u(link.client, a); relay v(.*); assign y = link.answer;',
      ({ a, c }) => c * ((a & 3) + 1),
    ],
    [
      'bus links[2] (c); ask u(links[0], a), v(links[1], b); assign y = {links[0].data, links[1].data};',
      word,
    ],
  ])('%s', expectItems);
});

import { describe, expect, test } from 'vitest';
import { depth } from '../../../engine/netlist/aig';
import { Random } from '../../../engine/random';
import { combinational, read } from './reading';

const nodesOf = (items) => read(combinational(items)).nodes;

describe('costs no more than its plain form', () => {
  test.each([
    ["assign y = a + 32'd1;", "wire [4:0] t = a + 1'b1; assign y = t;"],
    ['integer t; always @* begin t = a; y = t < b; end', 'assign y = a < b;'],
    ['assign y = a * 4 + b / 2 * 0;', "assign y = {a, 2'b0};"],
    ['assign y = {a, b} % 8;', 'assign y = b[2:0];'],
    ['assign y = a * 7;', 'assign y = (a << 3) - a;'],
    ['assign y = a < 16;', 'assign y = 1;'],
    ["assign y = c ? a : 'x;", 'assign y = a;'],
    ["always @* case (s) 0: y = a; default: y = 'x; endcase", 'assign y = a;'],
    ['always @* case (s) 0, 3: y = a; 1, 2: y = a; endcase', 'assign y = a;'],
    [
      "always @* (* parallel_case *) case (1'b1) s[0]: y = a; s[1]: y = b; default: y = 0; endcase",
      'assign y = {4{s[0]}} & a | {4{s[1]}} & b;',
    ],
    [
      "always_comb unique case (1'b1) s[0]: y = a; s[1]: y = b; endcase",
      'assign y = {4{s[0]}} & a | {4{s[1]}} & b;',
    ],
    [
      'always @* case (s) 1: y = a; 2: y = b; default: y = 0; endcase',
      'assign y = {4{s == 1}} & a | {4{s == 2}} & b;',
    ],
  ])('%s', (items, plain) => expect(nodesOf(items)).toBeLessThanOrEqual(nodesOf(plain)));
});

test('a sum of many words is one carry-save tree', () => {
  const depthOf = (count) => {
    const names = Array.from({ length: count }, (_, index) => `p${index}`);
    const text = `module top(input [7:0] ${names}, output [7:0] y); assign y = ${names.join('+')}; endmodule`;
    return depth(read(text).lowering.circuit.aig);
  };
  // A chain of adders would grow by a full adder's depth, at least 2, with each of 28 more words.
  expect(depthOf(32) - depthOf(4)).toBeLessThan(28);
});

test('a `keep` saves logic that nothing reads', () => {
  expect(nodesOf('(* keep *) wire [3:0] t = a & b; assign y = 0;')).toBe(4);
});

describe('the lowered circuit is canonical', () => {
  const ITEMS = [
    'parameter W = 4;',
    'reg [W-1:0] count_, held_, twin_, words_ [0:3];',
    'wire [W-1:0] sum_ = a + count_ + held_, product_ = sum_ * s;',
    'wire [W-1:0] mixed_, idle_ = a - b;',
    'reg [W-1:0] chosen_, open_;',
    'always @(posedge c) count_ <= chosen_ ^ twin_;',
    'always @(posedge c, negedge s[0]) if (!s[0]) held_ <= 1; else if (b[0]) held_ <= product_;',
    'always @(posedge c) twin_ <= chosen_ ^ twin_;',
    'always @(posedge c) if (a < b) words_[s] <= mixed_;',
    'always @* case (s) 0: chosen_ = sum_; 1: chosen_ = half_(b); default: chosen_ = words_[a[1:0]]; endcase',
    'always_latch if (b[1]) open_ = sum_;',
    'function [W-1:0] half_(input [W-1:0] p); half_ = p >> s; endfunction',
    'for (genvar i = 0; i < W; i++) begin : loop_ child_ gate_(a[i], held_[i], mixed_[i]); end',
    'assign y[3:0] = chosen_ & open_;',
    'assign y[7:4] = mixed_ | count_;',
  ];
  const CHILD =
    'module child_(input p, q, output reg r); always @(posedge p) r <= q ^ r; endmodule';

  function circuitOf(text) {
    const { errors, lowering } = read(text);
    expect(errors).toEqual([]);
    const { aig, boundary } = lowering.circuit;
    return {
      aig,
      ports: boundary.ports,
      registers: boundary.registers.map((each) => ({ ...each, node: 0 })),
    };
  }

  test.each([1, 2, 3, 4, 5, 6])('under shuffle and renaming %i', (seed) => {
    const random = new Random(seed);
    const names = new Map();
    const shuffled = [...random.permutation(ITEMS.length)].map((index) => ITEMS[index]);
    const renamed = (combinational(shuffled.join(' // a comment\n')) + CHILD).replace(
      /\b[a-z]+_\b/g,
      (name) => {
        if (!names.has(name)) names.set(name, `n${random.below(1e9)}`);
        return names.get(name);
      },
    );
    expect(circuitOf(renamed)).toEqual(circuitOf(combinational(ITEMS.join('\n')) + CHILD));
  });
});

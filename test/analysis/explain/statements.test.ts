import { expect, test } from 'vitest';
import { accountOf } from '../../../analysis/explain/account';
import { accountText } from '../../../analysis/explain/account-text';
import { atAGlance, atLength } from '../../../analysis/explain/explain-site';
import { explanationOf } from '../../../analysis/explain/explanation';
import { subjectNamed } from '../../../analysis/explain/subject';
import { surroundingsOf } from '../../../analysis/explain/surroundings';
import { figuresOf } from '../../../analysis/figures/module-figures';
import { inPlace } from '../../../analysis/threads/executor';
import { openMarked } from '../local/marked-text';

function open(body, signal, outputs = 'output reg q, output reg [3:0] r') {
  const ports = `input clk, rst, a, b, c, input [1:0] s, input [7:0] x, y, ${outputs}`;
  const { snapshot, module } = openMarked('m.sv', `module m(${ports});\n${body}\nendmodule`);
  return { snapshot, module, subject: subjectNamed(module, signal) };
}

function nextState(block, signal, before = '') {
  const { snapshot, subject } = open(`${before} always @(posedge clk) begin ${block} end`, signal);
  return explanationOf(signal, subject, snapshot.project).nextState!;
}

test.each([
  ['if (rst) r <= 0; else if (a) r <= r + 1;', ['rst: 0', 'a: r + 1']],
  ['r <= 1; if (a) r <= 2; if (b) r <= 3;', ['b: 3', 'a: 2', 'null: 1']],
  ['if (~x) r <= 1; else if (x & y) r <= 2;', ['~x: 1', 'x & y: 2']],
  ['if (2 > 3) r <= 1; else if (a) r <= 2;', ['a: 2']],
  ['if (a) r <= 2; r <= x;', ['null: x']],
  ['if (a) begin if (b) r <= 1; end else r <= 2;', ['a && b: 1', '!a: 2']],
  [
    'case (s) 0: q <= a; 1, 2: r <= 1; default: r <= 2; endcase',
    ['s == 1 || s == 2: 1', '!(s == 0): 2'],
  ],
  ['case (s) 1: q <= a; 1, 2: r <= 1; endcase', ['!(s == 1) && (s == 1 || s == 2): 1']],
  ["case (1'b1) a: q <= a; b: r <= 1; endcase", ['!a && b: 1']],
  ["casez (s) 2'b1?: q <= a; 2'b?1: r <= 1; endcase", ["!(s ==? 2'b1?) && s ==? 2'b?1: 1"]],
  ['r = r + 1;\n if (r == 9) r = 0;', ['r == 9 /* line 3 */: 0', 'null: r + 1 /* line 2 */']],
  ['r[1:0] <= s; if (a) r[r[0]] <= b;', ['a: r[r[0]] b', 'null: r[1:0] s']],
])('the next state of %s', (block, expected) => {
  const { choices } = nextState(block, 'r');
  expect(
    choices.map(({ condition, part, value }) => `${condition}: ${part ? `${part} ` : ''}${value}`),
  ).toEqual(expected);
});

test('the next state of one bit is a function like any other', () => {
  expect(nextState('if (rst) q <= 0; else if (a) q <= !q;', 'q').function).toMatchObject({
    support: ['rst', 'a', 'q'],
    truthTable: '01100000',
  });
  expect(nextState('if (x) q <= x;', 'q').function!.support).toEqual(['x', "1'(x)", 'q']);
});

test.each([
  ['for (int i = 0; i < 4; i++) r[i] <= x[i];', '', 'line 2 assigns it in a loop'],
  ['r <= 1; if (a) clear;', 'task clear; r <= 0; endtask', 'a task or function assigns it'],
  ['begin : t if (a) disable t; r <= 1; end', '', 'line 2 has a jump'],
])('no next state is claimed for %s', (block, before, reason) => {
  expect(nextState(block, 'r', before)).toEqual({ choices: [], function: null, reason });
});

test("a netlist's register is explained by the cover that feeds it", () => {
  const text = '.model m\n.inputs a\n.outputs q\n.latch d q 0\n.names a q d\n10 1\n01 1\n.end\n';
  const { module } = openMarked('m.blif', text);
  expect(accountText(accountOf(subjectNamed(module, 'q'), atAGlance)).join('\n')).toMatch(
    /^Next state, line 5: .*\(XOR2\)$/m,
  );
});

test.each([
  ['x + y', /^9-bit adder, built as a ripple-carry chain of full adders$/m],
  ['x - 1', /^12-bit subtractor, .* half adders/m],
  ['x * y + s', /^12-bit multiplier, .* 8 × 8 bits .*\n12-bit adder, .* carry-save tree together/m],
  ['x + y + s', /terms of the carry-save tree of the sum after it\n.*one carry-save tree/],
  ['x * 10', /signed digit of the constant/],
  ['x / y', /^8-bit divider, built as a restoring array/m],
  ['x >> s', /barrel of 2 stages/],
  ['x < y', /^8-bit comparator/m],
])('the structure of %s', (value, expected) => {
  const { subject } = open(`assign z = ${value};`, 'z', 'output [11:0] z');
  expect(accountText(accountOf(subject, atAGlance)).join('\n')).toMatch(expected);
});

async function inFull(body, outputs) {
  const { snapshot, module, subject } = open(body, 'z', outputs);
  const figures = await figuresOf(snapshot, module.definition, inPlace);
  const surroundings = await surroundingsOf(snapshot, subject, figures, inPlace);
  return {
    json: explanationOf('z', subject, snapshot.project, atLength, surroundings),
    text: accountText(accountOf(subject, atLength, figures, undefined, surroundings)).join('\n'),
  };
}

test('a statement whose logic another has built costs nothing in place, and its own alone', async () => {
  const { json, text } = await inFull('assign w = ~(a & b);\nassign z = ~(b & a);', 'output w, z');
  expect(json.drivers![0].cost!.alone).toMatchObject({ cells: 1, byType: { NAND2: 1 } });
  expect(json.drivers![0].cost!.inPlace.byType).not.toHaveProperty('NAND2');
  expect(text).toMatch(/^Alone +1 +1 [^]*of its own: 1 × NAND2/m);
});

test("don't cares come from the module, and show in the map", async () => {
  const { json, text } = await inFull('wire p = a & b, o = a | c;\nassign z = p & o;', 'output z');
  expect(json).toMatchObject({ dontCares: ['10'], truthTable: '00-1' });
  expect(text).toMatch(/never holds\s+p & ~o\s+So this has the same value\s+p$/m);
});

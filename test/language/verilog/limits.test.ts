import { expect, test } from 'vitest';
import { combinational, elaborate, expectFunction, read } from './reading';

const files = { 'one.vh': '`include "two.vh"', 'two.vh': '\n`include "one.vh"' };
const doubling = Array.from(
  { length: 40 },
  (_, step) => `\`define D${step + 1} \`D${step} \`D${step}\n`,
);
const OUTSIDE = `\`define SELF \`SELF + 1
\`define GROW(p) \`GROW(p p)
\`define D0
${doubling.join('')}
module deeper #(N = 0) (input p); deeper #(N + 1) u(p); endmodule
module forking #([299:0] N = 0) (input p); forking #(2 * N + 1) u(p); forking #(2 * N + 2) v(p); endmodule
module wider #(N = 0) (input p); wire t = ~p; if (N < 60) wider #(N + 1) u(t), v(t); endmodule
`;

test.each([
  ['includeDepth', '`include "one.vh"', /includes itself/],
  ['macroDepth', 'assign y = `SELF;', /`SELF' expands without end/],
  ['expandedCharacters', 'assign y = `GROW(a);', /too long/],
  ['expandedCharacters', '`D40', /too long/],
  ['hierarchyDepth', 'deeper u(c);', /'deeper' nests too deeply/],
  ['hierarchyDepth', 'forking u(c);', /'forking' nests too deeply/],
  ['flatNodes', 'wider u(c);', /too large/],
  ['loopRounds', 'always @* forever y = a;', /too many rounds/],
  ['loopRounds', 'reg [1:0] i; always @* for (i = 0; i < 4; i++) y[i] = c;', /too many rounds/],
  ['loopRounds', 'always @* repeat (65537) y = a;', /^This loop has too many rounds to unroll:/],
  ['loopRounds', 'for (genvar i = 0; i >= 0; i++) begin end', /too many rounds/],
  ['loopRounds', 'for (genvar i = 0; i < 4; i ^= 1) begin end', /does not end/],
  ['loopRounds', 'wider #(60) u[1 << 30] (c);', /array/],
  ['variableLoopRounds', 'always @* while (c) y = a;', /depends on signals/],
  [
    'callDepth',
    'function automatic f(input p); f = f(p); endfunction assign y = f(c);',
    /calls itself/,
  ],
  ['signalBits', 'wire [1 << 30:0] t;', /bits|wide/],
  ['signalBits', 'assign y = {1 << 30{c}};', /bits|wide/],
  ['signalBits', "assign y = 999999999'b1;", /too wide/],
  ['multiplierBits', 'assign y = {2000{c}} / a;', /too wide/],
])('%s stops %s', (limit, items, cause) => {
  const { errors, module } = elaborate(OUTSIDE + combinational(items), { files });
  expect(errors[0]).toMatchObject({
    code: 'limit',
    message: expect.stringContaining(`the limit '${limit}'`),
  });
  expect(new Set(errors.map(({ line }) => line)).size).toBe(1);
  expect(errors[0].message).toMatch(cause);
  expect(errors[0].text).not.toBe('');
  if (!/deeper|forking|wider u/.test(items)) expect(module.partial).toBe(true);
});

test('a memory that is too large is a black box of so many bits', () => {
  const items = `reg [7:0] m [0:2**24-1];
    initial for (int i = 0; i < 2**24; i++) m[i] = 0;
    always @(posedge c) m[{6{a}}] <= b;
    assign y = m[{6{b}}];`;
  const { findings, module, lowering, registers } = read(combinational(items));
  expect(findings).toMatchObject([
    {
      code: 'black-box',
      line: 2,
      text: 'm',
      message: expect.stringMatching(/134,217,728 bits.*'memoryBits'/),
    },
  ]);
  expect([module.partial, lowering.circuit.boundary.boxes.length, registers]).toEqual([
    true,
    1,
    [],
  ]);
});

test('a recursion without end spares a sound one of the same module', () => {
  const tree = `module tree #(N = 0) (input p, output r);
    if (N == 0) assign r = p; else begin wire t; tree #(N - 1) u(p, t), v(t, r); end
  endmodule`;
  const { module } = elaborate(
    combinational('tree #(-1) u(c, y[0]); tree #(3) v(c, y[1]);') + tree,
  );
  const faults = [...module.children.values()].map(({ findings }) => findings.length);
  expect(faults).toEqual([1, 0]);
});

test('a loop may clear every word of a memory that is too large', () => {
  const items = `reg [7:0] m [32768];
    always @(posedge c) if (s) for (int i = 0; i < 32768; i++) m[i] <= 0; else m[{3{a}}] <= b;
    assign y = m[{3{b}}];`;
  expect(elaborate(combinational(items)).findings).toMatchObject([{ code: 'black-box' }]);
});

test('nesting that no stack holds is refused', () => {
  const { errors } = read(combinational(`assign y = ${'('.repeat(50_000)}a${')'.repeat(50_000)};`));
  expect(errors).toMatchObject([{ code: 'limit', line: 2 }]);
});

test('long chains are within the limits', () => {
  const values = Array.from({ length: 200 }, (_, value) => value);
  const expected = ({ a, b }) => (a * 16 + b < 200 ? a * 16 + b + 1 : 0);
  const choices = values.map((value) => `{a, b} == ${value} ? ${value + 1} :`).join(' ');
  const tests = values.map((value) => `if ({a, b} == ${value}) y = ${value + 1}; else`).join(' ');
  expectFunction(combinational(`assign y = ${choices} 0;`), expected);
  expectFunction(combinational(`always @* ${tests} y = 0;`), expected);
});

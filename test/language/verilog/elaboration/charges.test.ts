import { describe, expect, test } from 'vitest';
import { traceNode } from '../../../../language/origins';
import { textOf } from '../../../../language/source';
import { clocked, combinational, read } from '../reading';

const CHILD = 'module child(input p, q, output r); assign r = p & q; endmodule';

/** For each statement's text, the AND nodes and the registers that it is charged. */
function chargesOf(text) {
  const { module, lowering, registers } = read(text + CHILD);
  const { aig } = lowering.circuit;
  const charges = {};
  const nodes = [
    ...lowering.origins.slice(aig.inputCount + 1),
    ...registers.map(({ node }) => node),
  ];
  for (const node of nodes) {
    const { span } = module.statements[traceNode(module, lowering.flat, node)[0].statement];
    charges[textOf(span)] = (charges[textOf(span)] ?? 0) + 1;
  }
  return charges;
}

describe('logic is charged', () => {
  test.each([
    [
      'to each part of a list',
      'assign y[3:0] = a & b, y[7:4] = c & s[0];',
      { 'y[3:0] = a & b': 4, 'y[7:4] = c & s[0]': 1 },
    ],
    [
      'to the header that selects',
      'always @* if (c & s[0]) y = a | b; else y = 0;',
      { 'if (c & s[0])': 5, 'y = a | b;': 4 },
    ],
    ['to a case', 'always @* case (s) 3: y = a; default: y = 0; endcase', { 'case (s)': 5 }],
    [
      'to the line that calls',
      'function f(input p); f = p & c; endfunction assign y = f(a[0]);',
      { 'assign y = f(a[0]);': 1 },
    ],
    ['to the instance', 'child u(c, a[0] | b[0], y);', { 'child u(c, a[0] | b[0], y);': 2 }],
    ['to the gate', 'and (y[0], c, a[0], b[0]);', { 'and (y[0], c, a[0], b[0]);': 2 }],
    [
      'to the first user',
      'assign y[7:4] = a & b; assign y[3:0] = a & b;',
      { 'assign y[3:0] = a & b;': 4 },
    ],
    [
      "to a loop's body",
      'always @* for (int i = 0; i < 4; i++) y[i] = a[i] & c;',
      { 'y[i] = a[i] & c;': 4 },
    ],
    ['to no unused line', 'wire [3:0] t = a + b; assign y = a;', {}],
  ])('%s', (_, items, charges) => expect(chargesOf(combinational(items))).toEqual(charges));

  test('to the declaration of a register, and to the header of its enable', () => {
    const items = 'reg t; always @(posedge clock) if (enable) t <= set & reset; assign q = t;';
    expect(chargesOf(clocked(items))).toEqual({
      'reg t;': 1,
      'if (enable)': 3,
      't <= set & reset;': 1,
    });
  });
});

describe('a statement', () => {
  const statementsOf = (items) =>
    read(combinational(items)).module.statements.map(
      ({ span, kind, targets, repeats, disabledBy }) => ({
        text: textOf(span),
        kind,
        targets,
        repeats,
        disabledBy,
      }),
    );

  test('names its targets', () => {
    expect(statementsOf('wire t; assign {t, y} = {c, a, b};')).toMatchObject([
      { kind: 'assignment', targets: expect.arrayContaining(['t', 'y']), repeats: 1 },
    ]);
  });

  test('stands once in a loop, and counts its rounds', () => {
    const items =
      'for (genvar i = 0; i < 4; i++) for (genvar j = 0; j < 2; j++) assign y[2*i+j] = c;';
    expect(statementsOf(items)).toMatchObject([{ text: 'assign y[2*i+j] = c;', repeats: 8 }]);
  });

  test.each([
    'parameter FAST = 0; if (FAST) assign y = a; else assign y = b;',
    'parameter FAST = 0; always @* if (FAST) y = a; else y = b;',
    'parameter FAST = 0; always @* case (FAST) 1: y = a; default: y = b; endcase',
  ])('knows the parameter that disables it in %s', (items) => {
    expect(statementsOf(items).filter(({ repeats }) => repeats === 0)).toMatchObject([
      { text: expect.stringContaining('y = a;'), disabledBy: ['FAST'] },
    ]);
  });
});

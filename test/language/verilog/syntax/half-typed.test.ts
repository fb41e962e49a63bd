import { describe, expect, test } from 'vitest';
import { combinational, elaborate, parse, plain } from '../reading';

/** Each `<place>` is a line on which something is being typed. */
const DESIGN = `<file>
module top #(
  <parameter>
  parameter W = 4
) (
  input clock, reset,
  <port>
  input [W-1:0] a, b,
  input [1:0] s,
  output reg [W-1:0] q, r,
  output [W-1:0] y, z
);
  wire [W-1:0] sum, spare;
  reg [W-1:0] t;
  <before-assign>
  assign sum = a + b;
  <before-always>
  always @(posedge clock) begin
    <before-if>
    if (reset) q <= 0;
    else begin
      <before-update>
      q <= sum;
      <before-end>
    end
  end
  always @* begin
    case (s)
      0: r = a;
      <arm>
      1: r = b;
      default: r = 0;
      <last-arm>
    endcase
  end
  <before-instance>
  child #(.W(W)) first (
    .p(a),
    <connection>
    .r(y)
  );
  assign z = a ^ b;
  <last-item>
endmodule
module child #(parameter W = 1) (input [W-1:0] p, q = 0, output [W-1:0] r);
  assign r = ~p;
endmodule
`;

const ITEMS = [
  "assign spare = s[0] ? {a[1:0], 2'b01} : ~(a & b);",
  'wire [W-1:0] extra = a | b;',
  'reg signed [7:0] words [0:3];',
  'localparam [1:0] IDLE = 0, RUN = 1;',
  'always @(posedge clock or negedge reset) if (!reset) t <= 0; else t <= a;',
  'always_comb begin t = a; end',
  'child #(.W(W)) second (.p(b), .r(spare));',
  'and gate (spare[0], a[0], b[0]);',
  'for (genvar i = 0; i < W; i++) begin : g assign spare[i] = a[i]; end',
  'function [3:0] twice(input [3:0] p); twice = p << 1; endfunction',
  'typedef enum logic [1:0] {ON, OFF} mode;',
  '(* keep *) wire kept; /* why */',
];
const STATEMENTS = [
  "t[1:0] <= (a + 4'd1) >> $clog2(W);",
  'if (a == b && !s[0]) t <= a; else t <= b;',
  'if (s) begin t <= 0; end',
  'case (s) 0: t <= a; default: t <= b; endcase',
  'for (int i = 0; i < W; i++) t[i] <= a[i];',
  '$display("a is %d", a);',
];
const ARMS = ["2'd2: r = a & b;", '2, 5: begin r = ~a; end'];
const TYPED = {
  file: ['module other(input p, output r); assign r = p; endmodule', 'typedef logic [3:0] nibble;'],
  parameter: ['parameter [3:0] DEPTH = 2 * (1 + 1),'],
  port: ['input wire [W-1:0] extra,'],
  'before-assign': ITEMS,
  'before-always': ITEMS,
  'before-instance': ITEMS,
  'last-item': ITEMS,
  'before-if': STATEMENTS,
  'before-update': STATEMENTS,
  'before-end': STATEMENTS,
  arm: ARMS,
  'last-arm': ARMS,
  connection: ['.q({b[1:0], s}),'],
};

const filled = (place, typed) =>
  DESIGN.replace(/<([a-z-]+)>/g, (_, name) => (name === place ? typed : ''));

/** The statements that have logic, and the ports. */
function contentsOf({ statements, netlist }) {
  const built = statements.filter(({ results, kind }) => results.length > 0 || kind === 'instance');
  return [
    ...built.map(({ span }) => `line ${span.file.positionAt(span.end).line}`),
    ...netlist.ports.map(({ name, direction, bits }) => `${direction} ${name} of ${bits.length}`),
  ];
}

/** The grammar's own names, such as `END_OF_UNIT` and `BlockItem`, are no plain words. */
const JARGON = /'[A-Z_]{4,}'|\b[A-Z][a-z]+[A-Z]|undefined|something else/;

describe.each(Object.entries(TYPED))('typing at <%s>', (place, typedLines) => {
  const line = DESIGN.split('\n').findIndex((text) => text.includes(`<${place}>`)) + 1;
  const whole = contentsOf(elaborate(filled()).module);

  test.each(typedLines)('%s', (typedLine) => {
    expect(elaborate(filled(place, typedLine)).errors).toEqual([]);
    const faults = [];
    // A name is cut after its first letter only, as its other prefixes are alike.
    for (const { index, 0: piece } of typedLine.matchAll(/\b\w|\w\b|[^\s\w]/g)) {
      const typed = typedLine.slice(0, index + piece.length);
      const { file, module, errors } = elaborate(filled(place, typed));
      // A header such as `always @*` takes the next line as its body, and that is valid Verilog.
      if (file.findings.length === 0) continue;
      const isLocated = errors.every(
        (found) =>
          found.line === line && !JARGON.test(found.message.replace(/'(?:IDLE|DEPTH)'/, '')),
      );
      const kept = contentsOf(module);
      const lost = whole.filter((each) => !kept.includes(each));
      if (errors.length > 1 || !isLocated || lost.length > 0)
        faults.push(
          `${typed} → ${errors.map((found) => `${found.line}: ${found.message}`).join('; ')}${lost.length ? ` LOST ${lost.slice(0, 3)}` : ''}`,
        );
    }
    expect(faults).toEqual([]);
  });
});

describe.each([
  ['sub u(.', "Expected a name after '.'"],
  ['sub u(.p(a), .', "Expected a name after '.'"],
  ['assign y = a.', "Expected a name after '.'"],
  ['assign y =', "Expected an expression after '='"],
])('the half-typed %s', (typed, message) => {
  test.each([
    ['nibble t;', 'design.sv'],
    ['types::nibble [1:0] t;', 'design.sv'],
    ['sub v(.p(a));', 'design.sv'],
    ['sub #(1) v(a);', 'design.sv'],
    ['and g(t, a, b);', 'design.sv'],
    ['logic t;', 'design.v'],
  ])('leaves the next line alone: %s', (next, path) => {
    const { findings, syntax } = parse(combinational(`${typed}\n${next}`), { path });
    expect(findings.map(plain)).toMatchObject([{ line: 2, message }]);
    const [{ $type }] = parse(combinational(next), { path }).syntax.units[0].items;
    expect(syntax.units[0].items.at(-1)).toMatchObject({
      $type,
      $first: { image: /\w+/.exec(next)[0] },
    });
  });
});

test.each([
  ['assign y = a &', '&', "Expected an expression after '&'"],
  ['assign y = a', 'a', "Expected ';' after 'a'"],
  ['assign y = (a | b;', ';', "Expected ')', not ';'"],
  ['assign y = a b;', 'b', "Expected ';', not 'b'"],
  ['wire [3:0] ;', ';', "Expected a name, not ';'"],
  ['assign y = "open;', '"open;', 'This string has no closing quote'],
  ['/* open', '/*', "This comment has no closing '*/'"],
  ['assign y = a；', '；', 'Verilog has no use for the character U+FF1B here'],
])('%s is told in plain words', (items, text, message) => {
  expect(parse(combinational(items)).findings.map(plain)).toEqual([
    { code: 'syntax', line: 2, text, message },
  ]);
});

test.each([
  ['if (reset) q <= 0;', 'if (reset &&) q <= 0;', "Expected an expression, not ')'"],
  ['else begin', 'else if (s ==) begin', "Expected an expression, not ')'"],
  [
    'always @(posedge clock) begin',
    'always @(posedge clock or) begin',
    "Expected an expression, not ')'",
  ],
  ['always @(posedge clock) begin', 'always @(posedge clock begin', "Expected ')', not 'begin'"],
  ['case (s)', 'case (s', "Expected ')' after 's'"],
  ['endcase', 'endc', "Expected 'endcase', not 'endc'"],
  ['1: r = b;', '1: r = b', "Expected ';' after 'b'"],
  ['.p(a),', '.p(a)', "Expected ',' after ')'"],
  ['input [1:0] s,', 'input [1:0] s', "Expected ',' after 's'"],
  [
    'else begin\n      \n      q <= sum;\n      \n    end',
    'else begin\n\n      q <= sum;\n\n',
    "This 'begin' has no 'end'",
  ],
])('changing %j to %j costs no other line', (before, after, message) => {
  const { module, errors } = elaborate(filled().replace(before, after));
  const line = filled().slice(0, filled().indexOf(before)).split('\n').length;
  expect(errors).toMatchObject([{ code: 'syntax', line, message }]);
  const others = contentsOf(elaborate(filled()).module).filter((each) => each !== `line ${line}`);
  expect(contentsOf(module)).toEqual(expect.arrayContaining(others));
});

test.each([
  ['always @(posedge clock) begin', 'always @(pos'],
  ['always @* begin', 'alway'],
  ['else begin', 'else if (s'],
  ['case (s)', 'case ('],
])('cutting %j to %j breaks a block, and is still one finding', (before, after) => {
  const { module, errors } = elaborate(filled().replace(before, after));
  expect(errors).toMatchObject([{ code: 'syntax' }]);
  expect(contentsOf(module)).toEqual(expect.arrayContaining(['line 16', 'line 41', 'line 42']));
});

test("a missing 'endmodule' costs neither module", () => {
  const { findings, definitions } = parse(`module first(input p);\n${combinational('')}`);
  expect(findings.map(plain)).toMatchObject([
    { line: 1, message: "Expected 'endmodule' after ';'" },
  ]);
  expect(definitions.map(({ name }) => name)).toEqual(['first', 'top']);
});

test('two broken lines get a finding each', () => {
  const { findings } = parse(combinational('assign y = a +\nwire t = c;\nwire u = ;'));
  expect(findings.map(plain).map(({ line }) => line)).toEqual([2, 4]);
});

test("each missing ';' of a block gets a finding", () => {
  const { findings } = parse(combinational('always @* begin\ny = a\ny = y + b\ny = ~y;\nend'));
  expect(findings.map(plain).map(({ line }) => line)).toEqual([3, 4]);
});

test('no cut through a file throws', () => {
  const text = filled('last-item', ITEMS.join('\n'));
  for (let end = text.indexOf('#'); end < text.indexOf('endmodule'); end += 3)
    expect(parse(text.slice(0, end)).findings.length).toBeGreaterThan(0);
});

import { expect, test } from 'vitest';
import { Random } from '../../../../engine/random';
import { SourceFile, textOf } from '../../../../language/source';
import { type ParsedVerilog, verilog } from '../../../../language/verilog/language';

const unit = (name: string) => `
module ${name} #(parameter N = \`W) (input [N-1:0] a, b, output reg y);
\`ifdef FAST
  other inner(a, b);
\`else
  always @* begin if (a[0]) y = b[\`W - 1]; else y = 0; end
\`endif
endmodule
`;
const start = [
  '`define W 4',
  unit('one'),
  'localparam G = 1;',
  unit('two'),
  '(* keep *)',
  unit('three'),
].join('\n');

const insertions = [
  ...'; ( ) [ { /* */ // " \\ : x begin end endmodule module extern class endclass (* *) specify assert'.split(
    ' ',
  ),
  ...['`define FAST', '`define W 5', '`undef W', '`ifdef FAST', '`else', '`endif', '`LOST'],
  ...['`default_nettype none', '// synopsys translate_off', '// synopsys translate_on'],
  ...['wire bit;', 'wire w = `__LINE__;', '`include "a.vh"', 'endmodule module more(input a);'],
  ...['`begin_keywords "1364-1995"', ' ', ' ', '// note', 'wire w;'],
];

const header = new SourceFile('a.vh', '`define FAST');
const parse = (text: string, previous?: ParsedVerilog) =>
  verilog.parse(new SourceFile('a.v', text), {
    previous,
    findInclude: () => header,
  }) as ParsedVerilog;

function describe({ definitions, findings, inactive, read, globals }: ParsedVerilog): string {
  const units = definitions.map(
    ({ name, span, nameSpan, role, uses, parameters, fingerprint, syntax }) => {
      const tokens = syntax.tokens.map(
        ({ kind, image, start, end, file }) =>
          `${kind} ${image} ${start} ${end} ${file === span.file}`,
      );
      return [name, span, nameSpan, role, uses, parameters, fingerprint.slice(0, 3), tokens.join()];
    },
  );
  return JSON.stringify(
    [units, findings, inactive, [...read.macros], globals?.items.length],
    (_, value) => (value?.file ? [value.file.path, value.start, value.end] : value),
    1,
  );
}

test('parsing after an earlier version gives what parsing alone does', () => {
  const random = new Random(1);
  let [text, last, passed] = [start, parse(start), 0];
  for (let step = 0; step < 600; step++) {
    if (random.below(3) === 0) text = start;
    const anywhere = random.below(text.length);
    const at = random.below(2) === 0 ? anywhere : text.indexOf('\n', anywhere) + 1;
    const inserted =
      insertions[random.below(insertions.length)] + ['', ' ', '\n', '\n'][random.below(4)];
    text =
      text.slice(0, at) +
      (random.below(4) === 0 ? text.slice(at + 1 + random.below(9)) : inserted + text.slice(at));
    last = parse(text, last);
    passed += last.read.passed.length;
    expect(describe(last), text).toBe(describe(parse(text)));
  }
  expect(passed).toBeGreaterThan(200);
});

test.each([
  ['an edit', 'y = 0', 'y = 1', ['one']],
  ['a missing semicolon', 'y = 0;', 'y = 0', ['one']],
  ['a comment between modules', 'localparam', '// note\nlocalparam', []],
  ['a macro', 'localparam', '`define FAST\nlocalparam', ['two', 'three']],
])('%s parses only the units that it affects', (_, from, to, names) => {
  const { read } = parse(start.replace(from, to), parse(start));
  expect(read.units.map(({ header }) => header.name.text)).toEqual(names);
});

const items = `\`define W 4
module one(input [\`W-1:0] a, b, output reg y, z);
  wire first = a[0];
  (* keep *) wire second;
  function both(input p, q); case (p) first: begin both = q; end endcase endfunction
\`ifdef FAST
  assign second = a[1];
\`else
  assign second = a[\`W - 1];
\`endif
  wire third;
  always @* begin
    y = first;
\`ifndef FAST
    (* full_case *) case (b) 4 'd1: y = 0; endcase
\`endif
  end
  generate if (1) other inner(a, , b); endgenerate
  always @(posedge a[0]) if (b) z <= y;
  reg last;
endmodule : one
module two(input a); endmodule
`;
const inItems = [
  ...insertions,
  ...['else z <= 0;', ': name', 'name: begin end', '(* keep *)', '// synopsys keep', 'generate'],
  ...['default clocking c;', 'endclocking', 'let', 'reg r;', 'assign z = `W;', '', '', ' ', '1'],
];

test('lexing only the edited items gives what parsing alone does', () => {
  const random = new Random(2);
  let [text, last, partly] = [items, parse(items), 0];
  for (let step = 0; step < 400; step++) {
    if (last.findings.length > 0 || random.below(4) === 0) [text, last] = [items, parse(items)];
    const anywhere = random.below(text.length);
    const lineEnd = Math.max(0, text.indexOf('\n', anywhere));
    const at = [anywhere, lineEnd, lineEnd + 1][random.below(3)];
    const end = random.below(4) === 0 ? Math.max(at, text.indexOf('\n', at)) : at;
    text = text.slice(0, at) + inItems[random.below(inItems.length)] + text.slice(end);
    last = parse(text, last);
    if (last.lexed !== undefined) partly++;
    expect(describe(last), text).toBe(describe(parse(text)));
  }
  expect(partly).toBeGreaterThan(30);
});

test.each([
  ['a declaration', 'reg last', 'reg [1:0] last', '\n  reg [1:0] last;\nendmodule'],
  ['a block', 'z <= y', 'z <= ~y', /^ endgenerate\s+always .* z <= ~y;\s+reg$/],
  ['a block with directives', 'y = first', 'y = b', /^\s+always @[^]*`endif\s+end\s+generate if$/],
])('an edit to %s lexes only that item', (_, from, to, lexed) => {
  const edited = parse(items.replace(from, to), parse(items));
  expect(textOf(edited.lexed!)).toMatch(lexed);
});

import { expect, test } from 'vitest';
import { Random } from '../../../../engine/random';
import { SourceFile } from '../../../../language/source';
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
      const tokens = syntax.tokens.map(({ kind, image, start }) => `${kind} ${image} ${start}`);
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

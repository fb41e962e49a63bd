import { expect, test } from 'vitest';
import { type Files, openMarked } from './marked-files';

/** Without the keywords. */
function offered(files: Files) {
  const { navigator, offset } = openMarked(files);
  const items = navigator.symbols.complete(offset, navigator.view)?.items ?? [];
  return items.flatMap(({ kind, text }) => (kind === 'keyword' ? [] : [text])).join(' ');
}

const child =
  'module c #(parameter N = 1, M = 2, localparam L = 3) (input p, q, output r); wire w; endmodule';
const pack = 'package k; typedef struct packed { logic u, v; } t; parameter P = 1; endpackage';
/** The line is half typed, and sound ones follow it. */
const within = (line: string) => ({
  'a.sv': `\`define W 8\nmodule m(input a);\nk::t s;\n${line}\nwire later;\nendmodule`,
  'c.sv': child,
  'k.sv': pack,
});

test.each([
  ['signals', 'assign y = a & <|>', 'a s later'],
  ['inner names first', 'always @* begin : b\nreg t;\nt = l<|>\nend', 't a s b later'],
  ['ports', 'c u(.<|>', 'p q r'],
  ['ports that are still open', 'c #(.N(1)) u(.p(a),\n.<|>,\n.r());', 'q'],
  ['signals in a connection', 'c u(.p(<|>', 'a s later'],
  ['parameters', 'c #(.<|>', 'N M'],
  ['macros', 'wire [`<|>', 'SYNTHESIS W'],
  ['macros in a test', '`ifdef <|>\n`endif', 'SYNTHESIS W'],
  ['struct members', 'assign y = s.<|>', 'u v'],
  ['struct members, after a letter', 'always @* if (s.u<|>', 'u v'],
  ['package members', 'assign y = k::<|>', 't P'],
  ['modules', 'c<|>', 'a s later m c k'],
  ['nothing in a comment', '// s.<|>', ''],
  ['nothing in a string', 'initial $display("s.<|>");', ''],
  ['nothing in a number', "wire x = 4'b<|>", ''],
  ['nothing after a colon', 'wire [7:<|>', ''],
])('completes %s', (_, line, expected) => {
  expect(offered(within(line))).toBe(expected);
});

test('completes in a module that has no end yet', () => {
  expect(offered('module m(input a, b);\nassign y = <|>')).toBe('a b');
});

test.each([
  ['signals', '.names a <|>', 'a b'],
  ['no half-typed signal', '.names a \\\n x<|>', 'a b'],
  ['models', '.subckt <|>', 'm c'],
  ['open pins', '.subckt c p=a <|>', 'q='],
  ['the signal of a pin', '.subckt c p=<|>', 'a b'],
])('completes %s in BLIF', (_, line, expected) => {
  const text = `.model m\n.inputs a b\n${line}\n.end\n.model c\n.inputs p\n.outputs q\n.end`;
  expect(offered({ 'a.blif': text })).toBe(expected);
});

test.each(['a.kiss2', 'a.aag'])("offers none of BLIF's directives in %s", (name) => {
  const { navigator, offset } = openMarked({ [name]: '.<|>' });
  expect(navigator.symbols.complete(offset, navigator.view)).toBeUndefined();
});

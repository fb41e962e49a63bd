import { expect, test } from 'vitest';
import { fixSources } from '../../../analysis/fixes/sources';
import { offered } from './offered';

async function isOffered(id: string, body: string) {
  const sources = fixSources.filter(({ action }) => action.id === id);
  const ports = 'input a, b, c, input [1:0] s, input [7:0] u, v, w, output y, output [7:0] z';
  return (await offered(sources, `module m(${ports});\n${body}\nendmodule`, 'm.sv')).length > 0;
}

const table = 'always @* case (s) 0: t = 1; 1: t = 6; default: t = 2; endcase assign z = t;';
const mixed = 'assign t = u; assign y = t & a || t && b;';

/** What is offered without the text between « and » would be wrong with it. */
test.each([
  ['equations', `«\`ifdef WIDE\nreg [3:0] t;\n\`else»\nreg [1:0] t;\n«\`endif»\n${table}`],
  ['factor', `«\`ifdef WIDE\nwire [3:0] r, t;\n\`else»\nwire t;\n«\`endif»\n${mixed}`],
  ['factor', `wire «\`ifdef WIDE [3:0] \`endif» t;\n${mixed}`],
  ['table', 'assign y = a | b «// more\n`ifdef MORE & c `endif»;'],
  ['table', 'assign y = «`ifdef MORE c & `endif /* then */» a | b;'],
  ['share', 'assign z = a ? u + v : u + w «`ifdef TWICE * 2 `endif»;'],
  [
    'factor',
    `«\`ifdef WIDE\ntypedef reg [3:0] T;\n\`else»\ntypedef reg T;\n«\`endif»\nT t; ${mixed}`,
  ],
  [
    'share',
    `reg [7:0] t; reg r; assign z = t, y = r; always @* begin t = 0; r = 0; «\`ifdef GATED if (c) \`endif»
    if (a) begin t = u + v; r = b; end else begin t = u + w; r = c; end end`,
  ],
  [
    'share',
    `«\`ifdef SAME localparam A = 1; \`else» localparam A = 2; «\`endif» reg [7:0] t; assign z = t;
    always @* case (s) 0: t = u + v; 1: t = v; A: t = u + w; default: t = 0; endcase`,
  ],
  ['factor', 'assign y = a & b | a & c «`ifdef MORE & s[0] `endif»;'],
  ['factor', 'assign y = «`ifdef MORE s[0] & `endif» a & b | a & c;'],
  [
    'factor',
    `«\`ifdef WIDE function [3:0] f(input [7:0] x); f = x; endfunction \`else»
    function f(input [7:0] x); f = x; endfunction «\`endif» assign y = f(u) & a || f(u) && b;`,
  ],
  ['inline', 'wire t = a | b «`ifdef MORE | c `endif»; assign y = ~t;'],
  ['reuse-signal', 'wire t = a | b «`ifdef MORE | c `endif»; assign y = ~a & ~b;'],
  ['remove-redundant', 'wire t = s != 0 «`ifdef MORE || b `endif»; assign y = s == 0 && !t && a;'],
  [
    'remove-redundant',
    `reg t; always @* case (s) 0 «\`ifdef MORE , 1 \`endif»: t = 1; default: t = 0; endcase
    assign y = t && !s[0] && a;`,
  ],
])('%s gives way to an `ifdef`: %j', async (id, body) => {
  expect(await isOffered(id, body.replace(/«[^»]*»/g, ''))).toBe(true);
  expect(await isOffered(id, body.replace(/[«»]/g, ''))).toBe(false);
});

test.each([
  ['factor', `wire t;\n\`ifdef DEBUG\nwire [3:0] seen = t;\n\`endif\n${mixed}`],
  ['table', '`ifndef NONE\nassign y = a | b; // `ifdef\n`endif'],
])('%s is offered where an `ifdef` changes nothing: %j', async (id, body) =>
  expect(await isOffered(id, body)).toBe(true),
);

test('equations stay one statement where an `ifdef` may put an `if` before them', async () => {
  const sources = fixSources.filter(({ action }) => action.id === 'equations');
  const [{ text }] = await offered(
    sources,
    `module m(input a, input [1:0] s, output reg [1:0] t); always @* begin t = 0;
    \`ifdef GATED if (a) \`endif case (s) 0: t = 1; default: t = 2; endcase end endmodule`,
  );
  expect(text).toMatch(/`endif begin\s+t\[1\] = [^;]*;\s+t\[0\] = [^;]*;\s+end end/);
});

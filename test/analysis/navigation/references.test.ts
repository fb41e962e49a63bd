import { expect, test } from 'vitest';
import {
  definitionsAt,
  highlightsAt,
  referencesTo,
  targetsAt,
} from '../../../analysis/navigation/references';
import { searchSymbols } from '../../../analysis/navigation/search';
import { type Files, openMarked } from './marked-files';

const definitions: Record<string, Files> = {
  'a port of the old style': 'module m(q); output «q»; reg q; always @* <|>q = 0; endmodule',
  'the innermost declaration':
    'module m; wire a; function f(input «a»); f = <|>a; endfunction endmodule',
  'an outer one, after a block has ended':
    'module m; reg «a»; initial begin begin : b reg a; end <|>a = 1; end endmodule',
  'a branch that is never generated':
    'module m; wire t; if (0) begin wire «t»; assign <|>t = 1; end endmodule',
  'the second of two branches':
    'module m; if (1) begin wire t; end else begin wire «t»; assign <|>t = 1; end endmodule',
  'a module to dump': 'module «tb»; initial $dumpvars(0, <|>tb); endmodule',
  'a loop variable': 'module m; int i; initial for (int «i» = 0; i < 2; i++) f(<|>i); endmodule',
  'an implicit net': 'module m; assign «n» = 1; wire y = <|>n; endmodule',
  'a module in another file': {
    'a.v': 'module m; <|>leaf u(); endmodule',
    'lib/b.v': 'module «leaf»(input a); endmodule',
  },
  'both ends of a shorthand':
    'module m; wire «a»; c u(.<|>a); endmodule module c(input «a»); endmodule',
  'a port of the second instance in a list':
    'module m; c #(1) u(.a(0)), v[1:0](.<|>a(1)); endmodule module c(input «a»); endmodule',
  'a member, through a package, an array and a struct': {
    'a.sv': 'module m import p::*; (input outer_t s[2]); wire y = s[1].in.<|>v; endmodule',
    'p.sv': `package p; typedef struct packed { logic «v»; } inner_t;
      typedef struct packed { inner_t in; logic v; } outer_t; endpackage`,
  },
  'a signal of an interface':
    'interface bus; logic «go»; modport s(input go); endinterface module m(bus.s b); wire y = b.<|>go; endmodule',
  'a path through a generate loop': `module m; for (genvar i = 0; i < 2; i++) begin : g c u(); end
    initial $display(g[1].u.<|>x); endmodule module c; wire «x»; endmodule`,
  'the macro in force':
    '`define W 1\n`undef W\n`define «W» 2\nmodule m; wire [`<|>W:0] a; endmodule',
  'a macro of a file that is not included': {
    'a.v': 'module m; wire [`<|>W:0] a; endmodule',
    'b.v': '`define «W» 2',
  },
  'an included file': { 'a.v': '`include "h.<|>vh"', 'h.vh': '«»`define W 2' },
  'a name in a header, declared where that is included': {
    'a.v': 'module m(input «clock»);\n`include "h.vh"\nendmodule',
    'h.vh': 'wire inverse = ~<|>clock;',
  },
  'a name after a broken line': 'module m; wire «a»;\nassign = + ;\nwire b = <|>a;\nendmodule',
  'nothing for a type that is defined by itself':
    'module m; typedef a b; typedef b a; a s; wire y = s.<|>x; endmodule',
  "BLIF: a signal's driver": { 'a.blif': '.model m\n.outputs <|>y\n.names «y»\n1\n.end' },
  'BLIF: a pin': {
    'a.blif': '.model m\n.subckt c <|>p=x\n.end',
    'c.blif': '.model c\n.inputs «p»\n.end',
  },
  'BLIF: a searched file': {
    'a.blif': '.model m\n.search <|>c.blif\n.end',
    'c.blif': '«».model c',
  },
};

test.each(Object.entries(definitions))('finds the definition of %s', (_, files) => {
  const { navigator, offset, showing, expected } = openMarked(files);
  expect(showing(definitionsAt(navigator, offset))).toEqual(expected);
});

const references: Record<string, Files> = {
  'a port, and not its namesakes': {
    'c.v': 'module c(input «<|>a»); wire b = «a»; /* a */ initial $display("a"); endmodule',
    'm.sv': 'module m; wire a; c u(.«a»(a)), v(«.*»); d w(.a(a)); endmodule',
    'tb.v': 'module tb; m dut(); initial $display(dut.u.«a»); endmodule',
  },
  'a name in inactive code and in assertions': `module m(input «<|>a»);
    \`ifdef FORMAL
      wire b = «a»; c u(.a(«a»));
    \`endif
    assert property (@(posedge «a») «a» |-> 1); endmodule`,
  'a name in the body of a macro': '`define N ~a\nmodule m(input «<|>a»); wire b = «`N»; endmodule',
  'a macro':
    '`ifndef «W»\n`define «<|>W» 1\n`endif\n`define V (`«W» + 1)\nmodule m; wire W = `«W»; endmodule',
  'a name in a header that only its includer can resolve': {
    'p.sv': 'package p; parameter «<|>N» = 1; endpackage',
    'h.inc': 'wire [«N»:0] a;',
    'm.sv': 'module m; import p::*;\n`include "h.inc"\nendmodule',
  },
  'BLIF: a signal of one model': {
    'a.blif':
      '.model m\n.inputs «<|>a»\n.input_arrival «a» 1 1\n.latch «a» q re «a» 0\n.end\n.model n\n.inputs a\n.end',
  },
};

test.each(Object.entries(references))('finds the references to %s', (_, files) => {
  const { navigator, offset, showing, expected } = openMarked(files);
  const found = referencesTo(navigator, targetsAt(navigator, offset)[0].declaration);
  expect(showing(found.map(({ span }) => span))).toEqual(expected);
});

test('highlights tell writes from reads', () => {
  const { navigator, offset } = openMarked(
    'module m; reg <|>a, b; always @* {b, a} <= b <= a; endmodule',
  );
  const roles = highlightsAt(navigator, offset).map(({ role }) => role);
  expect(roles).toEqual(['declaration', 'write', 'read']);
});

test('a search finds names in closed files of both languages, the best first', () => {
  const { workspace } = openMarked({
    'a.v': '<|>module m; wire carry_out, recount, other; endmodule',
    'b.sv': 'package p; function Count(); endfunction endpackage',
    'c.blif': '.model counter\n.end',
  });
  const names = (query: string) =>
    searchSymbols(workspace, workspace.search.designsAround(), query).map(({ name }) => name);
  expect(names('count')).toEqual(['Count', 'counter', 'recount']);
  expect(names('cryo')).toEqual(['carry_out']);
  expect(names('').sort()).toEqual(['counter', 'm', 'p']);
});

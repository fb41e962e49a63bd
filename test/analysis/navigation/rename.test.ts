import { expect, test } from 'vitest';
import { rename } from '../../../analysis/navigation/rename';
import { type Files, openMarked } from './marked-files';

function renamed(files: Files, to = 'z') {
  const { navigator, offset, edited } = openMarked(files);
  return Object.values(edited(rename(navigator, offset, to))).join('\n');
}

/** Each marked name becomes `z`. */
const plain: Record<string, Files> = {
  'a module with its end label': {
    'c.sv': 'module «<|>c»(input a); endmodule : «c»',
    'm.sv': 'module m; wire c; «c» u(c); endmodule',
  },
  'a block with its end label':
    'module m; initial begin : «<|>b» reg c; disable «b»; end : «b» endmodule',
  'a function, with its result':
    'module m; function «f»(input a); «f» = a; endfunction : «f» wire y = «<|>f»(1); endmodule',
  'an argument given by name':
    'module m; function f(input «<|>a»); f = «a»; endfunction wire a = f(.«a»(a)); endmodule',
  'a parameter': {
    'c.v': 'module c #(parameter «<|>N» = 1) (input [«N»:0] a); endmodule',
    'm.v': 'module m; parameter N = 2; c #(.«N»(N)) u(0); defparam u.«N» = 3; endmodule',
  },
  'a member of a package': {
    'p.sv': 'package p; typedef enum { «<|>ON» } t; endpackage',
    'm.sv':
      'module m; import p::«ON»; wire a = «ON» | p::«ON»; endmodule module n; wire ON; endmodule',
  },
  'a member of a struct, in patterns too': `module m; typedef struct packed { logic «<|>v»; } t;
    typedef struct packed { t in; logic v; } u; logic v;
    u s = '{in: '{«v»: v}, v: v}; t r[2]; always_comb r = '{v ? '{«v»: 1} : t'{«v»: 0}, s.in.«v»}; endmodule`,
  'a name in the arguments of macros': `\`define AND(a, b) (a & b)
    \`define DEBUG(x)
    module m(input «<|>a», b); wire y = \`AND(\`AND(«a», b), «a»); \`DEBUG($display(«a»)) endmodule`,
  'a signal beside a port of its name in an argument': `\`define ID(x) x
    module m; wire «<|>a»; c u(\`ID(.a(«a»))); endmodule module c(input a); endmodule`,
  'a name that a macro declares':
    '`define REG(n) reg n;\nmodule m; `REG(«r») initial «<|>r» = 1; endmodule',
  'the namesakes in both branches of a generate': `module m; if (1) begin : g wire «<|>w»; end
    else begin : g wire «w»; end wire y = g.«w»; endmodule`,
  "a port in a module's instance of itself":
    'module m(input «<|>a»); if (0) m u(.«a»), v(.*); endmodule',
  'a macro of a header with any extension': {
    'h.inc': '`define «W» 1',
    'a.v': '`include "h.inc"\nmodule m; wire a = `«<|>W»; endmodule',
  },
  'an escaped name': 'module m; wire «<|>\\a+b» ; wire y = «\\a+b» ; endmodule',
  'a macro': { 'h.vh': '`define «W» 1', 'a.v': '`include "h.vh"\n`ifdef «W»\n`«<|>W»\n`endif' },
  'a declaration of a header, in all that include it': {
    'h.vh': 'localparam «N» = 1;',
    'a.v': 'module a;\n`include "h.vh"\nwire y = «<|>N»; endmodule',
    'b.v': 'module b;\n`include "h.vh"\nwire y = «N»; endmodule',
  },
  'a port in BLIF': {
    'c.blif': '.model c\n.inputs «<|>p»\n.outputs y\n.names «p» y\n1 1\n.end',
    'm.blif': '.model m\n.inputs p\n.subckt c «p»=p y=q\n.end',
  },
  'a model': { 'a.blif': '.model m\n.subckt «<|>c» c=c\n.end\n.model «c»\n.inputs c\n.end' },
};

test.each(Object.entries(plain))('renames %s', (_, files) => {
  const texts = typeof files === 'string' ? [files] : Object.values(files);
  expect(renamed(files)).toBe(texts.join('\n').replace(/«.*?»/g, 'z'));
});

test('writes out a shorthand and a wildcard', () => {
  const design =
    'module m; wire a; c u(.a), v(.*), w(.a(1), .*); endmodule module c(input a); endmodule';
  expect(renamed(design.replace('wire a', 'wire <|>a'))).toBe(
    'module m; wire z; c u(.a(z)), v(.a(z), .*), w(.a(1), .*); endmodule module c(input a); endmodule',
  );
  expect(renamed(design.replace('input a', 'input <|>a'))).toBe(
    'module m; wire a; c u(.z(a)), v(.z(a), .*), w(.z(1), .*); endmodule module c(input z); endmodule',
  );
});

test('ends an escaped name with one blank', () => {
  expect(renamed('module m; wire <|>a; assign a = 1; endmodule', '\\a[0]')).toBe(
    'module m; wire \\a[0] ; assign \\a[0] = 1; endmodule',
  );
});

const wire = 'module m; wire <|>a, b; endmodule';
const refused: [string, Files, string, string][] = [
  ['a keyword', wire, 'wire', 'is a keyword'],
  ['what is no name', wire, 'a b', 'not a name'],
  ['a clash', wire, 'b', 'already taken, at a.sv:1'],
  ['a place without a name', 'module m; <|>wire a; endmodule', 'z', 'no declared name'],
  ['an unknown module', 'module m; <|>box u(); endmodule', 'z', 'no declared name'],
  [
    'a clash of modules',
    { 'a.v': 'module <|>m; endmodule', 'z.v': 'module z; endmodule' },
    'z',
    'z.v:1',
  ],
  ['what a wildcard may connect', 'module m; wire <|>a; box u(.*); endmodule', 'z', 'not found'],
  ['a clash of macros', '`define <|>A\n`define B', 'B', 'already taken'],
  ['a macro that no file defines', '`ifdef <|>A\n`endif', 'B', 'no file defines it'],
  [
    'a use that an inner name would take',
    'module m; wire <|>a; function f(input z); f = a; endfunction endmodule',
    'z',
    'already taken',
  ],
  [
    "taking an outer name's use",
    'module m; wire z; function f(input <|>a); f = z; endfunction endmodule',
    'z',
    'would change its meaning',
  ],
  [
    'hiding an import',
    'package p; parameter z = 1; endpackage module m; import p::*; wire <|>a = z; endmodule',
    'z',
    'would change its meaning',
  ],
  [
    'making an import ambiguous',
    `package p; parameter z = 1; endpackage package q; parameter <|>a = 1; endpackage
    module m; import p::*; import q::*; wire y = z; endmodule`,
    'z',
    'would change its meaning',
  ],
  [
    'a name of inactive code',
    'module m; wire <|>a;\n`ifdef X\nwire z;\n`endif\nendmodule',
    'z',
    'a.sv:3',
  ],
  [
    "a name in a macro's body",
    '`define N(x) x & a\nmodule m(input <|>a);\nwire b = `N(a); endmodule',
    'z',
    "a.sv:3, it comes from a macro's body",
  ],
  [
    'the same, in inactive code',
    '`define N ~a\nmodule m(input <|>a);\n`ifdef X\nwire b = `N;\n`endif\nendmodule',
    'z',
    "macro's body",
  ],
  [
    'a name that a macro builds',
    '`define Q(x) x``_q\nmodule m; reg <|>a_q; wire y = `Q(a); endmodule',
    'z',
    "macro's body",
  ],
  [
    'a name that a macro builds on',
    '`define Q(x) x``_q\nmodule m; reg <|>a, a_q; wire y = `Q(a); endmodule',
    'z',
    'builds another name',
  ],
  [
    'an argument that is a port too',
    '`define C(x) .x(x)\nmodule m; wire <|>a; c u(`C(a)); endmodule module c(input a); endmodule',
    'z',
    'also names something else',
  ],
  [
    'a name in a header that two modules share',
    {
      'h.vh': 'wire y = a;',
      'a.v': 'module m(input <|>a);\n`include "h.vh"\nendmodule',
      'b.v': 'module n(input a);\n`include "h.vh"\nendmodule',
    },
    'z',
    'h.vh:1, the same text',
  ],
  [
    'a member that an unknown type may have',
    'module m; struct packed { logic <|>v; } s; unknown_t u; wire y = u.v; endmodule',
    'z',
    'type is not known',
  ],
  ['a clash in BLIF', { 'a.blif': '.model m\n.inputs <|>a b\n.end' }, 'b', 'already taken'],
  ['what is no name of BLIF', { 'a.blif': '.model m\n.inputs <|>a\n.end' }, 'a#b', 'not a name'],
];

test.each(refused)('refuses %s', (_, files, to, message) => {
  expect(() => renamed(files, to)).toThrow(message);
});

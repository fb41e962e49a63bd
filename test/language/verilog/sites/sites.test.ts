import { describe, expect, test } from 'vitest';
import { provedFix } from '../../../../analysis/local/fixes';
import { Random } from '../../../../engine/random';
import { factor } from '../../../../language/refactorings/factor';
import { textOf } from '../../../../language/source';
import { allInputs, Simulation } from '../../../engine/netlist/simulation';
import { elaborate, read } from '../reading';

const moduleWith = (items) => `\`define GO (p == 2)
\`define EITHER a | b
\`define NAME a
\`define AND &
\`define TOP 0
module top #(parameter W = 1) (input a, b, c, input signed s, input [1:0] p, input signed [1:0] u, v,
    output logic y, output logic [3:0] x);
  wire [W-1:0] w = p;
  wire [\`TOP:0] m = p;
  ${items}
endmodule`;

/** Applies the first fix that is offered, until there is none. */
function applyFixes(text) {
  const sites = elaborate(text).module.statements.flatMap((statement) => statement.sites());
  const [edit] = sites.flatMap((site) => provedFix(factor, site)?.edits ?? []);
  if (edit === undefined) return text;
  return applyFixes(text.slice(0, edit.span.start) + edit.text + text.slice(edit.span.end));
}

const siteOf = (items) => read(moduleWith(items)).module.statements.at(-1).sites();

describe('atoms', () => {
  test.each([
    ['assign y = p == 2 && a || p==2 && b;', [['p == 2', 'a', 'b']]],
    ['assign y = !a & ~b | a;', [['a', 'b']]],
    ['assign x = !a & ~b;', [['!a', 'b'], ['a']]],
    ['assign y = p && a;', [['p', 'a']]],
    [
      'assign y = (p & u) && a;',
      [
        ['p & u', 'a'],
        ['p', 'u'],
      ],
    ],
    ['assign y = &p | p[0];', [['&p', 'p[0]']]],
    [
      'assign x = (p | u) + (u ^ v);',
      [
        ['p', 'u'],
        ['u', 'v'],
      ],
    ],
    ['assign y = `GO & a;', [['`GO', 'a']]],
    ['assign y = c & `EITHER;', [['c & `EITHER']]],
    ['nand (y, a, p[0], a);', [['a', 'p[0]']]],
  ])('of %s', (items, atoms) => {
    expect(siteOf(items).map((site) => site.atoms.map(({ text }) => text))).toEqual(atoms);
  });

  test.each([
    ['assign y = ((a & b));', 'a & b', true],
    ['assign x = (p & u) + v;', 'p & u', false],
    ['assign y = v <= (p & u);', 'p & u', false],
    ['always_comb y |= a & b;', 'a & b', false],
  ])('in %s, is %s the whole value? %s', (items, text, isWholeValue) => {
    const [site] = siteOf(items);
    expect([textOf(site.span), site.isWholeValue]).toEqual([text, isWholeValue]);
  });
});

describe('a rewrite', () => {
  test.each([
    ['assign y = a && b || a && !c;', 'assign y = a && (b || !c);'],
    ['assign x = ~p & u | ~p & v;', 'assign x = ~p & (u | v);'],
    ['assign y = p && u || p && v;', 'assign y = p && (u || v);'],
    ['assign x = w & a | w & b;', 'assign x = w & (a | b);'],
    ['assign x = (p + u) & a | (p + u) & b;', 'assign x = (p + u) & (a | b);'],
    ['assign y = (p > 2) & a | (p > 2) & b;', 'assign y = (p > 2) & (a | b);'],
    ['assign y = !(p > 2) && a || !(p > 2) && b;', 'assign y = !(p > 2) && (a || b);'],
    ['assign x = (a & b) | (a & c) | (p & u);', 'assign x = (a & (b | c)) | (p & u);'],
    ['assign x = (a & b) | (a & c);', 'assign x = a & (b | c);'],
    ['assign x = (a | b) & (a | c) & (p|u);', 'assign x = (a | b & c) & (p|u);'],
    ['assign x = a & b | a & c | p&u | v&s&w;', 'assign x = a & (b | c) | p&u | v&s&w;'],
    ['assign x = (p | u) | a & b | a & c;', 'assign x = (p | u) | a & (b | c);'],
    ['assign x = a & b | a & c | (p ~^ u);', 'assign x = a & (b | c) | (p ~^ u);'],
    ['assign x = ~( a & b | a & c );', 'assign x = ~(a & (b | c));'],
    ['assign x = a & b |\n  a & c |\n  p&u;', 'assign x = a & (b | c) |\n  p&u;'],
    ['assign x = p&u\r\n  | a & b\r\n  | a & c;', 'assign x = p&u\r\n  | a & (b | c);'],
    ['assign x = a & b | a & c | v |\n  p & u;', 'assign x = a & (b | c) | v |\n  p & u;'],
    ['assign x = a & b\n  | a & c\n  | a & p;', 'assign x = a\n  & (b | c | p);'],
    [
      'assign y = s ? (a & b | a & c) :\n  p ? u[0] :\n  v[0];',
      'assign y = s ? (a & (b | c)) :\n  p ? u[0] :\n  v[0];',
    ],
    ["assign y = (u & v | u & ~v) == 2'd3;", "assign y = u == 2'd3;"],
    ['assign x = {((p > 2) & a | (p > 2) & ~a), c};', 'assign x = {(p > 2), c};'],
    ['assign y = ( /* kept */ u & v | u & ~v) == 1;', 'assign y = ( /* kept */ u) == 1;'],
    ['assign y = c & (a & b | a & s);', 'assign y = c & a & (b | s);'],
    [
      'for (genvar i = 0; i < 2; i++) assign x[i] = p[i] & a | p[i] & b;',
      'for (genvar i = 0; i < 2; i++) assign x[i] = p[i] & (a | b);',
    ],
    ['assign y = `GO && a || `GO && b;', 'assign y = `GO && (a || b);'],
    ['assign y = (`EITHER) & c | (`EITHER) & s;', 'assign y = (`EITHER) & (c | s);'],
    ['assign y = (`NAME) & c | (`NAME) & b;', 'assign y = (`NAME) & (c | b);'],
    ['assign y = \\a  & b | c & \\a ;', 'assign y = \\a  & (b | c) ;'],
    [
      'assign y = /* before */ a & b | a & c /* after */;',
      'assign y = /* before */ a & (b | c) /* after */;',
    ],
    ["assign y = s ? a & b | a & c : 1'bz;", "assign y = s ? a & (b | c) : 1'bz;"],
    ['always_latch y = s ? a & b | a & c : y;', 'always_latch y = s ? a & (b | c) : y;'],
  ])('turns %s into %s', (before, after) => {
    expect(applyFixes(moduleWith(before))).toBe(moduleWith(after));
  });

  test.each([
    ['a comment', 'assign y = a & b | // why\n a & c;'],
    ['an attribute', 'assign y = a & b | (* fast *) a & c;'],
    ['conditional text', 'assign y = a & b `ifdef MORE | s `endif | a & c;'],
    ["a macro's operator", 'assign y = a `AND b | a `AND c;'],
    ['a macro that its neighbours bind into', 'assign y = c & `EITHER | c & `EITHER & s;'],
    ['a three-state', "assign y = c ? c && a || b && a : 1'bz;"],
    ['a latch', 'always_latch y = c ? c && a || b && a : y;'],
    ['a side effect', 'logic t; always_comb begin t = 0; y = t++ & a | t++ & b; end'],
    ['the width of a sum', 'assign x = {a | a & p, c};'],
    ['an unsigned context', 'assign x = u | u & p;'],
    ['a width that a parameter sets', 'assign x = {a | a & w, c};'],
    ['a width that a macro sets', 'assign x = {a | a & m, c};'],
    [
      'a width that a loop sets',
      'for (genvar i = 0; i < 2; i++) begin : g wire [i:0] t = p; wire [3:0] r = {c, a | a & t}; end',
    ],
    [
      'a width that a loop selects',
      'for (genvar i = 0; i < 2; i++) wire [3:0] r = {c, a | a & p[i:0]};',
    ],
    ['a width that a macro selects', 'assign x = {a | a & p[`TOP:0], c};'],
    ['a width that a parameter selects', 'assign x = {a | a & p[0 +: W], c};'],
    ["a parameter's own width", "parameter P = 1'b1; assign x = {a | a & P, c};"],
    [
      "a function's width",
      'function [W-1:0] f(input i); f = i; endfunction assign x = {a | a & f(b), c};',
    ],
    ["a member's width", 'struct packed { logic [W-1:0] f; } t; assign x = {a | a & t.f, c};'],
    ["an element's width", 'logic [W-1:0] t [2]; assign x = {a | a & t[b], c};'],
    ['a type that is a parameter', 'parameter type T = logic; T t; assign x = {a | a & t, c};'],
    ["a macro's size of a number", "`define ONE 1\n assign x = {a | a & `ONE'b1, c};"],
  ])('is not offered where it would lose %s', (_, items) => {
    expect(read(moduleWith(items)).errors).toEqual([]);
    expect(applyFixes(moduleWith(items))).toBe(moduleWith(items));
  });
});

describe('random expressions keep their value, under other parameters too', () => {
  const ATOMS = [
    'a',
    'b',
    'c',
    'a',
    'b',
    's',
    'p',
    'u',
    'v',
    'w',
    "1'b1",
    "'1",
    '1',
    '-u',
    '(p + u)',
    '(u >>> 1)',
    '(u < v)',
    '&p',
    '`GO',
    '`EITHER',
    'p[W-1:0]',
  ];
  const PLACES = [
    'assign y = #;',
    'assign x = #;',
    'assign x = {#, c};',
    'assign x = (#) >>> 1;',
    'assign y = (#) < v;',
    'always_comb if (#) y = 1; else y = 0;',
    'assign x = (#) ? u : v;',
    'logic [W-1:0] t; assign t = #; assign x = t;',
    "assign y = c ? # : 1'bz;",
  ];

  function randomExpression(random) {
    const pick = (choices) => choices[random.below(choices.length)];
    const atoms = [pick(ATOMS), pick(ATOMS), pick(ATOMS)];
    const [ands, ors, nots] = pick([
      [['&'], ['|'], ['~']],
      [['&&'], ['||'], ['!']],
      [
        ['&', '&&'],
        ['|', '||', '^', '~^'],
        ['~', '!'],
      ],
    ]);
    const literal = () => (random.below(4) === 0 ? `${pick(nots)}(${pick(atoms)})` : pick(atoms));
    const product = () => `${literal()} ${pick(ands)} ${literal()}`;
    const sum = () => `${product()} ${pick(ors)} ${product()}`;
    return random.below(5) === 0 ? `${literal()} ? ${sum()} : ${literal()}` : sum();
  }

  function valuesOf(text, W) {
    const { netlist } = read(text, { parameters: { W } }).module;
    const simulation = new Simulation(netlist);
    return [...allInputs(netlist)]
      .map((inputs) => simulation.set(inputs).bits('x') + simulation.bits('y'))
      .join();
  }

  test.each(PLACES)('in %s', (place) => {
    const random = new Random(place.length);
    let rewritten = 0;
    for (let round = 0; round < 20; round++) {
      const before = moduleWith(place.replace('#', () => randomExpression(random)));
      const after = applyFixes(before);
      if (after === before) continue;
      rewritten++;
      const change = [before, after].map((text) => text.split('\n').at(-2)).join(' became ');
      for (const width of ['1', '2'])
        expect(valuesOf(after, width) === valuesOf(before, width), change).toBe(true);
    }
    expect(rewritten).toBeGreaterThan(0);
  });
});

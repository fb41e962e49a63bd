import { expect, test } from 'vitest';
import { literalsByStatement } from '../../../analysis/figures/literals';
import { allFindings, hasLogic } from '../../../analysis/findings';
import { Workspace } from '../../../analysis/live/workspace';
import { lowerOwn } from '../../../analysis/quick/own-logic';
import { hierarchyOf } from '../../../analysis/snapshot';
import { lower } from '../../../engine/netlist/lower';
import { mayLoop } from '../../../engine/netlist/may-loop';
import { Random } from '../../../engine/random';
import { lines } from '../designs';
import { folderWith } from '../scratch';

const design = {
  'sizes.svh': lines('`define WIDTH 4', '`define MIX(a, b) ((a) ^ (b))'),
  'body.svh': lines('assign z = a & b | a & c;'),
  'kinds.sv': lines(
    'package kinds;',
    '  localparam STEP = 1;',
    '  function automatic logic both(input logic a, b); return a & b; endfunction',
    'endpackage',
    'interface link; logic [1:0] data; endinterface',
  ),
  'leaf.sv': lines(
    '`include "sizes.svh"',
    'localparam BIAS = 2;',
    'module leaf #(parameter N = 2) (input [N-1:0] a, b, input c = 1, output [N-1:0] y);',
    '  wire spare;',
    '  assign y = `MIX(a, b) + BIAS + c;',
    'endmodule',
    'module pasted(input a, b, c, output z);',
    '`include "body.svh"',
    'endmodule',
    'module reader(link bus, output y);',
    '  assign y = ^bus.data;',
    'endmodule',
  ),
  'top.sv': lines(
    '`include "sizes.svh"',
    'module first(input clock, a, b, c, output reg y, output z);',
    '  always @(posedge clock) y <= a & b | a & c;',
    '`ifdef FAST',
    '  assign z = a;',
    '`else',
    '  assign z = kinds::both(a, b);',
    '`endif',
    'endmodule',
    '// The middle',
    'module middle(input [`WIDTH-1:0] a, b, output [`WIDTH-1:0] y, output reg held);',
    '  wire [`WIDTH-1:0] sum;',
    '  leaf #(.N(`WIDTH)) inner(.a(a), .b(b), .y(sum));',
    '  assign y = sum + kinds::STEP;',
    '  always @* if (a[0]) held = b[1];',
    'endmodule',
    'module linked(input [1:0] a, output y);',
    '  link bus();',
    '  assign bus.data = a;',
    '  reader inner(bus, y);',
    'endmodule',
    'module top(input clock, input [3:0] a, b, output [3:0] y, output p, q, r, s);',
    '  first one(clock, a[0], q, b[1], p, r);',
    '  middle two(.a(a), .b(b), .y(y), .held(s));',
    '  pasted three(a[1], b[2], p, q);',
    'endmodule',
  ),
};
type Texts = typeof design;

const swaps = [
  ['&', '|'],
  ['|', '^'],
  ['1', '2'],
  ['2', '3'],
  ['4', '5'],
  [' a', ' b'],
  ['p, q)', 'r, q)'],
  ['@(posedge clock)', '@*'],
  [';', ''],
  [';', '; // note'],
  [';', '; /*'],
  ['\n', '\n\n  '],
  ['\n', '\n`define FAST\n'],
  ['\n', '\n`undef WIDTH\n'],
  ['\n', '\n`default_nettype none\n'],
  ['\n', '\n`ifdef FAST\n'],
  ['\n', '\n// synopsys translate_off\n'],
  ['\n', '\nwire spare;\n'],
  ['\n', '\nwire [7:0] line = `__LINE__;\n'],
  ['\n', '\nendmodule module added(input a, output y);\n'],
  ['wire', '(* keep *) wire'],
  ['endmodule', ''],
  ['leaf', 'leaves'],
  ['first', 'middle'],
  ['input', 'output'],
  ['assign y', 'assign lost.y'],
  ['wire spare;', 'wire spare; wire spare;'],
];

function edited(text: string, random: Random): string {
  const [from, to] = swaps[random.below(swaps.length)];
  const pieces = text.split(from);
  if (pieces.length === 1) return `\n${text}`;
  const cut = 1 + random.below(pieces.length - 1);
  return pieces.slice(0, cut).join(from) + to + pieces.slice(cut).join(from);
}

function open(at, texts: Record<string, string>) {
  const workspace = new Workspace();
  workspace.setFolders([at()]);
  for (const [name, text] of Object.entries(texts)) workspace.edit(at(name), text);
  return workspace;
}

/** All that the front end says of a file. A span into an old version of a file fails the test. */
async function resultsOf(workspace: Workspace, file: string, withSites: boolean) {
  const snapshot = workspace.snapshotOf(file);
  const findings = await allFindings(snapshot);
  const tops = snapshot.definitions.filter(hasLogic).map((each) => snapshot.elaborate(each));
  const modules = tops.flatMap(hierarchyOf).map((module) => {
    const { name, span, nameSpan, role, uses, parameters } = module.definition;
    const { circuit, origins } = lowerOwn(module, snapshot.project);
    return {
      ...module,
      definition: { name, span, nameSpan, role, uses, parameters },
      children: [...module.children].map(([node, child]) => [node, child.definition.span]),
      literals: literalsByStatement(module),
      lowered: [circuit, origins],
      sites: withSites && module.statements.map((each) => each.sites().map(({ span }) => span)),
      parameters: withSites && snapshot.variants.parametersOf(module),
    };
  });
  const { inactive, findings: ofParsing } = snapshot.files[0];
  return JSON.stringify({ findings, modules, inactive, ofParsing }, (key, value) => {
    if (key === 'file') return value === workspace.store.find(value.path) ? value.path : 'OLD';
    if (value === null || typeof value !== 'object' || Array.isArray(value)) return value;
    if (ArrayBuffer.isView(value)) return (value as Int32Array).join();
    if ('file' in value) return { file: value.file, start: value.start, end: value.end };
    return Object.fromEntries(
      Object.entries(value).sort(([one], [other]) => (one < other ? -1 : 1)),
    );
  });
}

const seeds = Array.from({ length: 4 }, (_, seed) => seed);

test.each(seeds)('edits give the results of a cold start (seed %i)', async (seed) => {
  const random = new Random(seed + 1);
  const at = folderWith();
  const workspace = open(at, design);
  const history: Texts[] = [design];
  const names = [...Object.keys(design), 'top.sv', 'top.sv', 'top.sv', 'leaf.sv'];
  for (let step = 0; step < 12; step++) {
    const name = names[random.below(names.length)];
    const last = history.at(-1)!;
    if (step > 0 && history.length > 1 && random.below(3) === 0) history.pop();
    else if (step > 0) history.push({ ...last, [name]: edited(last[name], random) });
    const texts = history.at(-1)!;
    for (const [each, text] of Object.entries(texts)) workspace.edit(at(each), text);
    for (const file of ['top.sv', 'leaf.sv'].map(at)) {
      const withSites = random.below(2) === 0;
      const warm = await resultsOf(workspace, file, withSites);
      const cold = await resultsOf(open(at, texts), file, withSites);
      if (warm !== cold) expect(JSON.parse(warm)).toEqual(JSON.parse(cold));
      expect(warm).not.toContain('"OLD"');
    }
    const snapshot = workspace.snapshotOf(at('top.sv'));
    for (const { netlist } of snapshot.definitions.map((each) => snapshot.elaborate(each))) {
      if (!mayLoop(netlist)) expect(lower(netlist).loops).toEqual([]);
    }
  }
});

test('a module follows the `default_nettype` above it', async () => {
  const at = folderWith();
  const text = 'module m(input a, output y); assign between = a; assign y = between; endmodule';
  const workspace = open(at, {});
  const errorsWith = async (type: string) => {
    workspace.edit(at('m.v'), lines(`\`default_nettype ${type}`, text));
    const findings = await allFindings(workspace.snapshotOf(at('m.v')));
    return findings.filter(({ severity }) => severity === 'error').length;
  };
  expect(await errorsWith('wire')).toBe(0);
  expect(await errorsWith('none')).toBeGreaterThan(0);
  expect(await errorsWith('wire')).toBe(0);
});

/** How many modules an edit elaborates, and which it lowers. */
async function workOf(name: string, from: string, to: string) {
  const at = folderWith();
  const texts = {
    ...design,
    'top.sv': design['top.sv'].replace(/module linked[^]*?endmodule/, ''),
  };
  const workspace = open(at, texts);
  const lowerings = async () => {
    const snapshot = workspace.snapshotOf(at('top.sv'));
    await allFindings(snapshot);
    const top = snapshot.elaborate(snapshot.definitions.at(-1)!);
    literalsByStatement(top);
    return hierarchyOf(top).map((module) => lowerOwn(module, snapshot.project));
  };
  const before = await lowerings();
  workspace.memory.elaborations = 0;
  expect(texts[name]).toContain(from);
  workspace.edit(at(name), texts[name].replace(from, to));
  const lowered = (await lowerings()).filter((lowering) => !before.includes(lowering));
  return [workspace.memory.elaborations, lowered.map(({ flat }) => flat.module.name)];
}

test.each([
  ['a comment between modules', 'top.sv', 'The middle', 'The\n// middle', 0, []],
  ['a comment in a module', 'top.sv', 'p, q);', 'p, q); // note', 1, []],
  ['the top', 'top.sv', 'three(a[1]', 'three(a[2]', 1, ['top']],
  ['the first module', 'top.sv', 'a & c;', 'a &\n ~c;', 2, ['first']],
  ['a child in another file', 'leaf.sv', '+ c', '- c', 3, ['leaf']],
  ['an included body', 'body.svh', '|', '^', 2, ['pasted']],
  ['a package', 'kinds.sv', 'STEP = 1', 'STEP = 2', 3, ['middle']],
])('an edit to %s costs only what it affects', async (_, name, from, to, count, lowered) => {
  expect(await workOf(name, from, to)).toEqual([count, lowered]);
});

test('a module with an error is used again, and its finding follows it', async () => {
  const at = folderWith();
  const text = 'module faulty(input a, output y); assign y = a & lost; endmodule';
  const workspace = open(at, { 'a.v': text });
  const [before] = await allFindings(workspace.snapshotOf(at('a.v')));
  workspace.edit(at('a.v'), `\n\n${text}`);
  const [after] = await allFindings(workspace.snapshotOf(at('a.v')));
  expect([after.code, after.span.start]).toEqual(['undeclared', before.span.start + 2]);
  expect(workspace.memory.elaborations).toBe(1);
});

const netlist = lines(
  ...['.model top', '.inputs a b', '.outputs y', '.subckt both a=a b=b y=n'],
  ...['.subckt any a=n b=b y=y', '.end'],
  ...['.model both', '.inputs a b', '.outputs y', '.names a b y', '11 1', '.end'],
  ...['.model any', '.inputs a b', '.outputs y', '.names a b y', '1- 1', '-1 1', '.end'],
);

test.each([
  ['the top', 'a=n b=b', 'a=n  b=a', 1],
  ['a child', '11 1', '10 1\n01 1', 2],
  ['the name of a child', '.model any', '.model some', 2],
  ['a comment between models', '.model both', '# note\n.model both', 0],
])('an edit to %s in BLIF elaborates only the models it affects', async (_, from, to, count) => {
  const at = folderWith();
  const workspace = open(at, { 'a.blif': netlist });
  await resultsOf(workspace, at('a.blif'), false);
  workspace.memory.elaborations = 0;
  const text = netlist.replace(from, to);
  workspace.edit(at('a.blif'), text);
  await resultsOf(workspace, at('a.blif'), false);
  expect(workspace.memory.elaborations).toBe(count);
  expect(await resultsOf(workspace, at('a.blif'), true)).toBe(
    await resultsOf(open(at, { 'a.blif': text }), at('a.blif'), true),
  );
});

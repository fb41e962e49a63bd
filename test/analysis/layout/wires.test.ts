import { expect, test } from 'vitest';
import { figuresOf, type ModuleFigures } from '../../../analysis/figures/module-figures';
import { layoutFindings } from '../../../analysis/layout/findings';
import { placeModule } from '../../../analysis/layout/place';
import { WireCosts } from '../../../analysis/layout/wire-costs';
import { openFiles, topOfRun } from '../../../analysis/open-files';
import { inPlace } from '../../../analysis/threads/executor';
import { Budget } from '../../../engine/budget';
import { estimate } from '../../../engine/layout/estimates/estimate';
import type { WiredTiming } from '../../../engine/layout/estimates/wired-timing';
import { netlistOfMapped } from '../../../engine/layout/mapped-netlist';
import { Random } from '../../../engine/random';
import { lineOf } from '../../../language/source';
import { lines, randomModel } from '../designs';
import { figuresFor, folderWith } from '../scratch';
import { pointsIn } from '../../engine/layout/netlists';

const core = {
  left: 0,
  bottom: 0,
  rows: 20,
  rowHeight: 10,
  sites: 1000,
  siteWidth: 1,
  blockages: [],
};

/** Along one row. A pad is known by its port's name, and a cell by the line that pays for it. */
function placed(
  { costs, module }: ModuleFigures,
  placeOf: (key: string | number) => number,
  trackShare = 1,
) {
  const { mapped, library } = costs.mapping;
  const netlist = netlistOfMapped(mapped, library);
  const lineOfCell = (node: number) =>
    node < 0 ? 0 : lineOf(module.statements[costs.statementOf(node)].span);
  const x = Float64Array.of(
    ...Array.from(costs.payers, (node) => placeOf(lineOfCell(node))),
    ...Array.from(netlist.padPorts, (port) => placeOf(module.netlist.ports[port]?.name ?? 'box')),
  );
  const problem = pointsIn(core, netlist.graph);
  const placement = { x, y: x.map(() => 20) };
  const estimates = estimate(
    { problem, placement, technology: { trackShare }, circuit: { mapped, library, netlist } },
    new Budget(),
  );
  const wires = new WireCosts(costs, netlist, estimates.netLengths);
  const findings = (file?) => layoutFindings({ costs, netlist, problem, estimates }, file);
  const lengthOf = (name: string) =>
    wires.lengthOf(module.signals.find((signal) => signal.name === name)!.bits);
  return { estimates, wires, findings, lengthOf };
}

const small = lines(
  'module top(input clock, a, b, c, d, output y, through, output reg q);',
  '  wire t = a ^ b;',
  '  assign y = ~(t & c);',
  '  always @(posedge clock) q <= t;',
  "  wire [2:0] twice = {t, t, 1'b0};",
  '  wire boxed; unknown box(.i(y), .j(twice), .o(boxed));',
  '  assign through = d;',
  'endmodule',
);
const places = {
  a: 0,
  b: 3,
  2: 10,
  c: 15,
  3: 30,
  y: 70,
  box: 100,
  5: 100,
  1: 20,
  4: 20,
  q: 27,
  d: 1,
  through: 12,
  clock: 999,
};

test("a net is charged to its driver's line, and an input's to its first reader's", async () => {
  const figures = await figuresFor({ 'a.v': small });
  const { wires, estimates } = placed(figures, (key) => places[key]);
  const onLine = (line: number) =>
    wires.byStatement
      .filter((_, index) => lineOf(figures.module.statements[index].span) === line)
      .reduce((sum, length) => sum + length, 0);
  expect([onLine(2), onLine(3), onLine(1) + onLine(4), onLine(5)]).toEqual([
    10 + 7 + 90,
    15 + 70,
    7,
    0,
  ]);
  expect(onLine(7) + wires.unclaimed).toBe(11);
  expect(estimates.steiner).toBe(107 + 85 + 7 + 11);
});

test("a signal has its net's length, and a clock has none", async () => {
  const { lengthOf } = placed(await figuresFor({ 'a.v': small }), (key) => places[key]);
  expect(['a', 't', 'y', 'q', 'through'].map((name) => lengthOf(name)?.total)).toEqual([
    10, 90, 70, 7, 11,
  ]);
  expect(lengthOf('twice')).toEqual({ total: 90, longest: 90, wiredBits: 2 });
  expect(lengthOf('clock')).toBeUndefined();
});

test('a value inside a cell has no wire, and a complement has its own', async () => {
  const text = lines(
    'module top(input a, b, c, output y, n);',
    '  wire both = a & b;',
    '  assign y = ~(both | c);',
    '  assign n = ~c;',
    'endmodule',
  );
  const at = { a: 0, b: 0, c: 1, 2: 10, 3: 10, y: 10, 4: 20, n: 120 };
  const { lengthOf } = placed(await figuresFor({ 'a.v': text }), (key) => at[key]);
  expect(['both', 'c', 'n'].map((name) => lengthOf(name)?.total)).toEqual([undefined, 19, 100]);
});

test.for([1, 2, 3])('the lines of random model %i add up to its wirelength', async (seed) => {
  const random = new Random(seed);
  const { wires, estimates } = placed(
    await figuresFor({ 'a.blif': randomModel(seed, 80) }, 'random'),
    () => random.below(1000),
  );
  expect(wires.byStatement.reduce((sum, length) => sum + length) + wires.unclaimed).toBe(
    estimates.steiner,
  );
  expect(wires.unclaimed).toBeLessThan(0.1 * estimates.steiner);
});

const told = (findings) => findings.map(({ code, span }) => `${lineOf(span)} ${code}`);

test('a long wire is told on the critical path, and not beside it', async () => {
  const text = lines(
    'module top(input a, b, c, d, e, f, output y, z);',
    '  wire t = a ^ b;',
    '  assign y = t ^ c ^ d;',
    '  assign z = ~(e & f);',
    'endmodule',
  );
  const figures = await figuresFor({ 'a.v': text });
  const withFar = (...far: unknown[]) =>
    placed(figures, (key) => (far.includes(key) ? 900 : 0)).findings();
  expect(withFar()).toEqual([]);
  expect(withFar('z')).toEqual([]);
  expect(told(withFar(2, 'a', 'b'))).toEqual(['2 long-wire']);
  expect(lineOf(withFar(2, 'a', 'b')[0].related![0].span)).toBe(3);
  expect(withFar(2, 'a', 'b')[0].message).toMatch(
    /^The critical path from '[ab]' to 'y' takes [\d.]+ ns; a wire of this line spans 900 µm and adds 0\.18\d ns$/,
  );
});

test('a net that is long for the sake of its other readers is no long wire', async () => {
  const figures = await figuresFor({
    'a.v': lines(
      'module top(input a, b, c, d, e, f, g, output y, t);',
      '  assign t = a ^ b;',
      '  assign y = ((t ^ c) & d ^ e) & f ^ g;',
      'endmodule',
    ),
  });
  const withReaderAt = (place: number) =>
    placed(figures, (key) => ({ a: 0, b: 0, 2: 0, t: 4000 })[key] ?? place).findings();
  expect(told(withReaderAt(4000))).toEqual(['2 long-wire']);
  expect(withReaderAt(250)).toEqual([]);
});

test('weights from slack take a good part of what wires add to the delay', async () => {
  const file = folderWith({
    'a.v': lines(
      'module top(input clock, push, input [3:0] at, input [7:0] d, output [7:0] q);',
      '  reg [7:0] words [0:15];',
      '  always @(posedge clock) if (push) words[at] <= d;',
      '  assign q = words[at] + d;',
      'endmodule',
    ),
  })('a.v');
  const added = async (timingDriven: boolean) => {
    const snapshot = openFiles([file], { effort: 'fast', layoutChoices: { timingDriven } });
    const figures = await figuresOf(snapshot, topOfRun(snapshot).definition, inPlace);
    const { timing } = (await placeModule(figures, inPlace)).estimates;
    return (timing as WiredTiming).delay - figures.delay;
  };
  const [plain, driven] = [await added(false), await added(true)];
  expect(driven).toBeLessThan(0.9 * plain);
});

test("congestion is told on the line whose wires cross the region, or on that line's instance", async () => {
  const figures = await figuresFor({
    'top.v': lines(
      'module top(input [159:0] a, input b, output [159:0] y, output z);',
      '  assign z = ~b;',
      '  wide bus(a, y);',
      'endmodule',
    ),
    'wide.v': lines('module wide(input [159:0] a, output [159:0] y); assign y = ~a; endmodule'),
  });
  const across = (length: number) =>
    placed(figures, (key) => (key === 'y' || key === 'z' ? length : 0), 0.5);
  // Of 161 wires, 112 go round on the four rows of tiles above, and 49 stay on 28 tracks.
  expect(across(10).findings()).toEqual([]);
  const { findings } = across(200);
  expect(told(findings())).toEqual(['1 congestion']);
  expect(findings()[0].message).toMatch(
    /^A region of 240 × 40 µm needs up to 175% of its tracks; 99% of the wire there is this line's$/,
  );
  expect(told(findings(figures.module.definition.nameSpan.file))).toEqual(['3 congestion']);
});

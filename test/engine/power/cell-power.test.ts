import { expect, test } from 'vitest';
import type { Library } from '../../../engine/library/library';
import { estimatePower } from '../../../engine/power/cell-power';
import { readLiberty } from '../../../language/formats/liberty/reader';
import { SourceFile } from '../../../language/source';
import { parseLibrary } from '../mapping/circuits';
import { type Cell, netlistOf } from '../timing/netlists';
import { synthesizeVerilog } from './designs';

const energy = (
  attributes: string,
  rise: number,
  fall: number,
) => `internal_power () { ${attributes}
  rise_power (scalar) { values ("${rise}"); } fall_power (scalar) { values ("${fall}"); } }`;
const input = (name: string, body = '') =>
  `pin (${name}) { direction : input; capacitance : 0.01; ${body} }`;
const output = (formula: string, body = '') =>
  `pin (Y) { direction : output; function : "${formula}"; ${body} }`;

function liberty(cells: string): Library {
  const text = `library (test) { nom_voltage : 2; leakage_power_unit : "1nW";
    capacitive_load_unit (1, pf); ${cells} }`;
  const { libraries, findings } = readLiberty(new SourceFile('test.lib', text));
  expect(findings).toEqual([]);
  return libraries[0];
}

const library = liberty(`
  cell (nand) { cell_leakage_power : 10;
    leakage_power () { when : "A & B"; value : 40; }
    leakage_power () { when : "!A & !B"; value : 2; }
    ${input('A', energy('when : "!B";', 0.1, 0.3))} ${input('B')}
    ${output('!(A & B)', energy('related_pin : A;', 1, 3) + energy('related_pin : B;', 5, 7))} }
  cell (xor) { ${input('A')} ${input('B')}
    ${output('A ^ B', energy('related_pin : A; when : "B";', 4, 4) + energy('related_pin : A;', 1, 1))} }
  cell (ff) { ff (S, SN) { next_state : D; clocked_on : C; }
    leakage_power () { when : "Y"; value : 8; }
    ${input('D')} ${input('C', energy('', 0.2, 0.4))}
    ${output('S', energy('related_pin : C;', 2, 2))} }`);

/** Each net from 2 on has a probability and toggles. */
function powerOf(cells: Cell[], nets: number[][], of = library) {
  const all = [[0, 0], [1, 0], ...nets];
  const [probabilities, toggles] = [0, 1].map((at) => Float64Array.from(all, (net) => net[at]));
  const options = { frequency: 100, constraints: { clocks: [], outputLoad: 0.05 } };
  return estimatePower(
    netlistOf(of, cells, [all.length - 1]),
    of,
    { probabilities, toggles },
    options,
  );
}

const [A, B, Y] = [
  [0.5, 0.4],
  [0.25, 0.1],
  [0.875, 0.12],
];

test("a gate's power is what its tables and its load give", () => {
  const { kind, unit, totals } = powerOf([['nand', 2, 3, 4]], [A, B, Y]);
  expect([kind, unit]).toEqual(['power', 'µW']);
  expect(totals.switching).toBeCloseTo(0.5 * 0.05 * 4 * 0.12 * 100, 9);
  // A causes 0.4 × 0.25 of the edges for each 0.1 × 0.5 of B's, and also spends while B is 0.
  expect(totals.internal).toBeCloseTo(
    100 * (0.12 * ((2 / 3) * 2 + (1 / 3) * 6) + 0.4 * 0.75 * 0.2),
    9,
  );
  expect(totals.leakage).toBeCloseTo((0.125 * 40 + 0.375 * 2 + 0.5 * 10) / 1000, 9);
  expect(totals.total).toBeCloseTo(totals.switching + totals.internal + totals.leakage, 9);
});

test('a table without a condition holds in the other states', () => {
  const { internal } = powerOf([['xor', 2, 3, 4]], [A, B, Y]);
  expect(internal[0]).toBeCloseTo(100 * 0.12 * (0.25 * 4 + 0.75 * 1), 9);
});

test('a flip-flop spends at each edge of its clock, and leaks by what it holds', () => {
  const { internal, leakage } = powerOf([['ff', 2, 3, 4]], [A, [0.5, 2], Y]);
  expect(internal[0]).toBeCloseTo(100 * (0.2 + 0.4 + 0.12 * 2), 9);
  expect(leakage[0]).toBeCloseTo((0.875 * 8) / 1000, 9);
});

const CHAIN: Cell[] = [
  ['nand', 2, 3, 4],
  ['nand', 4, 4, 5],
];

test('a Liberty library without power gives switched capacitance', () => {
  const bare = liberty(`cell (nand) { ${input('A')} ${input('B')} ${output('!(A & B)')} }`);
  const { kind, unit, switching, totals } = powerOf(CHAIN, [A, B, Y, Y], bare);
  expect([kind, unit, totals.internal, totals.leakage]).toEqual(['capacitance', 'fF', 0, 0]);
  expect(switching[0]).toBeCloseTo(10 * (0.4 + 0.1) + 20 * 0.12, 9);
  expect(switching[1]).toBeCloseTo(50 * 0.12, 9);
});

test('a genlib gives it in its own loads', () => {
  const genlib = parseLibrary('GATE nand 1 Y=!(a*b); PIN * INV 3 9 1 0 1 0');
  const { unit, switching } = powerOf(CHAIN, [A, B, Y, Y], genlib);
  expect(unit).toBe('loads');
  expect(switching[0]).toBeCloseTo(3 * (0.4 + 0.1) + 6 * 0.12, 9);
});

test('each pin of a LUT is one load', async () => {
  const text = 'module top(input [6:0] a, output y); assign y = ^a; endmodule';
  const { mapped, library: luts } = await synthesizeVerilog(text, { lut: 4 });
  const halves = new Float64Array(mapped.netCount).fill(0.5);
  const activity = { probabilities: halves, toggles: halves };
  const { unit, totals } = estimatePower(mapped, luts, activity, { frequency: 100 });
  expect([unit, totals.total]).toEqual(['loads', 8 * 0.5]);
});

test('the drivers of one net share its switching', () => {
  const driver: Cell = ['nand', 2, 3, 4];
  const alone = powerOf([driver], [A, B, Y]).totals.switching;
  const { switching } = powerOf([driver, driver], [A, B, Y]);
  expect([...switching]).toEqual([expect.closeTo(alone / 2, 9), expect.closeTo(alone / 2, 9)]);
});

test('a pin switches the mean of its rising and its falling capacitance', () => {
  const uneven = input('A', 'rise_capacitance : 0.01; fall_capacitance : 0.03;');
  const bare = liberty(`cell (nand) { ${uneven} ${input('B')} ${output('!(A & B)')} }`);
  const { switching } = powerOf(CHAIN, [[0.5, 0], [0.5, 0], Y, Y], bare);
  expect(switching[0]).toBeCloseTo((20 + 10) * 0.12, 9);
});

import { expect, test } from 'vitest';
import type { Formula } from '../../../engine/boolean/formula';
import { formatTable, tableOfFormula } from '../../../engine/boolean/truth-table';
import { lookUp } from '../../../engine/library/table';
import { readLiberty } from '../../../language/formats/liberty/reader';
import { SourceFile } from '../../../language/source';
import { libertyCell, libertyText, parseLiberty } from './liberty-texts';

const table = (formula: Formula, variables = 3) => formatTable(tableOfFormula(formula, variables));

test.each([
  ['A+B*C', '0xea'],
  ['A|B&C', '0xea'],
  ['A || B && C', '0xea'],
  ['A B + C', '0xf8'],
  ["A(B+C)'", '0x02'],
  ["!A' !!B C", '0x80'],
  ['A !B', '0x22'],
  ['A^B*C', '0x60'],
  ['A \\\n & \\"B\\"', '0x88'],
  ['0', '0x00'],
  ['1', '0xff'],
])('reads the function %j', (formula, expected) => {
  const [cell] = parseLiberty(libertyCell('g', 1, 'A B C', { Y: formula })).cells;
  expect(table(cell.outputs[0].formula)).toBe(expected);
});

const timed = `
  time_unit : "10ps" // no semicolon
  capacitive_load_unit (1, ff)
  leakage_power_unit : 1uW; voltage_unit : "1V"; nom_voltage : 1.2;
  default_input_pin_cap : 7; vih : 0.7 * VDD;
  wire_load (w) { capacitance : 2; slope : 3; fanout_length (2, 9); fanout_length (1, 5); }
  default_wire_load : w;
  cell ("g") {
    cell_leakage_power : 2e-3; leakage_power () { when : "!A"; value : 0.004; }
    pin (A) { direction : "input"; capacitance : 2; fall_capacitance : 4 /* ff */ ; }
    pin (E) { direction : input }
    pin (Y) { direction : output; function : A'; three_state : "!E"; max_capacitance : 50;
      timing () { related_pin : "A";
        cell_rise (loadFirst) { index_2 ("10, 20"); values ("1, 2", /* c */ \\\r
          "3, 4", "5, +.6E1"); }
        rise_transition (scalar) { values ("-7"); }
      }
      timing () { related_pin : E; timing_type : three_state_enable; timing_sense : positive_unate;
        intrinsic_fall : 100; fall_resistance : 1; }
      internal_power () { related_pin : "A E"; power (scalar) { values (500); } }
    }
  }
  lu_table_template (loadFirst) {
    variable_1 : total_output_net_capacitance; variable_2 : input_net_transition;
    index_1 ("1, 2, 3"); index_2 ("1000, 1001");
  }`;

test('reads figures into ns, pF, nW and pJ, with tables over slew and then load', () => {
  const { cells, voltage, wireLoad } = parseLiberty(timed);
  const [{ inputs, outputs, leakage, stateLeakages }] = cells;
  const [{ arcs, enable, maxCapacitance, energies }] = outputs;
  const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 9));
  const capacitances = inputs.flatMap((pin) => [pin.riseCapacitance, pin.fallCapacitance]);
  expect([...capacitances, maxCapacitance]).toEqual(near(0.002, 0.004, 0.007, 0.007, 0.05));
  expect([voltage, leakage, stateLeakages![0].leakage]).toEqual(near(1.2, 2, 4));
  expect(wireLoad).toMatchObject({
    capacitance: 0.002,
    fanouts: [1, 2],
    lengths: [5, 9],
    slope: 3,
  });
  expect(table(enable!, 2)).toBe('0xc');
  expect(arcs).toMatchObject([
    { input: 0, kind: 'combinational', sense: 'negative', fall: undefined },
    { input: 1, kind: 'enable', sense: 'positive', rise: undefined },
  ]);
  expect(arcs[0].rise).toEqual({
    delay: {
      rows: near(0.1, 0.2),
      columns: near(0.001, 0.002, 0.003),
      values: near(0.01, 0.03, 0.05, 0.02, 0.04, 0.06),
    },
    slew: { rows: [0], columns: [0], values: near(-0.07) },
  });
  expect(lookUp(arcs[1].fall!.delay, 0, 0.005)).toBeCloseTo(1.05);
  expect(energies!.map(({ input, fall }) => [input, fall!.values])).toEqual([
    [0, [0.5]],
    [1, [0.5]],
  ]);
});

test('energy is in units of capacitance times the square of the voltage', () => {
  const { cells, voltage } = parseLiberty(timed.replace('"1V"', '"100mV"'));
  expect(voltage).toBeCloseTo(0.12, 9);
  expect(cells[0].outputs[0].energies![0].fall!.values[0]).toBeCloseTo(0.005, 9);
});

test('indexes with the same text are each in their own unit', () => {
  const same = timed.replace('index_2 ("10, 20")', 'index_1 ("1, 2"); index_2 ("1, 2")');
  const { cells } = parseLiberty(same.replace(', "5, +.6E1"', ''));
  const { rows, columns } = cells[0].outputs[0].arcs[0].rise!.delay;
  expect([rows[1], columns[1]]).toEqual([expect.closeTo(0.02, 9), expect.closeTo(0.002, 9)]);
});

const withTiming = (timing: string) => `cell (g) { pin (A) { direction : input; }
  pin (Y) { direction : output; function : A; timing () { related_pin : A; ${timing} } } }`;

test('a propagation time and the transition add up to the delay', () => {
  const { cells } = parseLiberty(
    'lu_table_template (slew) { variable_1 : input_net_transition; index_1 ("1, 2"); }',
    'lu_table_template (load) { variable_1 : total_output_net_capacitance; index_1 ("1, 2, 4"); }',
    withTiming(`rise_propagation (slew) { values ("10, 20"); }
      rise_transition (load) { values ("1, 2, 8"); }`),
  );
  const { delay } = cells[0].outputs[0].arcs[0].rise!;
  expect([lookUp(delay, 1.5, 3), lookUp(delay, 3, 0)]).toEqual([15 + 5, 30 + 0]);
});

test("the library's linear delays stand in for an arc's, unless it has tables", () => {
  const defaults = `default_intrinsic_rise : 5; default_intrinsic_fall : 2;
    default_output_pin_rise_res : 3; default_output_pin_fall_res : 4;`;
  const arcIn = (model: string) =>
    parseLiberty(`delay_model : ${model};`, defaults, withTiming('intrinsic_rise : 1;')).cells[0]
      .outputs[0].arcs[0];
  const { rise, fall } = arcIn('generic_cmos');
  expect([lookUp(rise!.delay, 0, 10), lookUp(fall!.delay, 0, 10)]).toEqual([31, 42]);
  expect(arcIn('table_lookup').fall).toBeUndefined();
});

test("the library's defaults stand in for a negative leakage and a wire load's figures", () => {
  const { cells, wireLoad } = parseLiberty(
    'default_cell_leakage_power : 4; default_wire_load_capacitance : 2; default_wire_load : w;',
    'wire_load (w) { fanout_length (1, 5); }',
    libertyCell('g', 1, 'A', { Y: 'A' }, 'cell_leakage_power : -1;'),
  );
  expect([cells[0].leakage, wireLoad!.capacitance]).toEqual([4, 2]);
});

test('an included file is refused at any depth', () => {
  expect(() => parseLiberty(withTiming('include_file (arc.lib);'))).toThrow('cannot include');
});

test('passes over the power until it is used, whatever its comments and strings hold', () => {
  const power = 'leakage_power () { /* } */ a : "}\\"{"; // {\n b () { c : 1/2; } when : "A"; }';
  const text = libertyText(
    libertyCell('g', 1, 'A', { Y: 'A' }, `${power} cell_leakage_power : 7;`),
  );
  const read = (withPower: boolean) =>
    readLiberty(new SourceFile('cells.lib', text), { withPower }).libraries[0].cells;
  expect(read(false)).toMatchObject([{ leakage: 7, stateLeakages: [{ leakage: 0 }] }]);
  expect(structuredClone(read(false))).toEqual(read(true));
  expect(read(true)).toMatchObject([{ leakage: 7, stateLeakages: [{ leakage: 0 }] }]);
});

test('reads a flip-flop, and not the one of its test cell', () => {
  const [{ storage, outputs, inputs }] = parseLiberty(
    libertyCell(
      'ff',
      9,
      'C R S',
      { Q: 'IQ', QN: 'IQN', P: '!Q' },
      `ff (IQ, IQN) { clocked_on : "(!C)"; next_state : "D IQN"; clear : "R'"; preset : S;
         clear_preset_var1 : H; clear_preset_var2 : H; }
       test_cell () { ff (IQ, IQN) { next_state : D; } }
       pin (D) { direction : input;
         timing () { related_pin : C; timing_type : hold_falling; intrinsic_rise : 9; }
         timing () { related_pin : C; timing_type : setup_falling; rise_constraint (scalar) { values ("2"); } }
       }`,
    ),
  ).cells;
  expect(storage).toMatchObject({
    kind: 'flipFlop',
    clock: { input: 0, inverted: true },
    reset: { input: 1, inverted: true },
    set: { input: 2, inverted: false },
    whileBoth: ['set', 'reset', 'set'],
  });
  const formulas = [storage!.nextState, ...outputs.map(({ formula }) => formula)];
  expect(formulas.map((formula) => table(formula, 5))).toEqual([
    '0x0000ff00',
    '0xffff0000',
    '0x0000ffff',
    '0x0000ffff',
  ]);
  expect(inputs[3].setups).toMatchObject([{ rise: { values: [2] }, fall: undefined }]);
});

test.each([
  ['dont_use : true;', 'is marked dont_use', true],
  ['is_level_shifter : "true";', 'is a level shifter', true],
  ['is_isolation_cell : true;', 'is an isolation cell', true],
  ['clock_gating_integrated_cell : latch_posedge;', 'is a clock gate', false],
  [
    'statetable ("A B", M) { table : "L L : - : L, \\\n H - : - : N"; }',
    'has a state table',
    false,
  ],
  ['bus (X) { pin (X[1:0]) { } }', 'has a bus', false],
  ['pin (P) { direction : inout; }', 'has a bidirectional pin', false],
  ['pin (Z) { direction : output; }', 'has an output without a function', false],
  [
    'pin (Z) { direction : output; function : "!Z"; }',
    'has an output that depends on itself',
    false,
  ],
  ['latch (I, J) { clear : A; preset : B; }', 'has no clock or no data', false],
  [
    'ff (I, J) { clocked_on : "A B"; next_state : A; }',
    'has logic before its clock, set or reset',
    false,
  ],
])('lists a cell with %j', (more, reason, isKept) => {
  const { cells, unused } = parseLiberty(libertyCell('g', 1, 'A B', { Y: 'A' }, more));
  expect(unused).toEqual([{ name: 'g', reason }]);
  expect(cells.map(({ dontUse }) => dontUse)).toEqual(isKept ? [true] : []);
});

const withTable = (text: string) =>
  libertyText(
    'lu_table_template (t) { variable_1 : input_net_transition; index_1 ("1, 2"); }',
    `cell (g) { pin (Y) { direction : output; function : 1; timing () {\n${text} } } }`,
  );
const withFunction = (text: string) =>
  libertyText(`cell (g) { pin (Y) { direction : output;\nfunction : "${text}"; } }`);

test.each([
  ['library (x) {\n cell (g) {\n', "2:2 The file ends before this group's '}'"],
  ['library (x) { }\n}', "2:1 Expected a name, since no group is open, found '}'"],
  ['cell (g) { }', "1:1 'cell' is outside the library group"],
  [libertyText('area 3;'), "2:6 Expected ':' or '(' after 'area', found '3'"],
  [libertyText('a : 1 b : 2;'), "2:9 Expected ';', found ':'"],
  [libertyText('cell (g { }'), "2:9 Expected ')', found '{'"],
  [libertyText('a : "x;', 'b : "y";'), '2:5 This string is not closed'],
  [libertyText('leakage_power () { a : "x;', 'b : "y"; }'), '2:24 This string is not closed'],
  ['library (x) {\ninternal_power () { a () {', "2:21 The file ends before this group's '}'"],
  [libertyText('/* x'), '2:1 This comment is not closed'],
  [libertyText('time_unit : "1pf";'), "2:1 '1pf' is no time_unit"],
  [
    libertyText('cell (g) { pin (Y) { direction : output; } area : big; }'),
    "2:51 Expected a number, found 'big'",
  ],
  [
    libertyText('cell (g) { pin (Y) { } }'),
    "2:12 A pin's direction must be input, output, inout or internal",
  ],
  [libertyText('cell (g) { }', 'cell (g) { }'), "3:1 The library already has a cell 'g'"],
  [withFunction('1 & B'), "3:17 The cell has no pin or state 'B'"],
  [withFunction('(1 + 0'), "3:19 Expected ')', found the end of the function"],
  [withFunction('1 ? 0'), "3:15 Expected an operator, found '?'"],
  [withTable('cell_rise (u) { }'), "4:1 The library has no lu_table_template 'u'"],
  [withTable('cell_rise (t) { values ("1"); }'), '4:17 The indexes call for 2 values, not 1'],
  [withTable('cell_rise (t) { values ("1, 2.3.4"); }'), "4:29 Expected a number, found '2.3.4'"],
  [withTable('cell_rise (t) { index_1 ("2, 1"); }'), '4:17 The points of index_1 must ascend'],
  ['a(){'.repeat(9999), "1:401 Groups are nested too deeply: the limit 'libraryDepth' is 100"],
])('locates a fault: %#', (text, expected) => {
  const source = new SourceFile('broken.lib', text);
  const messages = readLiberty(source).findings.map(({ span, message }) => {
    const { line, column } = source.positionAt(span.start);
    return `${line}:${column} ${message}`;
  });
  expect(messages).toEqual([expected]);
});

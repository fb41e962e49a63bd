import { expect, test } from 'vitest';
import type { Formula } from '../../../engine/boolean/formula';
import { formatTable, tableOfFormula } from '../../../engine/boolean/truth-table';
import { linearTable } from '../../../engine/library/table';
import { readGenlib } from '../../../language/formats/genlib';
import { SourceFile } from '../../../language/source';
import { parseLibrary } from '../../engine/mapping/circuits';

const PINS = 'PIN * UNKNOWN 1 999 1 0 1 0';
const table = (formula: Formula, variables = 3) => formatTable(tableOfFormula(formula, variables));

function faultsIn(text: string) {
  const source = new SourceFile('broken.genlib', text);
  const { library, findings } = readGenlib(source);
  const messages = findings.map(({ span, severity, code, message }) => {
    const { line, column } = source.positionAt(span.start);
    return `${line}:${column} ${severity} ${code}: ${message}`;
  });
  return { cells: library.cells.map(({ name }) => name), messages };
}

test('reads a gate, with comments, CRLF, quotes and names that start with a digit', () => {
  const text = `# x\r\nGATE "(a b)'" 2.5 O = !1A * 2B;PIN 2B NONINV .5 9 1 2e-1 3 4 # y\r\nPIN 1A INV 2 9 5 6 7 8\r\n`;
  const { library, findings } = readGenlib(new SourceFile('C:\\cells\\mine.genlib', text));
  expect([library.name, findings]).toEqual(['mine', []]);
  const [{ outputs, ...cell }] = library.cells;
  expect(cell).toMatchObject({
    name: "(a b)'",
    quoted: true,
    area: 2.5,
    inputs: [
      { name: '2B', capacitance: 0.5 },
      { name: '1A', capacitance: 2 },
    ],
  });
  expect(table(outputs[0].formula, 2)).toBe('0x2');
  expect(outputs[0].arcs).toMatchObject([
    {
      input: 0,
      sense: 'positive',
      rise: { delay: linearTable(1, 0.2) },
      fall: { delay: linearTable(3, 4) },
    },
    {
      input: 1,
      sense: 'negative',
      rise: { delay: linearTable(5, 6) },
      fall: { delay: linearTable(7, 8) },
    },
  ]);
});

test.each([
  ['a+b*c', '0xea'],
  ['a|b&c', '0xea'],
  ['a b + c', '0xf8'],
  ["a(b+c)'", '0x02'],
  ["!a' * !!b * c", '0x80'],
  ['a^b*c', '0x6a'],
  ['CONST0', '0x00'],
  ['CONST1', '0xff'],
])('reads the function %s', (formula, expected) => {
  const [cell] = parseLibrary(`GATE g 1 Y=${formula}; ${PINS}`).cells;
  expect(table(cell.outputs[0].formula)).toBe(expected);
});

test('takes a repeated name as another form, or as a further output', () => {
  const { cells } = parseLibrary(`
    GATE half 5 S=a*!b+!a*b; ${PINS}
    GATE half 5 S=!(b*a+!a*!b); ${PINS}
    GATE half 5 B=b*!a; ${PINS}`);
  expect(cells).toHaveLength(1);
  expect(cells[0].outputs.map(({ name, formula }) => `${name} ${table(formula, 2)}`)).toEqual([
    'S 0x6',
    'B 0x4',
  ]);
  expect(cells[0].outputs[1].arcs.map(({ input }) => input)).toEqual([1, 0]);
});

test('reads a register whose next state depends on its stored bit', () => {
  const [{ inputs, outputs, storage }] = parseLibrary(`
    LATCH "ff" 9 Q=D*E+OLD*!E; ${PINS}
    SEQ Q OLD FALLING_EDGE
    CONTROL CLK 3 999 2 0 2 0
    CONSTRAINT D .2 .9
    CONSTRAINT E .3 .9`).cells;
  expect(inputs.map(({ name }) => name)).toEqual(['D', 'E', 'CLK']);
  expect(storage).toMatchObject({
    kind: 'flipFlop',
    clock: { input: 2, inverted: true },
  });
  expect(inputs.map(({ setups }) => setups?.[0].fall?.values[0])).toEqual([0.2, 0.3, undefined]);
  expect([table(storage!.nextState, 4), table(outputs[0].formula, 4)]).toEqual([
    '0xbb88',
    '0xff00',
  ]);
  expect(outputs[0].arcs).toMatchObject([
    { input: 2, kind: 'clock', rise: { delay: linearTable(2, 0) } },
  ]);
});

test.each([
  ['GATE g x Y=a;', "1:8 error syntax: Expected the area, a number, found 'x'"],
  ['GATE g -1 Y=a;', "1:6 error invalid: The area of 'g' is negative"],
  [`GATE g 1 Y=!a ${PINS}`, "1:14 error syntax: Expected ';', found 'PIN'"],
  ['GATE g 1 Y=(a+b;', "1:16 error syntax: Expected ')', found ';'"],
  ['GATE g 1 Y=a+;', "1:14 error syntax: Expected a pin's name, found ';'"],
  [
    'GATE g 1 Y=a; PIN a INV 1 9 1',
    "1:30 error syntax: Expected the rise delay per load, a number, found 'GATE'",
  ],
  [
    'GATE g 1 Y=a; PIN a UP 1 9 1 0 1 0',
    "1:21 error syntax: Expected one of INV, NONINV, UNKNOWN, found 'UP'",
  ],
  ['GATE g 1 Y=a*b; PIN a INV 1 9 1 0 1 0', "1:14 error invalid: 'b' has no PIN line in 'g'"],
  [`GATE g 1 Y=!Y; ${PINS}`, "1:10 error invalid: 'Y' is both an input and the output of 'g'"],
  [`LATCH g 1 Q=D; ${PINS}`, "1:43 error syntax: Expected 'SEQ', found 'GATE'"],
  ['library (x) {', "1:1 error syntax: Expected 'GATE' or 'LATCH', found 'library'"],
  ['\0\x01"\x02', "1:1 error syntax: Expected 'GATE' or 'LATCH', found other text"],
  [
    `GATE g 1 Y=${'('.repeat(9999)}`,
    "1:113 error limit: The function is nested too deeply: the limit 'cellFormulaDepth' is 100",
  ],
])('reports one fault and reads on: %#', (text, message) => {
  const faults = faultsIn(`${text}\nGATE next 1 Y=!a; ${PINS}`);
  expect(faults).toEqual({ cells: ['next'], messages: [message] });
});

test('lists a latch without a clock as unused', () => {
  const { cells, unused } = parseLibrary(`LATCH g 1 Q=S+P*!R; ${PINS} SEQ Q P ASYNCH`);
  expect([cells, unused]).toEqual([[], [{ name: 'g', reason: 'has no clock' }]]);
});

test('refuses two functions under one name', () => {
  expect(faultsIn(`GATE g 1 Y=a*b; ${PINS}\nGATE g 1 Y=a+b; ${PINS}`).messages).toEqual([
    "2:6 error invalid: 'g' is already a different cell",
  ]);
});

test('reports a file that is empty or cut short', () => {
  expect(faultsIn('# nothing\n').messages).toEqual([
    '1:1 error invalid: The library has no GATE or LATCH',
  ]);
  expect(faultsIn('GATE g 1\n').messages).toEqual([
    "1:9 error syntax: Expected the output's name, found the end of the file",
  ]);
});

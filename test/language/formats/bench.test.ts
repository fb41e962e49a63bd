import { expect, test } from 'vitest';
import { rename } from '../../../analysis/navigation/rename';
import { ONE, UNKNOWN, ZERO } from '../../../engine/netlist/netlist';
import { openMarked } from '../../analysis/navigation/marked-files';
import { read, truthTables } from '../blif/reading';

const readBench = (text: string) => read(text, { path: 'design.bench' });
const PORTS = 'INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(y)\n';

function tablesOf(text: string) {
  const { module, findings } = readBench(text);
  expect(findings).toEqual([]);
  return truthTables(module.netlist);
}

test.each([
  ['AND(a, b, c)', '00000001'],
  ['NAND(a, b)', '11101110'],
  ['NAND(a)', '10101010'],
  ['OR(a, b, c)', '01111111'],
  ['nor(a,b,c)', '10000000'],
  ['XOR(a, b, c)', '01101001'],
  ['Xnor ( a , b , c )', '10010110'],
  ['XOR(a, a)', '00000000'],
  ['NOT(b)', '11001100'],
  ['BUFF(c)', '00001111'],
  ['BUF(c) # a comment', '00001111'],
  ['MUX(a, b, c)', '00011011'],
  ['vdd', '11111111'],
  ['gnd', '00000000'],
  ['AND(a, vdd)', '01010101'],
  ['AND(a,\n  b\n)', '00010001'],
  ['LUT 0x2 ( a, b )', '01000100'],
  ['LUT 0x1 ( c )', '11110000'],
  ['LUT 0xE8 ( a, b, c )', '00010111'],
  ['LUT 0x2 ( a, b, c )', '01000000'],
  ['LUT 0x2000000000000001 ( a, b, c, c, c, c )', '10000100'],
])('y = %s', (gate, y) => expect(tablesOf(`${PORTS}y = ${gate}\n`)).toEqual({ y }));

test('lines may come in any order, and names may look like keywords', () => {
  const text = 'output = not(1.x[0])\r\n1.x[0]=and(gnd,INPUT)\r\noutput(output)\r\n';
  const ports = 'input(gnd)\r\nInput (INPUT)\r\nOUTPUT(gnd)\r\n\x1a';
  expect(tablesOf(text + ports)).toEqual({ output: '1110', gnd: '0101' });
});

test('only DFF0 and DFF1 have an initial value', () => {
  const text = 'p = DFF(a)\nq = dff0(p)\nr = DFF1(q)\ny = DFFRSE( r, gnd, gnd, gnd, gnd )';
  const { module, findings } = readBench(PORTS + text);
  expect(findings).toEqual([]);
  const initial = module.netlist.nodes.flatMap((node) => node.initial);
  expect(initial).toEqual([UNKNOWN, ZERO, ONE, UNKNOWN]);
});

test.each([
  ['y = AMD(a, b)', 'syntax', 'AMD'],
  ['y = AND(a b)', 'syntax', 'b'],
  ['y = AND(a,', 'syntax', ','],
  ['y = AND()', 'syntax', ')'],
  ['y = AND(a, b) c', 'syntax', 'c'],
  ['y AND(a, b)', 'syntax', 'AND'],
  ['y =', 'syntax', '='],
  ['= NOT(a)', 'syntax', '='],
  ['y = NOT(a, b)', 'invalid', 'y = NOT(a, b)'],
  ['y = LUT 8 (a, b)', 'syntax', '8'],
  ['y = LUT 0x18 (a, b)', 'invalid', '0x18'],
  [`y = LUT 0x1 (${'a,'.repeat(16)}a)`, 'limit', '0x1'],
  ['y = DFFRSE(a, b, gnd, gnd, gnd)', 'unsupported', 'b'],
  ['y = NOT(d)', 'undriven', 'd'],
  ['y = NOT(a)\nINPUT(a)', 'invalid', 'a'],
  ['y = NOT(a)\ny = NOT(b)', 'multiple-drivers', 'y = NOT(b)'],
])('%j has one finding, and the next line is still read', (lines, code, text) => {
  const { module, findings } = readBench(`${PORTS}${lines}\nz = NOT(c)\n`);
  const own = findings.filter((found) => code !== 'invalid' || found.code === code);
  expect(own).toMatchObject([{ code, text, line: 4 + lines.split('\n').length }]);
  expect(module.statements.flatMap(({ targets }) => targets)).toContain('z');
});

test('a signal is renamed everywhere, also on a broken line, but not to a taken name', () => {
  const text = 'INPUT(a)\nOUTPUT(«t»)\n«t» = NOT(a) # t\ny = AND(«<|>t», tt)\nw = OR(«t»,';
  const { navigator, offset, edited } = openMarked({ 'm.bench': text });
  expect(edited(rename(navigator, offset, 'z'))['m.bench']).toBe(text.replace(/«.*?»/g, 'z'));
  expect(() => rename(navigator, offset, 'a')).toThrow("'a'");
  expect(() => rename(navigator, offset, 'x(1)')).toThrow('not a name');
});

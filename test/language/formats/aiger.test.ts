import { describe, expect, test } from 'vitest';
import { andCount } from '../../../engine/netlist/aig';
import { lower } from '../../../engine/netlist/lower';
import { ONE, UNKNOWN, ZERO } from '../../../engine/netlist/netlist';
import { writerOf } from '../../../language/languages';
import { read, truthTables } from '../blif/reading';

const readAiger = (text: string) => read(text, { path: 'design.aig' });
const netlistOf = (text: string) => {
  const { module, findings } = readAiger(text);
  expect(findings).toEqual([]);
  return module.netlist;
};
const portsOf = (text: string) => netlistOf(text).ports.map(({ name }) => name);
const rewrite = (text: string, extension: string) =>
  Buffer.from(writerOf(extension).writeLogic(lower(netlistOf(text)))).toString('latin1');

const SYMBOLS = 'i0 x\ni1 y\no0 sum\no1 carry\n';
const ASCII_ADDER = `aag 7 2 0 2 3\n2\n4\n6\n12\n6 13 15\n12 2 4\n14 3 5\n${SYMBOLS}c\nany text\n`;
const BINARY_ADDER = `aig 5 2 0 2 3\n10\n6\n\x02\x02\x03\x02\x01\x02${SYMBOLS}`;

describe('reading', () => {
  test.each([
    ['gates in any order, with gaps', ASCII_ADDER],
    ['carriage returns and stray blanks', ASCII_ADDER.replaceAll('\n', ' \r\n')],
    ['the binary form', BINARY_ADDER],
    ["ABC's data after the c", `${BINARY_ADDER}cn\0\0\0\x04abc\0\n`],
  ])('%s', (_, text) => {
    expect(truthTables(netlistOf(text))).toEqual({ sum: '0110', carry: '0001' });
  });

  test('constants, inverters and an empty circuit', () => {
    const tables = truthTables(netlistOf('aag 1 1 0 4 0\n2\n0\n1\n2\n3\n'));
    expect(tables).toEqual({ po0: '00', po1: '11', po2: '01', po3: '10' });
    expect(portsOf('aig 0 0 0 0 0\n')).toEqual([]);
  });

  test('differences of several bytes', () => {
    const text = 'aig 201 200 0 1 1\n402\n\x02\x8e\x03';
    expect(rewrite(text, '.aag')).toContain('\n402 400 2\n');
    expect(rewrite(text, '.aig').startsWith(text)).toBe(true);
  });

  test.each(['aag 4 0 4 0 0\n2 3\n4 2 0\n6 4 1\n8 6 8\n', 'aig 4 0 4 0 0\n3\n2 0\n4 1\n6 8\n'])(
    'the resets of latches in %j',
    (text) => {
      expect(netlistOf(text).nodes[0].initial).toEqual([ZERO, ZERO, ONE, UNKNOWN]);
      expect(rewrite(text, '.aag')).toContain('\n2 3\n4 2\n6 4 1\n8 6 8\nl0 lo0\n');
    },
  );

  test('bad states are outputs', () => {
    const tables = truthTables(netlistOf('aag 1 1 0 1 0 1 0 0 0\n2\n2\n3\nb0 alarm\n'));
    expect(tables).toEqual({ po0: '01', alarm: '10' });
  });

  test('a deep chain written backwards is one node of the netlist', () => {
    const gates = 50_000;
    const lines = Array.from({ length: gates }, (_, gate) => {
      const literal = 2 * (gates + 2 - gate);
      return `${literal} ${literal - 1} 2\n`;
    });
    const header = `aag ${gates + 2} 2 0 1 ${gates}\n2\n4\n${2 * gates + 4}\n`;
    const netlist = netlistOf(header + lines.join(''));
    expect(netlist.nodes).toHaveLength(1);
    expect(andCount(lower(netlist).circuit.aig)).toBe(gates);
  });
});

describe('names', () => {
  test("without symbols they are ABC's", () => {
    expect(portsOf('aig 10 10 0 1 0\n2\n').slice(-2)).toEqual(['pi9', 'po0']);
    expect(portsOf('aig 11 11 0 0 0\ni1 b\n').slice(0, 3)).toEqual(['pi00', 'b', 'pi02']);
  });

  test('may hold blanks and UTF-8', () => {
    const text = 'aig 2 2 0 0 0\ni0 a b\ni1 \xc3\xa9\n';
    expect(portsOf(text)).toEqual(['a b', 'é']);
    expect(rewrite(text, '.aig').startsWith(text)).toBe(true);
  });

  test('are made to differ, unless an output is the input of its name', () => {
    const text = 'aig 3 3 0 2 0\n4\n5\ni1 pi0\ni2 pi0\no0 pi0\no1 pi0\n';
    expect(portsOf(text)).toEqual(['pi0_3', 'pi0', 'pi0_1', 'pi0', 'pi0_2']);
  });

  test("the module has the file's, or the one that it was written with", () => {
    expect(netlistOf(ASCII_ADDER).name).toBe('design');
    expect(netlistOf(`${BINARY_ADDER}c\n.model half\n`).name).toBe('half');
  });
});

describe('faults', () => {
  test.each([
    ['aog 0 0 0 0 0\n', 'syntax', 1, "Expected 'aag' or 'aig'"],
    ['aag 1 1 0\n', 'syntax', 1, 'Expected the number of outputs'],
    ['aag 0 0 0 0 0 0 1\n', 'unsupported', 1, 'Invariant constraints'],
    ['aag 0 0 0 0 0 0 0 1\n', 'unsupported', 1, 'Justice properties'],
    ['aag 0 0 0 0 0 0 0 0 1\n', 'unsupported', 1, 'Fairness constraints'],
    ['aig 99999999999999999999 1 0 0 0\n', 'limit', 1, 'loweredNodes'],
    ['aig 9000000 9000000 0 0 0\n', 'limit', 1, 'aigerTerminals'],
    ['aig 9000001 1 0 0 9000000\n', 'syntax', 2, 'header promises, at byte 26'],
    ['aig 3 1 0 0 1\n\x02\x00', 'invalid', 1, '3 variables for 2'],
    ['aag 1 2 0 0 0\n2\n4\n', 'invalid', 1, '1 variables for 2'],
    ['aag 1 1 0 0 0\n3\n', 'invalid', 2, 'must be even'],
    ['aag 2 2 0 0 0\n2\n2\n', 'multiple-drivers', 3, 'already defined'],
    ['aag 1 1 0 1 0\n2\n4\n', 'invalid', 3, 'no literal above 3'],
    ['aag 2 1 0 1 0\n2\n5\n', 'undeclared', 3, 'Nothing defines the literal 5'],
    ['aag 3 1 0 0 1\n2\n6 2 4\n', 'undeclared', 3, 'Nothing defines the literal 4'],
    ['aag 2 0 0 0 2\n2 4 1\n4 1 3\n', 'combinational-loop', 3, 'depends on itself'],
    ['aag 2 1 1 0 0\n2\n4 2 2\n', 'invalid', 3, 'must be 0, 1 or its literal 4'],
    ['aag 2 1 0 0 1\n2\n4 2 2\n6 2 2\n', 'syntax', 4, 'Expected a symbol or a comment'],
    ['aag 1 1 0 0 0\n2\ni1 a\n', 'invalid', 3, 'There is no input 1'],
    ['aag 1 1 0 0 0\n2\ni0 a\ni0 b\n', 'invalid', 4, 'already has a symbol'],
    ['aig 2 1 0 0 1\n\x00\x00', 'invalid', 2, 'reads no earlier literal, at byte 14'],
    ['aig 2 1 0 0 1\n\x02\x03', 'invalid', 2, 'reads no earlier literal, at byte 15'],
    ['aig 2 1 0 0 1\n\x81\x80\x80\x80\x80\x00', 'invalid', 2, 'at byte 14'],
    ['aig 2 1 0 0 1\n\x02\x80', 'syntax', 2, 'ends in AND gate 1 of 1, at byte 16'],
    ['aig 2 1 0 0 1\r\n\x02\x00', 'syntax', 1, 'line ends were changed, at byte 13'],
  ])('%j', (text, code, line, words) => {
    const { findings, definitions } = readAiger(text);
    expect(findings).toMatchObject([{ code, line, message: expect.stringContaining(words) }]);
    expect(definitions).toEqual([]);
  });

  test.each([ASCII_ADDER, BINARY_ADDER])('a file cut anywhere but after a whole part', (text) => {
    const [symbols, end] = [text.indexOf(SYMBOLS), text.indexOf(SYMBOLS) + SYMBOLS.length];
    for (let length = 1; length < end; length++) {
      const isWhole = length === symbols || (length > symbols && text[length - 1] === '\n');
      expect(readAiger(text.slice(0, length)).findings).toHaveLength(isWhole ? 0 : 1);
    }
  });
});

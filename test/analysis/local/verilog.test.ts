import { describe, expect, test } from 'vitest';
import { accountOf } from '../../../analysis/explain/account';
import { atAGlance, atLength } from '../../../analysis/explain/explain-site';
import { explanationOf } from '../../../analysis/explain/explanation';
import { fixAll } from '../../../analysis/fixes/fix-all';
import { literalsOf } from '../../../analysis/local/literals';
import { subjectAt, subjectNamed } from '../../../analysis/explain/subject';
import { snapshotOf } from '../scratch';
import { openMarked } from './marked-text';

const moduleWith = (items) => `module m(input clk, a, b, c, d, e, f, g, input [1:0] s,
  input [3:0] p, q, r, output y, output [3:0] x, output reg z);
  ${items}
endmodule`;
const open = (items) => openMarked('m.v', moduleWith(items));

describe('factoring', () => {
  test.each([
    [
      'assign y = a&d&f | a&e&f | b&d&f | b&e&f | c&d&f | c&e&f | g;',
      'assign y = (a | b | c) & (d | e) & f | g;',
    ],
    ['assign y = s == 2 && a || s == 2 && b;', 'assign y = s == 2 && (a || b);'],
    ['assign x = p & q | p & r; // kept', 'assign x = p & (q | r); // kept'],
    ['assign x = (p & q | p & r) + 1;', 'assign x = (p & (q | r)) + 1;'],
    [
      'assign y = p[a & b | a & c] & d | p[a & b | a & c] & e;',
      'assign y = p[a & (b | c)] & (d | e);',
    ],
    [
      'always @(posedge clk) if (a && b || a && !c) z <= d & e | d & f;',
      'always @(posedge clk) if (a && (b || !c)) z <= d & (e | f);',
    ],
  ])('%s', async (before, after) => {
    expect((await fixAll(open(before).snapshot)).map(({ text }) => text)).toEqual([
      moduleWith(after),
    ]);
  });

  test.each([
    'assign y = a & b /* why */ | a & c;',
    'and (y, a, a, b);',
    'assign y = a & b | ~a & c;',
  ])('leaves %s', async (items) => expect(await fixAll(open(items).snapshot)).toEqual([]));

  test('keeps the macros of an earlier file', async () => {
    const files = {
      'a.v': '`define GO (s == 2)\n',
      'm.v': moduleWith('assign y = `GO && a || `GO && b;'),
    };
    expect((await fixAll(snapshotOf(files)))[0].text).toBe(
      moduleWith('assign y = `GO && (a || b);'),
    );
  });
});

describe('explaining', () => {
  function explain(items, name) {
    const { snapshot, module } = open(items);
    return explanationOf(name, subjectNamed(module, name), snapshot.project);
  }

  test.each([
    ['assign y = (a & b | a & c);', 'y', 'a & (b | c)'],
    ['assign y = (s > 2) & a | (s > 2) & b;', 'y', '(s > 2) & (a | b)'],
    ['assign y = (a & b) | (a & c) |\n(d & e);', 'y', '(a & (b | c)) | (d & e)'],
    ['assign #1 y = /* = */ a & b;', 'y', 'a & b'],
    ['wire w = a ^ b, v = c | d;', 'v', 'c | d'],
    ['nand gate (y, a, b);', 'y', '~(a & b)'],
    ['assign x[3] = a & b; assign x[2:0] = p[2:0] | q[2:0];', 'x[3]', 'a & b'],
    ['assign x = p & q;', 'x[1]', 'p & q'],
    ['always @(posedge clk) z <= #1 a | b;', 'z', 'a | b'],
    ['assign x = p + q;', 'x', 'p + q'],
    ['assign x = (p & q) + r;', 'x', null],
    ['assign y = r <= (p & q);', 'y', null],
    ['always @* begin z = 0; z |= a & b; end', 'z', null],
  ])('in %s, %s is %s', (items, name, factored) => {
    expect(explain(items, name).factored).toBe(factored);
  });

  test('a register with several assignments has a function for each', () => {
    expect(explain('always @(posedge clk) if (a) z <= b & c;\nelse z <= d;', 'z')).toMatchObject({
      factored: null,
      statements: [
        { file: 'm.v', line: 3, factored: 'b & c' },
        { file: 'm.v', line: 4, factored: 'd' },
      ],
    });
  });

  test("a kernel's cubes are in the order of the author's products", () => {
    const { module } = open('assign y = a & d & f | a & e & f | b & d & f | b & e & f;');
    const [{ tables }] = accountOf(subjectNamed(module, 'y'), atLength).parts.items;
    expect(tables[0].rows.items.map((row) => row.map(({ items }) => items.join(', ')))).toEqual([
      ['d | e', 'a & f, b & f', '0'],
      ['a | b', 'd & f, e & f', '0'],
      ['a & d | a & e | b & d | b & e', 'f', '1'],
    ]);
  });

  test.each([
    ['assign x = 0;', 0],
    ["assign x = {2{2'b01}};", 0],
    ["assign x = p & 4'd5;", 1],
    ['assign x = p + q;', 1],
    ["assign x = a ? 2'd0 : b ? 2'd1 : 2'd2;", 1],
  ])('%s has %i literals', (items, literals) => {
    const [statement] = open(items).module.statements;
    expect(literalsOf(statement)).toEqual({ written: literals, factored: literals });
  });

  test('the hover leaves out the kernel that is the whole expression, and says so if none is left', () => {
    const partOf = (items) =>
      accountOf(subjectNamed(open(items).module, 'y'), atAGlance).parts.items[0];
    const [kernels] = partOf('assign y = a & b | a & c | d;').tables;
    expect(kernels.rows.items.map((row) => row.map(({ items }) => items))).toEqual([
      [['b | c'], ['a']],
    ]);
    expect(partOf('assign y = a | b;').notes).toContain('Its only kernel is itself');
  });

  test('a bit outside the range is refused', () => {
    expect(() => explain('', 'x[4]')).toThrow("'x' has no bit 4: its bits are [3:0]");
  });

  test.each([
    ['assign x = (p <|>& q) + r;', undefined, ['p & q']],
    ['assign <|>x = (p & q) + r;', 'x', ['assign x = (p & q) + r;']],
    ['assign x[0] = a | b; assign x[1] = a & b; assign y = <|>x[1];', 'x[1]', ['a & b']],
    ['always @* if (a <|>&& b) z = c; else z = d;', undefined, ['a && b']],
  ])('the cursor in %s', (items, name, codes) => {
    const { snapshot, source, offset } = open(items);
    const { signal, parts } = accountOf(subjectAt(snapshot, source, offset), atAGlance);
    expect([signal?.name, parts.items.map(({ code }) => code)]).toEqual([name, codes]);
  });
});

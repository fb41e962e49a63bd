import { describe, expect, test } from 'vitest';
import { atLength } from '../../../analysis/explain/explain-site';
import { explanationOf } from '../../../analysis/explain/explanation';
import { subjectNamed } from '../../../analysis/explain/subject';
import { inPlace } from '../../../analysis/threads/executor';
import { chooseModule } from '../../../analysis/views/choose-module';
import { functionView } from '../../../analysis/views/function/function';
import type { FunctionData } from '../../../protocol/views/function';
import { lines, model, small } from '../designs';
import { snapshotOf } from '../scratch';

const design = lines(
  'module top(input clk, rst, a, b, c, d, input [1:0] state, input [3:0] n, output y, ring, go, z,',
  '           output reg busy, output reg [3:0] word, output [3:0] sum);',
  '  assign y = a & c | a & d | b & c | b & d;',
  '  assign ring = ~a & ~b | a & ~c | b & c;',
  "  assign go = state == 2'd0 && a || state == 2'd1 && state;",
  '  assign sum = n + 1;',
  '',
  '  always @(posedge clk)',
  '    if (rst) busy <= 0;',
  '    else case (state)',
  "      2'd2: busy <= a & b;",
  '    endcase',
  '  always @*',
  '    if (c) word = n & sum;',
  '    else word = n | ~sum;',
  '  leaf one(a, b, z);',
  'endmodule',
  'module leaf(input p, q, output r);',
  '  assign r = p ^ q;',
  'endmodule',
);

function open(text = design, name = 'top.v') {
  const snapshot = snapshotOf({ [name]: text });
  const make = (offset?: number) =>
    functionView({
      snapshot,
      definition: chooseModule(snapshot, undefined, offset),
      executor: inPlace,
      offset,
      figures: () => Promise.reject(new Error('it needs no synthesis')),
    }) as Promise<FunctionData>;
  const at = (marked: string) => {
    expect(text).toContain(marked.replace('@@', ''));
    return make(text.indexOf(marked.replace('@@', '')) + marked.indexOf('@@'));
  };
  const shownAt = async (marked: string) => {
    const { functions, initial } = await at(marked);
    return functions[initial];
  };
  const textAt = ({ line, column, endColumn }) =>
    `${line}:${column} ${text.split('\n')[line - 1].slice(column - 1, endColumn - 1)}`;
  return { snapshot, make, at, shownAt, textAt };
}

describe('at the cursor', () => {
  test('it agrees with the explanation', async () => {
    const { snapshot, shownAt } = open();
    const module = snapshot.elaborate(snapshot.definitions[0]);
    const told = explanationOf('y', subjectNamed(module, 'y'), snapshot.project, atLength);
    const shown = await shownAt('output @@y');
    expect(shown).toMatchObject({ factored: told.factored, values: told.truthTable });
    expect(shown.kernels.rows).toHaveLength(told.kernels.length);
    expect(shown.kernels.rows).toContainEqual({ kernel: 'c | d', cokernels: 'a, b', level: 0 });
    expect(shown.tree).toMatchObject({ kind: 'and', operands: [{ kind: 'or' }, { kind: 'or' }] });
  });

  test('one subject gives one object, from its name, keyword, indentation and operands', async () => {
    const { at } = open();
    const data = await at('assign @@y');
    for (const marked of ['ass@@ign y', '@@  assign y', 'y = a @@& c', 'y = @@a', 'output @@y'])
      expect(await at(marked)).toBe(data);
    expect(await at('assign @@ring')).not.toBe(data);
  });

  test('the start of a module or a block shows its most interesting function', async () => {
    const { shownAt } = open();
    expect((await shownAt('@@module top')).name).toBe('y');
    expect((await shownAt('@@module leaf')).name).toBe('r');
    expect((await shownAt('@@  always @*')).name).toBe('word');
  });

  test('without a function, it says where to put the cursor', async () => {
    const { at } = open();
    for (const marked of ['assign @@sum', '1;\n@@\n'])
      expect(await at(marked)).toMatch(/^Put the cursor on a Boolean expression/);
  });

  test('a cyclic function has no essential prime, and half of them make a cover', async () => {
    const { primes } = await open().shownAt('assign @@ring');
    expect(primes).toMatchObject({ isMinimum: true, cover: { terms: 3, literals: 6 } });
    expect(primes.items.map(({ role }) => role).join()).toBe(
      'chosen,chosen,chosen,other,other,other',
    );
  });

  test("long atoms get letters and their own places, and what cannot occur is a don't care", async () => {
    const { shownAt, textAt } = open();
    const { atoms, values } = await shownAt('assign @@go');
    expect(atoms.map(({ label }) => label)).toEqual(['A', 'a', 'B', 'state']);
    expect(atoms.map(({ place }) => textAt(place))).toEqual([
      "5:15 state == 2'd0",
      '5:32 a',
      "5:37 state == 2'd1",
      '5:54 state',
    ]);
    expect(values).toBe('-0-1-0-10---1---');
  });

  test('a letter is never the name of another atom', async () => {
    const text = 'module m(input A, input [1:0] v, output y); assign y = v[0] & A; endmodule';
    const { atoms } = await open(text).shownAt('@@y =');
    expect(atoms.map(({ label }) => label)).toEqual(['B', 'A']);
  });

  test('several drivers are a choice, which starts with the one at the cursor', async () => {
    const { functions, initial } = await open().at('else @@word');
    expect(functions.map(({ factored }) => factored)).toEqual(['n & sum', 'n | ~sum']);
    expect(initial).toBe(1);
    expect(functions[1].isBitByBit).toBe(true);
  });

  test("a register's next state leads to its conditions and labels", async () => {
    const { shownAt, textAt } = open();
    const { kind, atoms } = await shownAt('busy @@<= 0');
    expect(kind).toBe('nextState');
    expect(atoms.slice(0, 4).map(({ place }) => textAt(place))).toEqual([
      '9:9 rst',
      "11:7 2'd2",
      '11:21 a',
      '11:25 b',
    ]);
  });

  test('a cover of the off-set has its columns as atoms', async () => {
    const { shownAt, textAt } = open(small, 'small.blif');
    const { values, atoms } = await shownAt('1@@-1 0');
    expect(values).toBe('11111000');
    expect(atoms.map(({ place }) => textAt(place))).toEqual(['4:8 a', '4:10 b', '4:12 c']);
  });

  test('a wide function keeps its tree, cut short with a count', async () => {
    const names = Array.from({ length: 300 }, (_, index) => `i${index}`).join(' ');
    const text = model('wide', names, 'y', `.names ${names} y`, `${'1'.repeat(300)} 1`);
    const { values, primes, tree, atomCount } = await open(text, 'wide.blif').shownAt('@@.names');
    expect([values, primes, atomCount]).toEqual([null, 'it has more than 8 atoms', 300]);
    expect(tree.operands.length).toBeLessThanOrEqual(150);
    expect(tree.operands.filter(({ kind }) => kind === 'rest')).toHaveLength(1);
    expect(tree.operands.reduce((sum, { literals = 1 }) => sum + literals, 0)).toBe(300);
  });
});

describe('in a report', () => {
  test('it lists the whole design, the most interesting first', async () => {
    const { functions, omitted } = await open().make();
    expect(functions[0].name).toBe('y');
    expect(
      functions
        .map(({ name }) => name)
        .sort()
        .join(),
    ).toBe('busy,busy,go,r,ring,word,word,y');
    expect(omitted).toBe(0);
  });

  test('it counts what it leaves out', async () => {
    const outputs = Array.from({ length: 305 }, (_, index) => `y${index}`);
    const covers = outputs.map((output) => `.names a b ${output}\n11 1`);
    const data = await open(model('many', 'a b', outputs.join(' '), ...covers), 'many.blif').make();
    expect([data.functions.length, data.omitted]).toEqual([300, 5]);
  });

  test('a design without logic says so', async () => {
    const text = 'module m(input a, output y); assign y = a; endmodule';
    expect(await open(text).make()).toMatch(/^No statement of this design has a Boolean/);
  });
});

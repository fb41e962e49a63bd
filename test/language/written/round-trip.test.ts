import { describe, expect, test } from 'vitest';
import { writerOf } from '../../../language/languages';
import { synthesized } from '../../engine/flow/synthesized';
import { genericLibrary } from '../../../engine/library/generic';
import { lower } from '../../../engine/netlist/lower';
import { Random } from '../../../engine/random';
import { GATES, latchCell, libraryOf, read } from '../blif/reading';
import { behaviourOf } from './behaviour';
import { EVERYTHING, VECTORS } from './designs';

function lowered(text: string, options?) {
  const { module, findings } = read(text, options);
  expect(findings.filter(({ code }) => !['black-box', 'latch', 'unused'].includes(code))).toEqual(
    [],
  );
  return lower(module.netlist);
}

function write(text: string, extension: string, library?, path?) {
  const lowering = lowered(text, { path });
  const writer = writerOf(`out${extension}`);
  if (library === undefined) return writer.writeLogic(lowering);
  const { mapped } = synthesized(lowering.circuit, library);
  return writer.writeMapped(lowering, mapped, library);
}

const BOXES = `.model boxes\n.inputs a b\n.outputs y\n.names a b t\n10 0\n.names zero
.subckt ram d=t e=zero q=u\n.cname mem\n.param W 0101\n.param N "a # b"\n.names u a y\n00 1`;

function randomDesign(seed: number) {
  const random = new Random(seed);
  const signals = ['a', 'n1', 'n2', 'reg', 'n4', 'q[0]'];
  const any = () => signals[random.below(signals.length)];
  const lines = [];
  for (let node = 0; node < 12; node++) {
    const row = () => `${[0, 1, 2].map(() => '01-'[random.below(3)]).join('')} ${node % 2}`;
    lines.push(`.names ${any()} ${any()} ${any()} t${node}`, row(), row());
    signals.push(`t${node}`);
  }
  lines.push(`.latch ${any()} n4 re clk 0`, `.latch ${any()} q[0] fe clk 1`);
  lines.push(...['x', 'y', 'z'].map((output) => `.conn ${any()} ${output}`));
  return `.model random\n.inputs clk a n1 n2 reg\n.outputs x y z q[0] t11\n${lines.join('\n')}`;
}

const libraries = { none: undefined, generic: genericLibrary, gates: libraryOf(GATES) };

describe.each(['.blif', '.v'])('%s reads back the same', (extension) => {
  function expectSame(text: string, library, path?) {
    const written = write(text, extension, library, path);
    const reread = lowered(written, { path: `out${extension}`, library });
    expect(behaviourOf(reread)).toEqual(behaviourOf(lowered(text, { path })));
  }

  describe.each(Object.entries(libraries))('with the library %s', (_, library) => {
    test('every kind of element', () => expectSame(EVERYTHING, library));
    test('vectors', () => expectSame(VECTORS, library, 'design.v'));
    test('black boxes', () => expectSame(BOXES, library));
    test('random designs', () => {
      for (let seed = 0; seed < 40; seed++) expectSame(randomDesign(seed), library);
    });
  });
});

describe('BLIF', () => {
  test('keeps apart names that Verilog tells apart', () => {
    const text = `module m(input [1:0] a, input \\a[0] , \\b# , \\b? , output y);
      assign y = a[0] & ~\\a[0] ; endmodule`;
    const written = write(text, '.blif', undefined, 'design.v');
    expect(written).toContain('.inputs a[0] a[1] a[0]_1 b? b?_1\n');
    expect(written).toContain('.names a[0] a[0]_1 y\n10 1\n');
  });

  const counter = '.model m\n.inputs a\n.outputs a q\n.names a q d\n11 0\n.latch d q 1\n';

  test('has an input that is also an output, and an implicit clock, as they were', () => {
    expect(write(counter, '.blif', libraries.gates)).toBe(
      '.model m\n.inputs a\n.outputs a q\n.latch n1 q 1\n.gate nand a=a b=q O=n1\n.end\n',
    );
  });

  test('has nothing but gates and latches with a library of the user', () => {
    const library = libraryOf(GATES + latchCell('dff', 'D', 'RISING_EDGE'));
    const keywords = write(randomDesign(1), '.blif', library).match(/^\.\w+/gm);
    expect([...new Set(keywords)].sort().join(' ')).toBe(
      '.end .gate .inputs .latch .model .outputs',
    );
  });

  test('has .mlatch for a register cell that computes', () => {
    const library = libraryOf(GATES + latchCell('dffn', '!D', 'RISING_EDGE'));
    const text = write(counter, '.blif', library);
    expect(text).toMatch(/^\.mlatch dffn D=\w+ Q=q NIL 1$/m);
    expect(behaviourOf(lowered(text, { library }))).toEqual(behaviourOf(lowered(counter)));
  });

  test('keeps the initial value of a register with an asynchronous reset', () => {
    const text = '.inputs c d r\n.outputs q\n.subckt $_DFF_NP0_ C=c D=d R=r Q=q\n.attr init 1';
    const written = write(text, '.blif');
    // It is stored inverted, so that a reader that starts every cell at 0 gets it right too.
    const [, stored] = /^\.subckt \$_DFF_NP1_ .* Q=(\S+)\n\.attr init 0$/m.exec(written)!;
    expect(written).toContain(`.names ${stored} q\n0 1`);
  });

  test("names a child's register by its path, or by the parent's signal", () => {
    const text = `.model m\n.inputs a\n.outputs y\n.subckt two d=a q=u\n.cname left\n.conn u y
      .model two\n.inputs d\n.outputs q\n.latch d s 0\n.latch s q 0`;
    expect(write(text, '.blif').match(/^\.latch.*/gm)).toEqual([
      '.latch left.s u 0',
      '.latch a left.s 0',
    ]);
  });
});

describe('Verilog', () => {
  test('keeps vectors as they were declared', () => {
    const written = write(VECTORS, '.v', undefined, 'design.v');
    expect(written.match(/^ {2}(in|out)put.*/gm).map((line) => line.trim())).toEqual([
      'input clk;',
      'output reg [2:0] count;',
      'input [0:3] up;',
      'output [5:4] mixed;',
      'input [1:-1] low;',
      'output [1:1] single;',
      'output idle;',
    ]);
  });

  test("keeps a black box's vectors, parameters and pins by position", () => {
    const text = `module m(input [1:0] a, output [1:0] y, output z);
      ram #(.W(2), .N("n")) first (.d({a[0], 1'b1}), .open(), .q(y));
      pad #(3) second (z, a);
    endmodule`;
    const options = { path: 'design.v' };
    const written = write(text, '.v', undefined, options.path);
    expect(behaviourOf(lowered(written, options))).toEqual(behaviourOf(lowered(text, options)));
    expect(write(text, '.blif', undefined, options.path)).toMatch(
      /^\.subckt pad \$1=z \$2\[0\]=a\[0\] \$2\[1\]=a\[1\]$/m,
    );
  });

  test('adds one clock, and renames only what must be', () => {
    const text = '.model do\n.inputs clock a\n.outputs a a_1\n.latch a t 0\n.latch t a_1 0';
    const written = write(text, '.v');
    expect(written).toContain('module \\do (clock, a, a_2, a_1, clock_1);');
    expect(written.match(/posedge \w+/g)).toEqual(['posedge clock_1', 'posedge clock_1']);
  });
});

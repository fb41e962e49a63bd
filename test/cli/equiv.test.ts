import { describe, expect, test } from 'vitest';
import { folderWith } from '../analysis/scratch';
import { cokernel } from './command';

function equiv(files: Record<string, string>, ...options: string[]) {
  const [first, second] = Object.keys(files);
  return cokernel(folderWith(files)(), 'equiv', first, second, ...options);
}

/** Two modules with the same ports. */
const versions = (ports: string, first: string, second: string) => ({
  'a.v': `module m(${ports});\n${first}\nendmodule\n`,
  'b.v': `module m(${ports});\n${second}\nendmodule\n`,
});

async function verdict(files: Record<string, string>, ...options: string[]) {
  const { status, out } = await equiv(files, '--json', ...options);
  const result = JSON.parse(out);
  expect(status).toBe({ equivalent: 0, 'not-equivalent': 1, undecided: 3 }[result.verdict]);
  return result;
}

describe('combinational designs', () => {
  const ports = 'input [31:0] a, b, output [31:0] y';

  test('are proved equivalent', async () => {
    const files = versions(ports, 'assign y = a + b;', 'assign y = (a ^ b) + ((a & b) << 1);');
    expect(await equiv(files)).toEqual({ status: 0, out: 'equivalent: 32 outputs\n', error: '' });
  });

  test('get the one pattern that tells them apart, in their own names', async () => {
    const trap = "assign y = a + b ^ (a == 32'hdeadbeef && b == 32'h1234567) << 3;";
    const { status, out } = await equiv(versions(ports, 'assign y = a + b;', trap));
    expect(status).toBe(1);
    expect(out).toBe(
      "not equivalent\n  inputs: a[31:0]=32'hdeadbeef b[31:0]=32'h1234567\n" +
        '  y[3] is 0 in a.v and 1 in b.v\n',
    );
  });

  test('are undecided when the budget is spent', async () => {
    const files = versions(
      'input [15:0] a, b, c, output [15:0] y',
      'assign y = a * (b + c);',
      'assign y = a * b + a * c;',
    );
    const { verdict: kind, reason } = await verdict(files, '--budget', '1');
    expect(kind).toBe('undecided');
    expect(reason).toMatch(/budget was spent before the proof of 'y\[\d+\]'.*--budget raises it/);
  });

  test('count three-state enables, and no value that is not driven', async () => {
    const pins = 'input a, e, output y';
    const driver = "assign y = e ? a : 1'bz;";
    const masked = await verdict(versions(pins, driver, "assign y = e ? a & e : 1'bz;"));
    expect(masked.verdict).toBe('equivalent');
    const { counterexample } = await verdict(versions(pins, driver, 'assign y = a & e;'));
    expect(counterexample.inputs[0].e).toBe(0);
    expect(counterexample.differences).toEqual([{ name: 'y', values: ['z', 0] }]);
  });

  test("may differ on don't cares only if asked", async () => {
    const head = '.model m\n.inputs a b\n.outputs y\n.names a b y\n';
    const files = {
      'a.blif': `${head}11 1\n.exdc\n.inputs a b\n.outputs y\n.names a b y\n10 1\n.end\n`,
      'b.blif': `${head}1- 1\n.end\n`,
    };
    const strict = await verdict(files);
    expect(strict.counterexample).toMatchObject({ step: null, inputs: [{ a: 1, b: 0 }] });
    expect(strict.notes).toEqual(["'a.blif' has don't cares, which count only with --use-exdc"]);
    expect((await verdict(files, '--use-exdc')).verdict).toBe('equivalent');
    const wrong = await verdict({ ...files, 'b.blif': `${head}-1 1\n.end\n` }, '--use-exdc');
    expect(wrong.counterexample.inputs).toEqual([{ a: 0, b: 1 }]);
  });
});

describe('pairing', () => {
  const implication = (inputs: string, row: string) =>
    `.model m\n.inputs ${inputs}\n.outputs y\n.names ${inputs} y\n${row} 1\n.end\n`;

  test('goes by name, or by position', async () => {
    const files = { 'a.blif': implication('a b', '10'), 'b.blif': implication('b a', '01') };
    expect((await verdict(files)).verdict).toBe('equivalent');
    expect((await verdict(files, '--by-order')).verdict).toBe('not-equivalent');
  });

  test('names the ports that have no partner', async () => {
    const files = { 'a.blif': implication('a b', '10'), 'b.blif': implication('a c', '10') };
    const { status, error } = await equiv(files);
    expect(status).toBe(2);
    expect(error).toContain("only 'a.blif' has 'b', and only 'b.blif' has 'c'; --by-order");
    expect((await verdict(files, '--by-order')).verdict).toBe('equivalent');
    const wider = await equiv({ ...files, 'b.blif': implication('a b c', '101') }, '--by-order');
    expect(wider.error).toContain("'a.blif' has 2 input bits, and 'b.blif' has 3 input bits");
  });

  test('compares no design that has errors', async () => {
    const { status, out, error } = await equiv(versions('input a, output y', 'assign y = a;', '('));
    expect([status, out]).toEqual([1, '']);
    expect(error).toMatch(/^b\.v:2:1: error[^]*not compared/);
  });

  const counter = `module m #(parameter W = 3) (input clk, en, input [0:1] d, output [W-1:0] y);
    reg [W-1:0] q = 1;
    always @(posedge clk) if (en) q <= q + d;
    assign y = q ^ q >> 1;
  endmodule`;

  test.each([
    ['convert', 'out.blif'],
    ['convert', 'out.aig'],
    ['convert', 'out.bench'],
    ['map', 'out.v'],
    ['map', 'out.blif'],
  ])('pairs a design with what %s writes to %s', async (command, output) => {
    const text = output.endsWith('bench') ? counter.replace('= 1', '= 0') : counter;
    const folder = folderWith({ 'm.v': text })();
    expect((await cokernel(folder, command, 'm.v', '-P', 'W=5', '-o', output)).status).toBe(0);
    expect((await cokernel(folder, 'equiv', 'm.v', output, '-P', 'W=5')).out).toBe(
      'equivalent: 5 outputs; 5 and 5 registers, paired\n',
    );
  });

  test('sees through the suffix that netlists give a register', async () => {
    const stored = (name: string) =>
      `reg [1:0] ${name}; always @(posedge clk) ${name} <= d; assign y = ^${name};`;
    const files = versions('input clk, input [1:0] d, output y', stored('q'), stored('q_reg'));
    expect((await verdict(files)).method).toBe('pairs');
  });

  test('reads the cells of a mapped netlist from --lib', async () => {
    const files = {
      'a.blif': implication('a b', '11'),
      'b.blif': '.model m\n.inputs a b\n.outputs y\n.gate nd A=a B=b O=n\n.gate iv A=n O=y\n.end\n',
      'l.genlib':
        'GATE nd 2 O=!(A*B); PIN * INV 1 999 1 0 1 0\nGATE iv 1 O=!A; PIN * INV 1 999 1 0 1 0\n',
    };
    expect((await verdict(files, '--lib', 'l.genlib')).verdict).toBe('equivalent');
  });
});

describe('black boxes', () => {
  const boxed = (body: string) =>
    '(* blackbox *) module box #(parameter P = 0) (input i, output o); endmodule\n' +
    `module m(input a, b, output y); wire w; ${body} assign y = w & a; endmodule`;
  const against = (body: string) =>
    verdict({ 'a.v': boxed('box u(.i(a ^ b), .o(w));'), 'b.v': boxed(body) });

  test('must be fed alike', async () => {
    expect((await against('box v(.i(a != b), .o(w));')).verdict).toBe('equivalent');
    const { counterexample } = await against('box u(.i(a | b), .o(w));');
    expect(counterexample.differences).toEqual([{ name: 'u.i', values: [0, 1] }]);
  });

  test('leave it undecided if they are not alike', async () => {
    expect((await against('box #(.P(1)) u(.i(a ^ b), .o(w));')).reason).toMatch(/'u' of 'a.v'/);
    expect((await against('assign w = b;')).verdict).toBe('undecided');
  });
});

describe('registers', () => {
  const ports = 'input clk, rst, d, output y';
  const counter = (name: string, output: string, start = ' = 0') =>
    `reg [5:0] ${name}${start}; always @(posedge clk) ${name} <= rst ? 0 : ${name} + d;
     assign y = ${name} == ${output};`;

  test('that are renamed, inverted or doubled are matched by induction', async () => {
    const other = `reg [5:0] n = 63; (* keep *) reg [5:0] p = 0; wire [5:0] next = rst ? 0 : p + d;
      always @(posedge clk) begin n <= ~next; p <= rst ? 0 : ~n + d; end
      assign y = {p[5:3], ~n[2:0]} == 40;`;
    expect(await verdict(versions(ports, counter('q', '40'), other))).toMatchObject({
      verdict: 'equivalent',
      method: 'induction',
      registers: [6, 12],
      notes: [],
    });
  });

  test('that differ only in an unreachable state are equivalent', async () => {
    const twins = 'reg p = 0, q = 1; always @(posedge clk) begin p <= d; q <= !d; end';
    const files = versions(ports, `${twins} assign y = p & !q;`, `${twins} assign y = p | !q;`);
    expect((await verdict(files)).method).toBe('induction');
  });

  test('that were retimed are matched with gates by induction', async () => {
    const early = 'reg [15:0] p = 0, q = 0; always @(posedge clk) begin p <= a; q <= b ^ y; end';
    const files = versions(
      'input clk, input [15:0] a, b, output [15:0] y',
      `${early} assign y = p + q;`,
      'reg [15:0] s = 0; always @(posedge clk) s <= a + (b ^ s); assign y = s;',
    );
    expect(await verdict(files)).toMatchObject({ method: 'induction', registers: [32, 16] });
  });

  test('of a small automaton may be encoded otherwise', async () => {
    const always = 'always @(posedge clk or posedge rst) if (rst)';
    const files = versions(
      ports,
      `reg [2:0] s = 0; ${always} s <= 0; else if (d) s <= s == 4 ? 0 : s + 1; assign y = s == 3;`,
      `reg [4:0] s = 1; ${always} s <= 1; else if (d) s <= {s[3:0], s[4]}; assign y = s[3];`,
    );
    expect((await equiv(files)).out).toBe(
      'equivalent: 1 output; 3 and 5 registers, in every reachable state\n',
    );
  });

  test('tell a reset between two edges from one that waits for the edge', async () => {
    const files = versions(
      ports,
      'reg q = 0; always @(posedge clk or posedge rst) if (rst) q <= 0; else q <= d; assign y = q;',
      'reg q = 0; always @(posedge clk) q <= d & !rst; assign y = q & !rst;',
    );
    const { counterexample } = await verdict(files);
    expect(counterexample).toMatchObject({ step: 'change', differences: [{ values: [0, 1] }] });
  });

  test('give a trace from the start that reaches the difference', async () => {
    const { counterexample } = await verdict(
      versions(ports, counter('q', '9'), counter('r', '11')),
    );
    expect(counterexample.step).toBe('cycle');
    expect(counterexample.inputs.slice(0, -1)).toEqual(Array(9).fill({ rst: 0, d: 1 }));
    expect(counterexample.differences).toEqual([{ name: 'y', values: [1, 0] }]);
  });

  test('give a trace that random runs cannot find', async () => {
    const lock = (key: string) => `reg [23:0] s = 0; reg [23:0] t = 0;
      always @(posedge clk) begin s <= k; t <= s; end assign y = s == 24'h5a3c96 && t == ${key};`;
    const files = versions(
      'input clk, input [23:0] k, output y',
      lock("'h123456"),
      lock("'h123456 && 0"),
    );
    const { out } = await equiv(files);
    expect(out).toContain("cycle 0: k[23:0]=24'h123456\n  cycle 1: k[23:0]=24'h5a3c96\n");
    expect(out).toContain('y is 1 in a.v and 0 in b.v at cycle 2');
  });

  test('that differ beyond the reach of the search are undecided', async () => {
    const slow = (end: number) =>
      `reg [31:0] q = 0; always @(posedge clk) q <= q + 1; assign y = q == ${end};`;
    const undecided = (second: string) =>
      verdict(versions(ports, slow(1e9), second), '--budget', '1');
    const { reason, differing } = await undecided(slow(2e9));
    expect(reason).toMatch(/agree for at least [\d,]+ cycles/);
    expect(differing).toEqual(['y']);
    expect(await undecided(slow(1e9).replace('q + 1', 'q + 1 + q[30]'))).toMatchObject({
      differing: ['q'],
      notes: [expect.stringContaining("the logic of 'q' differs in some state")],
    });
    // Registers that have no partner cannot be held equal.
    expect(await undecided(slow(2e9).replace(/\bq\b/g, 'p'))).not.toHaveProperty('differing');
  });

  test('with other initial values differ', async () => {
    const files = versions(ports, counter('q', '0'), counter('q', '0', ' = 1'));
    expect((await verdict(files)).counterexample.inputs).toHaveLength(1);
  });

  test('with no initial value get a trace that starts with the reset', async () => {
    const result = await verdict(versions(ports, counter('q', '0', ''), counter('r', '1', '')));
    expect(result.counterexample.inputs[0].rst).toBe(1);
    expect(result.notes).toEqual([]);
  });

  test('that are encoded otherwise and agree after the reset are not called different', async () => {
    const files = versions(
      ports,
      'reg q; always @(posedge clk) q <= rst ? 0 : q ^ d; assign y = q;',
      'reg n; always @(posedge clk) n <= rst ? 1 : n ^ d; assign y = !n;',
    );
    expect((await verdict(files)).verdict).not.toBe('not-equivalent');
    expect((await verdict(files, '--zero-init')).verdict).toBe('not-equivalent');
  });

  const plain = 'always @(posedge clk) q <= rst ? 0 : d;';
  test.each([
    ['edge', 'always @(negedge clk) q <= rst ? 0 : d;', 'change'],
    ['clock', 'always @(posedge d) q <= !rst;', 'change'],
    ['kind', 'always @* if (clk) q = rst ? 0 : d;', 'change'],
    ['reset', 'always @(posedge clk or posedge rst) if (rst) q <= 0; else q <= d;', 'cycle'],
  ])('of another %s differ', async (_, body, step) => {
    const [first, second] = [plain, body].map((text) => `reg q = 0; ${text} assign y = q;`);
    expect((await verdict(versions(ports, first, second))).counterexample.step).toBe(step);
  });

  test('on the implicit clock cannot be related to a gated one', async () => {
    const files = {
      'a.blif': '.model m\n.inputs clk rst d\n.outputs y\n.latch d y 0\n.end\n',
      'b.v': versions(
        ports,
        '',
        'wire g = clk & rst; reg q = 0; always @(posedge g) q <= d; assign y = q;',
      )['b.v'],
    };
    expect((await verdict(files)).reason).toMatch(/names no clock/);
  });

  test('with a gated clock and an asynchronous reset are matched by induction', async () => {
    const stored = (name: string, start: number) => `reg ${name} = ${start}; wire g = clk & d;
      always @(posedge g or posedge rst) if (rst) ${name} <= ${start}; else ${name} <= !${name};
      assign y = ${name} != ${start};`;
    expect((await verdict(versions(ports, stored('q', 0), stored('n', 1)))).method).toBe(
      'induction',
    );
  });
});

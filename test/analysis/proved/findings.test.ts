import { describe, expect, test } from 'vitest';
import { provedFindings, provedFindingsIn } from '../../../analysis/proved/findings';
import { Proofs } from '../../../analysis/proved/proof-cache';
import { inPlace } from '../../../analysis/threads/executor';
import { textOf } from '../../../language/source';
import { model } from '../designs';
import { snapshotOf } from '../scratch';

const PORTS = 'input clk, rst, a, b, c, input [1:0] s, input [3:0] u, v, output logic y, z';
const wrap = (body: string) =>
  `module m #(parameter P = 0, W = 2) (${PORTS});\n${body}\nendmodule\n`;

const findingsIn = (files: Record<string, string>) =>
  provedFindings(snapshotOf(files), undefined, inPlace);
const told = async (files: Record<string, string>) =>
  (await findingsIn(files)).map(({ code, message }) => `${code}: ${message}`);
const of = (body: string) => told({ 'm.sv': wrap(body) });
const codesOf = async (body: string) => (await of(body)).map((line) => line.split(':')[0]);

const STATES = (idle: string) => `localparam IDLE = 0, RUN = 1, LOST = 2; reg [1:0] state;
  always @(posedge clk) if (rst) state <= IDLE; else case (state)
    IDLE: if (a) state <= ${idle}; RUN: state <= IDLE; LOST: state <= RUN; default: state <= IDLE;
  endcase assign y = state[0];`;

describe('finds', () => {
  test.each([
    ['assign y = s == 1 && s == 2;', "constant: 'y' is always 0, whatever 's' is"],
    ['assign y = s == 5;', "constant: 'y' is always 0: its assignments give it no other value"],
    [
      'always @(posedge clk) if (rst) y <= 0; else y <= y & a;',
      "constant: 'y' never changes: it is 0 after a reset by 'rst', and no state that is reached loads another value",
    ],
    ['wire p = ~a; wire [W-2:0] n = p | ~a; assign y = ^n;', /^redundant: 'p' has no effect/],
    [
      'always @(posedge clk or negedge rst) if (!rst) y <= 1;',
      /^constant: 'y' never changes: it is 1/,
    ],
    [
      'assign y = a & b;\nassign z = ~a | ~b;',
      "duplicate: 'z' is the opposite of 'y' (line 2): both compute one function",
    ],
    [
      'wire [3:0] p = u + v, q = v + u;',
      "duplicate: 'q' equals 'p' (line 2): both compute one function",
    ],
    [
      'always @(posedge clk) if (rst) {y, z} <= 1; else if (a) {y, z} <= {!y, !z};',
      "duplicate: 'z' is the opposite of 'y' (line 1) in every state that is reached after a reset by 'rst'",
    ],
    [
      'assign y = a && !(a && b);',
      "redundant: 'a' has no effect: it is true wherever the other 'a' is true",
    ],
    [
      'wire busy = s != 0; assign y = s == 0 && !busy && a;',
      "redundant: '!busy' has no effect: it is true wherever 's == 0' is true",
    ],
    [
      'wire [3:0] p = u | u & v; assign y = ^p;',
      "redundant: 'u & v' has no effect: it is false wherever 'u' is false",
    ],
    [
      'always @(posedge clk) if (s > 1) y <= a; else if (s == 3) y <= b;',
      "unreachable: This branch is never taken: 's == 3' is false wherever 's > 1' (line 2) does not hold",
    ],
    [
      "always @* casez (s) 2'b1?: y = a; 2'b11: y = b; default: y = c; endcase",
      "unreachable: This item is never taken: earlier items cover '2'b11'",
    ],
    [
      'always @* case (s) 4: y = a; 1: y = b; default: y = c; endcase',
      "unreachable: This item is never taken: '4' never matches",
    ],
    [
      STATES('RUN'),
      "unreachable: This item is never taken: no state that is reached after a reset by 'rst' leads to it",
    ],
    [
      "always_comb unique case (1'b1) a: y = c; b: y = !c; default: y = 0; endcase",
      "false-claim: 'unique' does not hold: 'a' and 'b' both match when a = 1; b = 1",
    ],
    [
      'always_comb priority if (a) y = c; else if (b) y = !c;',
      "false-claim: 'priority' does not hold: no arm matches when a = 0; b = 0",
    ],
    [
      `reg [1:0] n; always @(posedge clk) if (rst) n <= 0; else n <= n + a;
       always @* (* full_case *) case (n) 0: y = b; 1: y = c; 2: y = 0; endcase`,
      /^false-claim: 'full_case' does not hold: no arm matches in cycle 4 after a reset by 'rst', when a = 1/,
    ],
    [
      "wire w = a ? c : 1'bz;\nassign w = b ? u[0] : 1'bz; assign y = w;",
      'contention: This and line 2 both drive when a = 1; b = 1',
    ],
  ])('%s', async (body, message) =>
    expect(await of(body)).toContainEqual(
      typeof message === 'string' ? message : expect.stringMatching(message),
    ),
  );

  test('the place of an operand, and a link to the original', async () => {
    const body = 'wire w = a & b;\nassign y = w & (a | c);';
    const findings = await findingsIn({ 'm.sv': wrap(body) });
    expect(findings.map(({ span }) => textOf(span))).toEqual([
      'assign y = w & (a | c);',
      '(a | c)',
    ]);
    expect(findings[0].related!.map(({ span }) => textOf(span))).toEqual(['wire w = a & b;']);
  });

  test('in BLIF', async () => {
    const covers = ['.names a b t', '11 1', '.names t a c y', '111 1', '.names b a z', '11 0'];
    const stuck = ['.latch d q 0', '.names q a d', '11 1', '.names off', '.names off a k', '11 1'];
    expect(await told({ 'm.blif': model('m', 'a b c', 'y z q k', ...covers, ...stuck) })).toEqual([
      "duplicate: 'z' is the opposite of 't' (line 4): both compute one function",
      expect.stringMatching(/^constant: 'q' never changes/),
      "redundant: 'a' has no effect: the other inputs of this cover decide its value",
    ]);
  });
});

test.each([
  ['a parameter as an operand', 'assign y = a && P;'],
  ['a parameter as a condition', 'always @* if (P) y = a; else y = 0;'],
  ['a derived parameter', 'localparam Q = P + 4; assign y = s == Q;'],
  ['a width', 'wire [W-1:0] n = u; assign y = n == 5;'],
  ['an item for an unknown selector', "always @* case (s) 2'bxx: y = a; default: y = b; endcase"],
  ['a loop count', 'always @* begin y = 0; for (int i = 2; i < W; i++) y |= u[i]; end'],
  ['a generate choice', 'wire w; if (P) assign w = b; else assign w = a; assign y = w ^ a;'],
  ['an initial value', 'reg q = P; always @(posedge clk) q <= q & a; assign y = q;'],
  ['a reset value', 'always @(posedge clk) if (rst) y <= P; else y <= y & a;'],
  ['a macro', '`define ON 0\nassign y = a & `ON;'],
  ['left-out text', 'always @* begin y = 0; z = 0;\n`ifdef X\ny = a;\n`endif\nif (y) z = b; end'],
  ['tie-offs', 'wire off = 0; assign y = a & off; always @(posedge clk) z <= 0;'],
  ['a switch', 'localparam DEBUG = 0; always @(posedge clk) if (DEBUG && a) y <= b;'],
  ['aliases', 'wire p = a, q = a, r = ~a; assign y = p, z = r;'],
  ['a strobe', 'assign y = a & b; always @* begin z = 0; if (a && b) z = 1; end'],
  ['an x', "assign y = a ? 1'b1 : 1'bx;"],
  ['a select out of range', 'assign y = a ^ u[4];'],
  ['a z', "assign y = a ? 1'b1 : 1'bz;"],
  ['a default', 'always @* case (a) 0: y = b; 1: y = c; default: y = 0; endcase'],
  ['a last else', 'always @* if (a) y = b; else if (!a) y = c; else y = 0;'],
  ['an else that is spelled out', 'always @(posedge clk) if (a) y <= b; else if (!a && c) y <= 0;'],
  ['a state that is reached', STATES('LOST')],
  ['a flag without a reset', 'always @(posedge clk) if (a) y <= 1;'],
  ['a temporary with an initial value', 'reg t = 0; always @* begin t = a; y = t & b; end'],
  ['two clocks', 'always @(posedge clk) y <= a; always @(posedge b) z <= a;'],
  ['kept copies', '(* keep *) reg p, q; always @(posedge clk) {p, q} <= {a, a}; assign y = p ^ c;'],
  [
    'a claim that only an unreached state breaks',
    `reg [1:0] h; always @(posedge clk) if (rst) h <= 1; else h <= {h[0], h[1]};
     always_comb unique case (1'b1) h[0]: y = a; h[1]: y = b; endcase`,
  ],
  [
    'a claim that only an unknown state breaks',
    `reg [1:0] h; always @(posedge clk) if (a && b) h <= {c, !c};
     always_comb unique case (1'b1) h[0]: y = a; h[1]: y = b; endcase`,
  ],
  ['drivers that take turns', "assign y = a ? b : 1'bz; assign y = !a ? c : 1'bz;"],
])('says nothing of %s', async (_, body) => expect(await of(body)).toEqual([]));

test('tells only the outermost of the branches that are never taken', async () =>
  expect(await codesOf('always @(posedge clk) if (s > 3) begin if (a) y <= b; end')).toEqual([
    'unreachable',
  ]));

test("judges a child's claim by what its parent gives it", async () => {
  const child = `module pick (input p, q, output logic r);
    always_comb unique case (1'b1) p: r = 1; q: r = 0; endcase endmodule\n`;
  const codes = async (connections: string) => {
    const snapshot = snapshotOf({ 'm.sv': child + wrap(`pick one (${connections}, y);`) });
    const setting = { snapshot, executor: inPlace, proofs: new Proofs() };
    return (await provedFindingsIn(snapshot.definitions[0], setting)).map(({ code }) => code);
  };
  expect(await codes('a, !a')).toEqual([]);
  expect(await codes('a, b')).toEqual(['false-claim']);
});

test('proves nothing again after a comment is edited', async () => {
  const proofs = new Proofs();
  let jobs = 0;
  const executor = { run: (job) => (jobs++, inPlace.run(job)) };
  for (const comment of ['', '// why\n']) {
    const snapshot = snapshotOf({ 'm.sv': wrap(comment + STATES('RUN')) });
    const found = await provedFindingsIn(snapshot.definitions[0], { snapshot, executor, proofs });
    expect(found.map(({ span }) => textOf(span))).toEqual(['LOST']);
  }
  expect(jobs).toBe(1);
});

test('proves again after an edit of an initial value, which leaves the logic as it was', async () => {
  const proofs = new Proofs();
  const codes = async (initial: number) => {
    const body = `reg on = ${initial}; always @(posedge clk) on <= on & a; assign y = on;`;
    const snapshot = snapshotOf({ 'm.sv': wrap(body) });
    const setting = { snapshot, executor: inPlace, proofs };
    return (await provedFindingsIn(snapshot.definitions[0], setting)).map(({ code }) => code);
  };
  expect(await codes(0)).toHaveLength(1);
  expect(await codes(1)).toEqual([]);
});

test('an arm of a long chain is judged by the nearest conditions alone', async () => {
  const values = [...Array(300).keys(), 0, 100];
  const arms = values.map((value) => `if ({s, u, v} == ${value}) y <= a; else`).join('\n');
  expect(await of(`always @(posedge clk) ${arms} y <= b;`)).toEqual([
    expect.stringMatching(/^unreachable: .*== 100' is false wherever .* \(line 102\)/),
  ]);
});

import { describe, expect, test } from 'vitest';
import { NONE } from '../../../../engine/netlist/circuit';
import { Random } from '../../../../engine/random';
import { clocked, read, simulate } from '../reading';

const STEPS = 400;
const WIDTHS = { clock: 1, reset: 1, set: 1, enable: 1, d: 4, s: 2 };

/**
 * Changes one input at a time. `model` gets the inputs, the last `q`, which edge of the clock came,
 * and an array to keep more state in. It gives the new `q`.
 */
function expectBehaviour(items, model) {
  const simulation = simulate(clocked(items));
  const random = new Random(1);
  const inputs = { clock: 0, reset: 0, set: 0, enable: 0, d: 0, s: 0 };
  const names = ['clock', 'clock', 'clock', 'd', ...Object.keys(WIDTHS)];
  const state = [0, 0, 0, 0, 0, 0, 0, 0];
  for (let step = 0, q = simulation.get('q'); step < STEPS; step++) {
    const { clock } = inputs;
    const name = names[random.below(names.length)];
    inputs[name] = random.below(2 ** WIDTHS[name]);
    q =
      model({ ...inputs, q, rises: inputs.clock > clock, falls: inputs.clock < clock }, state) & 15;
    expect(simulation.set(inputs).get('q'), `step ${step}: ${JSON.stringify(inputs)}`).toBe(q);
  }
}

describe('flip-flops', () => {
  test.each([
    ['always @(posedge clock) q <= d;', ({ rises, d, q }) => (rises ? d : q)],
    ['always_ff @(negedge clock) q <= #1 q + d;', ({ falls, d, q }) => (falls ? q + d : q)],
    [
      'always @(posedge clock) if (reset) q <= 5; else if (enable) q <= d;',
      ({ rises, reset, enable, d, q }) => (!rises ? q : reset ? 5 : enable ? d : q),
    ],
    [
      'always @(posedge clock iff enable) q <= d;',
      ({ rises, enable, d, q }) => (rises && enable ? d : q),
    ],
    [
      'always @(posedge clock or posedge reset) if (reset) q <= 5; else q <= d;',
      ({ rises, reset, d, q }) => (reset ? 5 : rises ? d : q),
    ],
    [
      'always @(negedge reset, posedge clock) if (reset) q <= d; else q <= 0;',
      ({ rises, reset, d, q }) => (!reset ? 0 : rises ? d : q),
    ],
    [
      "always @(posedge clock, negedge reset) begin if (reset == 1'b0) q <= 0; else if (enable) q++; end",
      ({ rises, reset, enable, q }) => (!reset ? 0 : q + (rises && enable)),
    ],
    [
      'always @(posedge clock, posedge reset, posedge set) if (set) q <= 15; else if (reset) q <= 0; else q <= d;',
      ({ rises, reset, set, d, q }) => (set ? 15 : reset ? 0 : rises ? d : q),
    ],
    [
      'always @(posedge clock, posedge reset, posedge set) if (reset || set) q <= 0; else q <= d;',
      ({ rises, reset, set, d, q }) => (set || reset ? 0 : rises ? d : q),
    ],
    [
      'always @(posedge clock, posedge reset) if (reset) q[1:0] <= 0; else q <= d;',
      ({ rises, reset, d, q }) => (reset ? q & 12 : rises ? d : q),
    ],
    [
      'always @(posedge clock, posedge reset) q <= reset ? 0 : d;',
      ({ rises, reset, d, q }) => (reset ? 0 : rises ? d : q),
    ],
    [
      'always @(posedge clock) begin q <= d; if (enable) q[s] <= 1; end',
      ({ rises, enable, s, d, q }) => (rises ? d | (enable << s) : q),
    ],
    [
      'always @(posedge clock) begin q[1:0] <= q[3:2] ^ s; q[3:2] <= q[1:0]; end',
      ({ rises, s, q }) => (rises ? ((q >> 2) ^ s) | (q << 2) : q),
    ],
    [
      'reg [3:0] t; always @(posedge clock) begin t = d; q <= t; end',
      ({ rises, d, q }) => (rises ? d : q),
    ],
    [
      'reg [3:0] t; always @(posedge clock) begin q <= t; t = d; end',
      ({ rises, d, q }, kept) => (rises ? kept.splice(0, 1, d)[0] : q),
    ],
    [
      'reg [3:0] t; always @(posedge clock) begin if (enable) t = d; q <= t; end',
      ({ rises, enable, d, q }, kept) => (rises ? (kept[0] = enable ? d : kept[0]) : q),
    ],
    [
      'always @(posedge clock) begin : b reg [3:0] t; t = t + 1; q <= t; end',
      ({ rises, q }) => q + rises,
    ],
    [
      'always @(posedge clock) case (s) 0: q <= d; 2: q <= ~q; endcase',
      ({ rises, s, d, q }) => (rises ? [d, q, ~q, q][s] : q),
    ],
    [
      'task load; q <= d; endtask always @(posedge clock) if (enable) load;',
      ({ rises, enable, d, q }) => (rises && enable ? d : q),
    ],
    [
      'task count; reg [3:0] t; begin t = t + 1; q <= t; end endtask always @(posedge clock) count;',
      ({ rises, q }) => q + rises,
    ],
  ])('%s', expectBehaviour);
});

describe('latches', () => {
  test.each([
    ['always @* if (enable) q = d;', ({ enable, d, q }) => (enable ? d : q)],
    [
      'always_latch if (reset) q <= 0; else if (!enable) q <= d;',
      ({ reset, enable, d, q }) => (reset ? 0 : enable ? q : d),
    ],
    ['always @* q = enable ? d : q;', ({ enable, d, q }) => (enable ? d : q)],
    [
      'always @* begin q[1:0] = s; if (enable) q[3:2] = d; end',
      ({ enable, s, d, q }) => (enable ? d << 2 : q & 12) | s,
    ],
    ['always @* case (s) 0: q = d; 1: q = 3; endcase', ({ s, d, q }) => [d, 3, q, q][s]],
  ])('%s', expectBehaviour);
});

describe('memories', () => {
  test.each([
    [
      'reg [3:0] m [0:3]; always @(posedge clock) if (enable) m[s] <= d; assign q = m[d[1:0]];',
      ({ rises, enable, s, d }, m) => ((m[s] = rises && enable ? d : m[s]), m[d & 3]),
    ],
    [
      'reg [3:0] m [3:0]; always @(posedge clock) begin m[s] <= d; q <= m[s]; end',
      ({ rises, s, d, q }, m) => (rises ? m.splice(s, 1, d)[0] : q),
    ],
    [
      'reg [3:0] m [3:0]; always @(posedge clock) begin m[s] = d; q <= m[1]; end',
      ({ rises, s, d, q }, m) => (rises ? ((m[s] = d), m[1]) : q),
    ],
    [
      'reg [3:0] m [4:7]; always @(negedge clock) m[d] <= ~d; assign q = m[s + 4];',
      ({ falls, s, d }, m) => ((m[d] = falls ? ~d : m[d]), m[s + 4]),
    ],
    [
      'reg [3:0] m [0:3]; always @(posedge clock) m[d] <= d; assign q = m[s];',
      ({ rises, s, d }, m) => ((m[d] = rises ? d : m[d]), m[s]),
    ],
    [
      'reg [3:0] m [0:3]; always @(posedge clock) begin m[s] <= d; if (enable) m[d[1:0]][1:0] <= 0; end assign q = m[s];',
      ({ rises, enable, s, d }, m) => {
        if (rises) m[s] = d;
        if (rises && enable) m[d & 3] &= 12;
        return m[s];
      },
    ],
    [
      'reg [3:0] m [0:3]; always @(posedge clock, posedge reset) if (reset) for (int i = 0; i < 4; i++) m[i] <= i; else m[s] <= d; assign q = m[d[1:0]];',
      ({ rises, reset, s, d }, m) => {
        if (reset) m.splice(0, 4, 0, 1, 2, 3);
        else if (rises) m[s] = d;
        return m[d & 3];
      },
    ],
  ])('%s', expectBehaviour);

  test.each([
    ['$readmemh("data", m);', 'a B // two\n/* more */ 0_c d', [10, 11, 12, 13]],
    ['$readmemb("data", m);', '@2 11\r\n100 @0 1 10', [1, 2, 3, 4]],
    ['$readmemh("data", m, 3, 0);', '1 2 3 4', [4, 3, 2, 1]],
    [
      'begin for (int i = 0; i < 4; i++) m[i] = 9; $readmemh("data", m, 1, 2); end',
      '1 2 3',
      [9, 1, 2, 9],
    ],
  ])('initial %s', (statement, data, words) => {
    const rom = simulate(clocked(`reg [3:0] m [3:0]; initial ${statement} assign q = m[s];`), {
      files: { data },
    });
    expect([0, 1, 2, 3].map((s) => rom.set({ s }).get('q'))).toEqual(words);
  });

  test('one stays whole in the netlist, with its size and ports', () => {
    const { module, registers } = read(
      clocked('reg [3:0] m [0:3]; always @(posedge clock) m[s] <= d; assign q = m[s] ^ m[d];'),
    );
    expect(module.signals.find(({ name }) => name === 'm').inferred).toBe(
      'memory of 4 × 4 bits, with 2 read ports and 1 write port',
    );
    expect(registers).toHaveLength(16);
  });
});

describe('initial values', () => {
  test.each([
    ['reg [3:0] t = 9; assign q = t; always @(posedge clock) t <= t + 1;', 9, 10],
    ['initial begin q = 3; q[3] = 1; #1 q = 0; end always @(posedge clock) q <= d;', 11, 0],
    ['initial q <= 6; always @(posedge clock) q <= q;', 6, 6],
    ['reg [3:0] t = 7; assign q = t;', 7, 7],
    ['reg [3:0] t = 5; assign q = t; always @(posedge clock) t <= 12;', 5, 12],
  ])('%s', (items, first, second) => {
    const simulation = simulate(clocked(items));
    expect([simulation.get('q'), simulation.tick().get('q')]).toEqual([first, second]);
  });
});

describe('what is stored', () => {
  test.each([
    ['reg [3:0] t; always @(posedge clock) begin t = d; q <= t + 1; end', 4],
    ['integer i; always @(posedge clock) for (i = 0; i < 4; i = i + 1) q[i] <= d[i];', 4],
    ['always @(posedge clock) q <= s;', 2],
    ['always @(posedge clock) q <= {s, s};', 2],
    ['reg [31:0] t; always @(posedge clock) t <= t + 1; assign q = t;', 4],
    ['reg t; always @(posedge clock) t <= enable; assign q = d;', 0],
    ['(* keep *) reg t; always @(posedge clock) t <= enable; assign q = d;', 1],
    ['reg t /* synthesis keep */; always @(posedge clock) t <= enable; assign q = d;', 1],
    ['reg t; // synthesis keep\n always @(posedge clock) t <= enable; assign q = d;', 1],
    ['(* keep = "false" *) reg t; always @(posedge clock) t <= enable; assign q = d;', 0],
    ['(* src = "keep.v" *) reg t; always @(posedge clock) t <= enable; assign q = d;', 0],
  ])('%s has %i registers', (items, count) => {
    expect(read(clocked(items)).registers).toHaveLength(count);
  });

  test('only an edge in the list makes a reset asynchronous', () => {
    const controlsOf = (events) =>
      read(clocked(`always @(${events}) if (reset) q <= 1; else q <= d;`))
        .registers.map(({ set, reset }) => (set !== NONE ? 'set' : reset !== NONE ? 'reset' : '-'))
        .join(' ');
    expect(controlsOf('posedge clock')).toBe('- - - -');
    expect(controlsOf('posedge clock, posedge reset')).toBe('set reset reset reset');
  });

  test.each([
    [
      'always @(negedge clock) if (enable) q <= d;',
      'flip-flops on the falling edge of clock, with enable',
    ],
    [
      'always @(posedge clock) if (reset) q <= 0; else q <= d;',
      'flip-flops on the rising edge of clock, with synchronous set or reset',
    ],
    [
      'always @(posedge clock, posedge reset) if (reset) q <= 0; else q <= d;',
      'flip-flops on the rising edge of clock, with asynchronous reset',
    ],
    ['always_latch if (enable) q = d;', 'latches'],
    ['always_comb q = d;', 'combinational logic'],
  ])('%s says what it inferred', (items, inferred) => {
    expect(read(clocked(items)).module.signals.find(({ name }) => name === 'q').inferred).toBe(
      inferred,
    );
  });
});

import type { Random } from '../../engine/random';

/** The ports that the statements read. Those with `W` change their width with a parameter. */
export const LOGIC_INPUTS = `input a, b, c, d, input signed s, t, input [1:0] p, input [3:0] q, r,
  input signed [1:0] u, input signed [3:0] v, input [W-1:0] w, input signed [W-1:0] z`;

const BITS = ['a', 'b', 'c', 'd', 'a', 'b', 'q[1]', 'p == 2', 'u < v', '|p', '&w', "1'b1"];
const WORDS = [
  ...['s', 't', 'p', 'q', 'r', 'u', 'v', 'w', 'z', 'p', 'q', 'u', 'v', 'q[2:1]', 'q[W-1:0]'],
  ...['p + a', 'u - s', '-u', 'v >>> 1', 'p << 1', '{a, b}', '$signed(p)', '$unsigned(u)'],
  ...["2'd2", "3'sd5", "1'sb1", "1'b0", '1', '6'],
];
const BITWISE = ['&', '|', '&', '|', '&', '|', '^', '~^'];
const LOGICAL = ['&&', '||'];
const TARGETS = ['', '', '[1:0]', '[5:0]', 'signed [5:0]', '[W-1:0]'];

/** Statements that drive `@` from a few atoms, so that most have something to refactor. */
export class LogicGenerator {
  constructor(private readonly random: Random) {}

  /** On one line, with the declaration of its target. */
  statement(): string {
    const value = this.logic();
    const target = this.pick(TARGETS);
    const assigned = (text: string) => `wire ${target} @; assign @ = ${text};`;
    return this.pick([
      assigned(value),
      assigned(value),
      assigned(value),
      assigned(`(${value}) ? q : r`),
      assigned(`{a, ${value.replace(/(?<![\w'[:-])\d\b(?!['\]:])/g, "3'd$&")}}`),
      assigned(`(${value}) ${this.pick(['+', '==', '<', '>>>'])} ${this.pick(['v', 'q', 's'])}`),
      assigned(`${this.pick(['&', '^', '-', '$signed', 'q << '])}(${value})`),
      `reg ${target} @; always @* @ = ${value};`,
      `reg ${target} @; always @* if (${value}) @ = q; else @ = ~q;`,
    ]);
  }

  private logic(): string {
    const pool = this.pick([BITS, BITS, WORDS, [...BITS, ...WORDS]]);
    const atoms = Array.from({ length: 2 + this.random.below(3) }, () => this.pick(pool));
    const [operators, negations] = this.pick([
      [BITWISE, ['~']],
      [LOGICAL, ['!']],
      [
        [...BITWISE, ...LOGICAL, ...LOGICAL],
        ['~', '!'],
      ],
    ]);
    const enclosed = (text: string) => (/^[\w']+$/.test(text) ? text : `(${text})`);
    const operand = (depth: number): string => {
      const text = depth === 0 ? this.pick(atoms) : operation(depth);
      if (this.random.below(4) === 0) return this.pick(negations) + enclosed(text);
      return this.random.below(4) === 0 ? text : enclosed(text);
    };
    const operation = (depth: number): string => {
      const inner = () => operand(Math.max(0, depth - 1 - Number(this.random.below(4) === 0)));
      if (this.random.below(12) === 0) return `${inner()} ? ${inner()} : ${inner()}`;
      const operands = Array.from({ length: 2 + Number(this.random.below(3) === 0) }, inner);
      return operands.join(` ${this.pick(operators)} `);
    };
    if (this.random.below(6) === 0) return this.absorption();
    if (this.random.below(10) === 0)
      return this.hiddenParity(this.pick(pool), operand(this.random.below(2)), negations);
    return operand(this.pick([1, 2, 2, 2, 2, 3]));
  }

  /** An exclusive-or written with sums and products, which chance alone seldom gives. */
  private hiddenParity(first: string, second: string, negations: string[]): string {
    const [and, or] = this.pick([
      ['&', '|'],
      ['|', '&'],
      ['&&', '||'],
      ['&', '||'],
    ]);
    const not = (text: string) => `${this.pick(negations)}(${text})`;
    return `((${first}) ${and} ${not(second)}) ${or} (${not(first)} ${and} (${second}))`;
  }

  /** An operand with no effect on the function, which may still set the width or the sign. */
  private absorption(): string {
    const [kept, dropped] = [this.pick(WORDS), this.pick(WORDS)];
    const [outer, inner] = this.pick(['&|', '|&']);
    return `(${kept}) ${outer} ((${kept}) ${inner} (${dropped}))`;
  }

  private pick<Choice>(choices: Choice[]): Choice {
    return choices[this.random.below(choices.length)];
  }
}

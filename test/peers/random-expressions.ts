import type { Random } from '../../engine/random';

export interface Input {
  name: string;
  signed: boolean;
  left: number;
  right: number;
}

export const widthOf = ({ left, right }: Input) => Math.abs(left - right) + 1;

const unary = '~ - + ! & | ^ ~& ~| ~^'.split(' ');
const binary = '+ - * & | ^ ~^ << >> <<< >>> < <= > >= == != && || / % + - >>>'.split(' ');

/** Expressions over inputs of mixed widths, signs and index directions. */
export class ExpressionGenerator {
  readonly inputs: Input[];

  constructor(private readonly random: Random) {
    this.inputs = Array.from({ length: 10 }, (_, index) => {
      const low = this.pick([0, 0, 0, 1, 3, -2]);
      const high = low + this.pick([0, 1, 2, 3, 4, 6, 7, 12, 33]);
      const [left, right] = random.below(4) === 0 ? [low, high] : [high, low];
      return { name: `i${index}`, signed: index % 2 === 0, left, right };
    });
  }

  pick<Choice>(choices: Choice[]) {
    return choices[this.random.below(choices.length)];
  }

  /** In a concatenation every number needs a size. */
  expression(depth: number, isSized = false): string {
    if (depth === 0) return this.leaf(isSized);
    const inner = (sized = isSized) => this.expression(this.random.below(depth), sized);
    const operation = () => `${inner()} ${this.pick(binary)} ${inner()}`;
    return this.pick([
      () => `(${operation()})`,
      () => `(${operation()})`,
      () => `(${operation()})`,
      () => `(${operation()} ${this.pick(binary)} ${inner()})`,
      () => `(${this.pick(unary)}${inner()})`,
      () => `(${inner()} ? ${inner()} : ${inner()})`,
      () => `{${inner(true)}, ${inner(true)}}`,
      () => `{${1 + this.random.below(3)}{${inner(true)}}}`,
      () => `${this.pick(['$signed', '$unsigned'])}(${inner()})`,
      () => `(${this.leaf(isSized)} ** ${this.pick(["2'd2", "2'd3", "1'b0", this.select()])})`,
    ])();
  }

  private leaf(isSized: boolean) {
    const name = () => this.pick(this.inputs).name;
    const sized = () => {
      const width = 1 + this.random.below(9);
      return `${width}'${this.pick(['', 's'])}d${this.random.below(2 ** width)}`;
    };
    return this.pick([
      name,
      name,
      name,
      () => this.select(),
      sized,
      isSized ? sized : () => String(this.random.below(40)),
    ])();
  }

  private select() {
    const input = this.pick(this.inputs);
    const { name, left, right } = input;
    const index = () => Math.min(left, right) + this.random.below(widthOf(input));
    const [low, high] = [index(), index()].sort((first, second) => first - second);
    const position = this.pick(
      this.inputs
        .filter((other) => widthOf(other) <= 5)
        .map((other) => other.name)
        .concat("2'd1"),
    );
    return this.pick([
      `${name}[${low}]`,
      left >= right ? `${name}[${high}:${low}]` : `${name}[${low}:${high}]`,
      `${name}[${position}]`,
      `${name}[${position} ${this.pick(['+:', '-:'])} ${1 + this.random.below(3)}]`,
    ]);
  }
}

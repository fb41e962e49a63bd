import { type Aig, FALSE, inputLiteral, type Literal, negate, nodeOf, TRUE } from '../netlist/aig';
import { AigBuilder } from '../netlist/aig-builder';
import { type BoundaryRegister, NONE } from '../netlist/circuit';
import { type Bit, UNKNOWN } from '../netlist/netlist';
import type { Comparison, Point, Side } from '../verify/comparison';

/** Two circuits side by side in one graph, on common inputs. */
export interface Product {
  /**
   * Its inputs are the common ones, the implicit clock, and the registers. Its outputs are one for
   * each point, which is 1 where the sides differ, and then the `Behaviour` of each register.
   */
  readonly aig: Aig;
  /** With the implicit clock, which is the last. */
  readonly inputCount: number;
  readonly pointCount: number;
  /** Those of the first side, then those of the second. */
  readonly registers: readonly ProductRegister[];
  /** Positions in `registers`. */
  readonly pairs: readonly (readonly [number, number])[];
  /** The literal, over the inputs, that the implicit clock stands for. */
  readonly implicitClock: Literal;
  /** One side has the implicit clock, and it is not known which of the other's clocks that is. */
  readonly clocksUnrelated: boolean;
}

export interface ProductRegister {
  readonly kind: BoundaryRegister['kind'];
  /** Of two paired registers, one with no initial value takes that of the other. */
  readonly initial: Bit;
}

/** All that decides a register's value. Two registers that agree in it and start alike stay so. */
export interface Behaviour {
  /** Active high. */
  readonly clock: Literal;
  /** At most one of `set` and `reset` is 1, and then `data` is the value that it forces. */
  readonly set: Literal;
  readonly reset: Literal;
  readonly data: Literal;
}

/** Picks a register's behaviour from anything that has an entry for each output of the product. */
export function behaviourOf(
  { pointCount }: Product,
  outputs: ArrayLike<number>,
  register: number,
): Behaviour {
  const at = pointCount + 4 * register;
  return {
    clock: outputs[at],
    set: outputs[at + 1],
    reset: outputs[at + 2],
    data: outputs[at + 3],
  };
}

export function buildProduct({ sides, registerPairs }: Comparison): Product {
  const inputCount = sides[0].inputs.length + 1;
  const [first, second] = sides.map(({ circuit }) => circuit.boundary.registers);
  const builder = new AigBuilder(
    inputCount + first.length + second.length,
    sides[0].circuit.aig.nodeCount + sides[1].circuit.aig.nodeCount,
  );
  const copies = [
    new Copy(builder, sides[0], inputCount),
    new Copy(builder, sides[1], inputCount + first.length),
  ];
  const clocking = relateClocks(copies, inputCount);
  const differences = sides[0].points.map((_, point) => {
    const [one, other] = copies.map((copy) => copy.point(copy.side.points[point]));
    const differs = builder.or(
      builder.xor(one.driven, other.driven),
      builder.xor(one.high, other.high),
    );
    return builder.and(differs, negate(builder.or(one.free, other.free)));
  });
  const behaviours = copies.flatMap((copy) => copy.behaviours(clocking.implicitClock));
  const pairs = registerPairs.map(([one, other]) => [one, first.length + other] as const);
  const registers = [...first, ...second].map(({ kind, initial }) => ({ kind, initial }));
  for (const [one, other] of pairs) {
    if (registers[one].initial === UNKNOWN) registers[one].initial = registers[other].initial;
    if (registers[other].initial === UNKNOWN) registers[other].initial = registers[one].initial;
  }
  const { aig } = builder.finish(differences.concat(behaviours));
  return { aig, inputCount, pointCount: differences.length, registers, pairs, ...clocking };
}

/** Where one side names no clock and the other has just one, an input, they are the same. */
function relateClocks(
  copies: readonly Copy[],
  inputCount: number,
): Pick<Product, 'implicitClock' | 'clocksUnrelated'> {
  const clocks = copies.map((copy) => new Set(copy.clocks()));
  const named = clocks.filter((each) => each.size !== 1 || !each.has(NONE));
  const [only] = named.length === 1 && named[0].size === 1 ? named[0] : [FALSE];
  if (only > TRUE && nodeOf(only) < inputCount)
    return { implicitClock: only, clocksUnrelated: false };
  const [first, second] = clocks;
  return {
    implicitClock: inputLiteral(inputCount - 1),
    clocksUnrelated: first.size > 0 && second.size > 0 && first.has(NONE) !== second.has(NONE),
  };
}

/** One side's logic in the product. */
class Copy {
  private readonly sinks: readonly Literal[];
  private readonly free?: readonly Literal[];
  private readonly registers: readonly BoundaryRegister[];

  constructor(
    private readonly builder: AigBuilder,
    readonly side: Side,
    firstRegister: number,
  ) {
    const { aig, boundary } = side.circuit;
    const sources = new Int32Array(aig.inputCount);
    side.inputs.forEach((source, input) => {
      if (source !== NONE) sources[source] = inputLiteral(input);
    });
    this.registers = boundary.registers;
    this.registers.forEach(
      ({ source }, index) => (sources[source] = inputLiteral(firstRegister + index)),
    );
    this.sinks = builder.graph(aig, sources);
    this.free = side.dontCares && builder.graph(side.dontCares, sources);
  }

  point({ sink, enable }: Point): { driven: Literal; high: Literal; free: Literal } {
    if (sink === NONE) return { driven: FALSE, high: FALSE, free: FALSE };
    const driven = this.sinkOr(enable, TRUE);
    const high = this.builder.and(driven, this.sinks[sink]);
    return { driven, high, free: this.free?.[sink] ?? FALSE };
  }

  /** `NONE` stands for the implicit clock. */
  clocks(): Literal[] {
    return this.registers.map(({ clock, invertedClock }) =>
      clock === NONE ? NONE : this.sinks[clock] ^ Number(invertedClock),
    );
  }

  behaviours(implicitClock: Literal): Literal[] {
    const { builder } = this;
    return this.registers.flatMap((register) => {
      const clock = this.sinkOr(register.clock, implicitClock) ^ Number(register.invertedClock);
      const reset = this.sinkOr(register.reset, FALSE);
      const set = builder.and(this.sinkOr(register.set, FALSE), negate(reset));
      const data = builder.and(builder.or(this.sinks[register.data], set), negate(reset));
      return [clock, set, reset, data];
    });
  }

  private sinkOr(sink: number, absent: Literal): Literal {
    return sink === NONE ? absent : this.sinks[sink];
  }
}

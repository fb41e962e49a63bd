import { type BoundaryRegister, NONE } from '../netlist/circuit';
import { type Bit, FLOATING, ONE } from '../netlist/netlist';
import type { Comparison, Side, Trace } from './comparison';
import { simulateOutputs } from './simulate';

/** What a trace is run under. */
export interface Timing {
  /** A step is a cycle of the one clock, or a change of the inputs. */
  readonly step: 'cycle' | 'change';
  /** For each side's registers; any but `ONE` starts at 0. */
  readonly initial: readonly (readonly Bit[])[];
  /** The input that is the implicit clock, and whether it is inverted. */
  readonly implicitClock: { readonly input: number; readonly inverted: boolean };
}

export interface Difference {
  readonly point: number;
  /** On each side: `ZERO`, `ONE` or `FLOATING`. */
  readonly values: readonly [Bit, Bit];
}

/**
 * Runs a trace through the two circuits as they were given, apart from all that the prover built.
 * Returns the trace up to the first step at which they differ, and how they do.
 */
export function replay(
  { sides }: Comparison,
  timing: Timing,
  trace: Trace,
): { trace: Trace; differences: Difference[] } | undefined {
  const runs = sides.map((side, index) => new Run(side, timing, timing.initial[index]));
  for (const [step, inputs] of trace.entries()) {
    const [first, second] = runs.map((run) => run.step(inputs));
    const differences = first.flatMap((one, point) => {
      const other = second[point];
      const differs = one !== undefined && other !== undefined && one !== other;
      return differs ? [{ point, values: [one, other] as const }] : [];
    });
    if (differences.length > 0) return { trace: trace.slice(0, step + 1), differences };
  }
  return undefined;
}

class Run {
  private readonly registers: readonly BoundaryRegister[];
  private readonly sources: Int32Array;
  private sinks: Int32Array = new Int32Array(0);
  private implicitClock = 0;
  private stored: number[];
  private lastClocks: number[];
  private lastData: number[] = [];

  constructor(
    private readonly side: Side,
    private readonly timing: Timing,
    initial: readonly Bit[],
  ) {
    this.registers = side.circuit.boundary.registers;
    this.sources = new Int32Array(side.circuit.aig.inputCount);
    this.stored = initial.map((bit) => Number(bit === ONE));
    this.lastClocks = initial.map(() => 1);
  }

  /** The value at each point, or undefined where any will do. */
  step(inputs: Uint8Array): (Bit | undefined)[] {
    const { side, registers, timing } = this;
    side.inputs.forEach((source, input) => {
      if (source !== NONE) this.sources[source] = inputs[input];
    });
    this.implicitClock = inputs[timing.implicitClock.input] ^ Number(timing.implicitClock.inverted);
    const values = this.settle();
    this.lastClocks = registers.map((register) => this.clockOf(register));
    this.lastData = registers.map((register) => this.forced(register, this.sink(register.data)));
    this.stored = timing.step === 'cycle' ? this.lastData : values;
    const free = side.dontCares && simulateOutputs(side.dontCares, this.sources);
    return side.points.map(({ sink, enable }) => {
      if (sink !== NONE && free !== undefined && free[sink] & 1) return undefined;
      return sink === NONE || (enable !== NONE && !this.sink(enable)) ? FLOATING : this.sink(sink);
    });
  }

  /** Lets each register's value take effect, until none changes. */
  private settle(): number[] {
    const { registers } = this;
    let values = this.stored;
    for (let pass = 0; pass <= registers.length; pass++) {
      registers.forEach(({ source }, index) => (this.sources[source] = values[index]));
      this.sinks = simulateOutputs(this.side.circuit.aig, this.sources);
      const before = values;
      values = registers.map((register, index) => this.forced(register, this.held(index)));
      if (values.every((value, index) => value === before[index])) break;
    }
    return values;
  }

  private held(index: number): number {
    const register = this.registers[index];
    if (this.timing.step === 'cycle' || !this.clockOf(register)) return this.stored[index];
    if (register.kind === 'latch') return this.sink(register.data);
    return this.lastClocks[index] ? this.stored[index] : this.lastData[index];
  }

  private forced({ set, reset }: BoundaryRegister, value: number): number {
    if (reset !== NONE && this.sink(reset)) return 0;
    return set !== NONE && this.sink(set) ? 1 : value;
  }

  private clockOf({ clock, invertedClock }: BoundaryRegister): number {
    return (clock === NONE ? this.implicitClock : this.sink(clock)) ^ Number(invertedClock);
  }

  private sink(sink: number): number {
    return this.sinks[sink] & 1;
  }
}

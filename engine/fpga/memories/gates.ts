import type { FlatEditor } from '../../netlist/flat-editor';
import {
  type Bit,
  ONE,
  type OperatorKind,
  type Signal,
  UNKNOWN,
  ZERO,
} from '../../netlist/netlist';

export interface Clocking {
  readonly clock: Bit;
  readonly invertedClock: boolean;
}

interface Controls extends Clocking {
  readonly enable?: Bit;
  readonly reset?: Bit;
  readonly initial?: Bit;
}

export function isSameClock(first: Clocking, second: Clocking): boolean {
  return first.clock === second.clock && first.invertedClock === second.invertedClock;
}

/** Cut, or filled with zeros. */
export function padded(signal: Signal, width: number): Signal {
  return Array.from({ length: width }, (_, bit) => signal[bit] ?? ZERO);
}

/** Adds gates and flip-flops of one bit. The same request gives the same net, so lanes stay lanes. */
export class Gates {
  private readonly made = new Map<string, Bit>();

  constructor(readonly editor: FlatEditor) {}

  not(net: Bit): Bit {
    return this.gate('not', [net]);
  }

  all(nets: Signal): Bit {
    return this.reduce('reduceAnd', nets, ONE);
  }

  any(nets: Signal): Bit {
    return this.reduce('reduceOr', nets, ZERO);
  }

  mux(condition: Bit, whenHigh: Bit, whenLow: Bit): Bit {
    return this.gate('mux', [condition], [whenHigh], [whenLow]);
  }

  equal(first: Signal, second: Signal): Bit {
    const width = Math.max(first.length, second.length);
    return width === 0 ? ONE : this.gate('equal', padded(first, width), padded(second, width));
  }

  stored(data: Bit, controls: Controls): Bit {
    const { clock, invertedClock, enable = ONE, reset = ZERO, initial = UNKNOWN } = controls;
    return this.once([data, clock, invertedClock, enable, reset, initial].join(), () => {
      const output = this.editor.nets(1);
      this.editor.add({
        kind: 'flipFlop',
        inputs: [[data], [clock], [enable], [ZERO], [reset]],
        outputs: [output],
        invertedClock,
        initial: [initial],
        keep: false,
      });
      return output[0];
    });
  }

  private reduce(kind: OperatorKind, nets: Signal, neutral: Bit): Bit {
    const operands = [...new Set(nets)].filter((net) => net !== neutral);
    return operands.length > 1 ? this.gate(kind, operands) : (operands[0] ?? neutral);
  }

  private gate(kind: OperatorKind, ...inputs: Signal[]): Bit {
    return this.once(
      `${kind} ${inputs.join(' ')}`,
      () => this.editor.operator(kind, 1, ...inputs)[0],
    );
  }

  private once(key: string, make: () => Bit): Bit {
    if (!this.made.has(key)) this.made.set(key, make());
    return this.made.get(key)!;
  }
}

import type { Library, LibraryCell } from '../../library/library';
import { lookUp } from '../../library/table';
import type { Literal } from '../../netlist/aig';
import { NONE } from '../../netlist/circuit';
import type { RegisterCell } from '../boundary-cells';
import { type Covering, TOLERANCE } from '../covering';
import { nominalDelays } from '../gates';
import { lackingLiteral } from './register-options';

/** The time that a covering can spare around its registers. */
export class RegisterSlack {
  constructor(
    private readonly library: Library,
    private readonly covering: Covering,
  ) {}

  /** Whether a cell would be in time in place of the present one, both before and after it. */
  allows(state: Literal, cell: RegisterCell, present: RegisterCell): boolean {
    const { arrivals, required } = this.covering;
    if (present.inputs.every((literal) => literal === NONE || required[literal] === Infinity)) {
      return true;
    }
    const deadline = Math.min(...this.withSetups(present, required));
    if (Math.max(...this.withSetups(cell, arrivals)) > deadline + TOLERANCE) return false;
    return [state, state + 1].every((literal) => {
      const added = this.delayTo(literal, cell) - this.delayTo(literal, present);
      return added <= Math.max(0, required[literal] - arrivals[literal]) + TOLERANCE;
    });
  }

  /** The time at each data pin, plus its set-up time. */
  private withSetups({ cell, inputs }: RegisterCell, times: Float64Array): number[] {
    const type = this.library.cells[cell];
    const { clock, set, reset } = type.storage!;
    return inputs.flatMap((literal, pin) =>
      [clock, set, reset].some((control) => control?.input === pin)
        ? []
        : times[literal] + setupOf(type, pin),
    );
  }

  /** From the clock to one polarity of the state. */
  private delayTo(literal: Literal, bound: RegisterCell): number {
    const cell = this.library.cells[bound.cell];
    const isOther = (literal & 1) !== Number(bound.inverted);
    const output = isOther ? (bound.otherOutput ?? bound.output) : bound.output;
    const isInverted = literal === lackingLiteral(literal & ~1, bound);
    const delay = nominalDelays(cell, output)[cell.storage!.clock.input];
    return delay + (isInverted ? this.covering.candidates.inverterDelay : 0);
  }
}

function setupOf({ inputs }: LibraryCell, pin: number): number {
  const tables = (inputs[pin].setups ?? []).flatMap(({ rise, fall }) =>
    [rise ?? [], fall ?? []].flat(),
  );
  return Math.max(0, ...tables.map((table) => lookUp(table, 0, 0)));
}

import type { Formula } from '../../boolean/formula';
import { FALSE, inputLiteral, type Literal, negate, TRUE } from '../../netlist/aig';
import { simulateFormula } from '../../verify/simulate';
import { pinWords, type Wiring } from '../wiring';

/** A next state is a one-word truth table over up to this many signals, and then the stored bit. */
export const MOST_SIGNALS = 4;
export const STORED: Literal = inputLiteral(MOST_SIGNALS);
export const MOST_DATA_PINS = 6;

/**
 * All the functions that a register cell can store, as its data pins are permuted, inverted,
 * joined, tied off or fed the stored bit. As in Krishnamoorthy and Mailhot's "Boolean matching of
 * sequential elements", every form is listed once for the library, so that a match is one look-up.
 */
export class NextState {
  /** The most signals that it is matched for. */
  readonly signalLimit: number;
  /** By the number of signals, then by truth table. */
  private readonly forms: Map<number, Wiring[]>[] = [];

  /** The formula is over the data pins, and then the stored bit. */
  constructor(
    private readonly formula: Formula,
    readonly pinCount: number,
  ) {
    // The widest cells have too many forms, and only store.
    this.signalLimit = pinCount < MOST_DATA_PINS ? Math.min(pinCount, MOST_SIGNALS) : 1;
  }

  /** The wirings of the data pins. None is listed that reads all that another reads. */
  matches(signalCount: number, table: number): readonly Wiring[] {
    if (signalCount > this.signalLimit) return [];
    return (this.forms[signalCount] ??= this.listForms(signalCount)).get(table) ?? [];
  }

  private listForms(signalCount: number): Map<number, Wiring[]> {
    const forms = new Map<number, Wiring[]>();
    const signals = Array.from({ length: signalCount }, (_, signal) => inputLiteral(signal));
    const choices = [FALSE, TRUE, ...[...signals, STORED].flatMap((each) => [each, negate(each)])];
    const extend = (wiring: Wiring, unread: readonly Literal[]): void => {
      if (unread.length > this.pinCount - wiring.length) return;
      if (wiring.length === this.pinCount) return this.add(forms, wiring);
      for (const choice of choices) {
        extend(
          [...wiring, choice],
          unread.filter((signal) => signal !== (choice & ~1)),
        );
      }
    };
    extend([], signals);
    return forms;
  }

  private add(forms: Map<number, Wiring[]>, wiring: Wiring): void {
    const table = simulateFormula(this.formula, pinWords([...wiring, STORED]));
    const known = forms.get(table) ?? [];
    if (known.some((other) => readsAllOf(wiring, other))) return;
    forms.set(table, [...known.filter((other) => !readsAllOf(other, wiring)), wiring]);
  }
}

const readsAllOf = (wiring: Wiring, other: Wiring): boolean =>
  other.every((literal) => wiring.includes(literal));

import type { Formula } from '../boolean/formula';

/** A cell library, as plain data that can cross to another thread. */
export interface Library {
  readonly name: string;
  /** Its cells exist in no file of the user's, so written netlists must spell them out. */
  readonly builtIn: boolean;
  readonly units: { readonly area: string; readonly delay: string };
  readonly cells: readonly LibraryCell[];
}

export interface LibraryCell {
  readonly name: string;
  /** Its genlib file has the name in quotes, which ABC then expects in a BLIF netlist too. */
  readonly quoted?: boolean;
  readonly area: number;
  readonly inputs: readonly InputPin[];
  readonly outputs: readonly OutputPin[];
  readonly storage?: Storage;
}

export interface InputPin {
  readonly name: string;
  readonly capacitance: number;
}

export interface OutputPin {
  readonly name: string;
  /** Variable `i` is input `i`; in a register, the variable after the inputs is the stored bit. */
  readonly formula: Formula;
  /** Present on a three-state output: when it drives. */
  readonly enable?: Formula;
  readonly arcs: readonly TimingArc[];
}

export interface TimingArc {
  readonly input: number;
  readonly sense: 'positive' | 'negative' | 'either';
  /** The delays to a rising and to a falling output. */
  readonly rise: LinearDelay;
  readonly fall: LinearDelay;
}

export interface LinearDelay {
  readonly intrinsic: number;
  readonly perLoad: number;
}

export interface Storage {
  readonly kind: 'flipFlop' | 'latch';
  /** Over the same variables as the outputs' formulas. */
  readonly nextState: Formula;
  readonly clock: Control;
  /** Asynchronous. Where there are both, `reset` wins. */
  readonly set?: Control;
  readonly reset?: Control;
  readonly setup: number;
}

/** An input that acts when high or on its rising edge, unless it is `inverted`. */
export interface Control {
  readonly input: number;
  readonly inverted: boolean;
}

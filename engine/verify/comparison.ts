import type { Aig } from '../netlist/aig';
import type { Circuit } from '../netlist/circuit';

/** Two circuits, and which of their terminals belong together. It holds no names. */
export interface Comparison {
  readonly sides: readonly [Side, Side];
  /** Positions in the two lists of registers, of those that are expected to be equal. */
  readonly registerPairs: readonly (readonly [number, number])[];
}

/** The lists of the two sides run in parallel. */
export interface Side {
  readonly circuit: Circuit;
  /** The source that each common input feeds, or `NONE`. With the registers, they are all sources. */
  readonly inputs: readonly number[];
  readonly points: readonly Point[];
  /** As `lowerDontCares` gives them. */
  readonly dontCares?: Aig;
}

/** A bit to compare. It floats if its sink is `NONE`, or its enable is a sink that is 0. */
export interface Point {
  readonly sink: number;
  readonly enable: number;
}

/** For each step, the value of each common input, and then of the implicit clock. */
export type Trace = readonly Uint8Array[];

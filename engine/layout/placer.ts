import type { Budget } from '../budget';
import type { Placement, PlacementProblem } from './problem';
import type { Crew } from './tasks';

export type Partitioner = 'fm' | 'kl' | 'delay';

/** What the Elmore delay of a wire depends on, in the library's units. The arrays are by net. */
export interface WireDelays {
  /** Without wires. */
  readonly slacks: Float64Array;
  /** The resistance of the driver, and the capacitance of the pins. */
  readonly drives: Float64Array;
  readonly loads: Float64Array;
  /** Of 1 µm of wire. */
  readonly resistance: number;
  readonly capacitance: number;
}

export interface PlacerOptions {
  readonly seed: number;
  readonly effort: 'fast' | 'default' | 'high';
  /** Movable pads may change slots as the cells settle. Otherwise they stay where they start. */
  readonly movesPads: boolean;
  /** Where a placer bisects. The default is `fm`. */
  readonly partitioner?: Partitioner;
  /** With these, a placer of clusters pays for late nets. */
  readonly delays?: WireDelays;
}

/**
 * Ends in a legal placement, or with a `NoRoomError`. `start` has the pads and the fixed objects in
 * place, and is not changed. The result does not depend on the number of threads.
 */
export type PlaceCells = (
  problem: PlacementProblem,
  start: Placement,
  options: PlacerOptions,
  crew: Crew,
) => Promise<Placement>;

/** A method of placing cells, as `placers.ts` lists it. */
export interface Placer {
  /** Public: `--placer` takes it. */
  readonly name: string;
  /** It only hands out work: tasks of the crew, and its own `step`. */
  readonly place: PlaceCells;
  /** Long work that is no task, for `runStep`: plain data in, plain data out. */
  readonly step?: (input: never, budget: Budget) => unknown;
  /** It then takes far longer for each cell. */
  readonly anneals?: boolean;
  /** Whatever the goal, unless the settings say otherwise. */
  readonly isTimingDriven?: boolean;
}

/** Runs a placer's `step`, perhaps on another thread. */
export function runStep<Input, Output>(
  { name }: { name: string; step(input: Input, budget: Budget): Output },
  input: Input,
  crew: Crew,
): Promise<Output> {
  return crew.run('stepOfPlacer', { placer: name, input }) as Promise<Output>;
}

/**
 * What surrounds a circuit in time, as plain data in its library's units. A *terminal* is a source
 * or a sink of its boundary, and a clock is named by its index.
 */
export interface Constraints {
  readonly clocks: readonly Clock[];
  /** The clock of every register and port that has no other. Without it they have no slack. */
  readonly defaultClock?: number;
  /** When sources switch after a clock's edge, and how long before one sinks must settle. */
  readonly inputDelays?: readonly PortDelay[];
  readonly outputDelays?: readonly PortDelay[];
  /** For every input and output port, unless the maps below, by terminal, say otherwise. */
  readonly inputSlew?: number;
  readonly outputLoad?: number;
  readonly inputSlews?: ReadonlyMap<number, number>;
  readonly outputLoads?: ReadonlyMap<number, number>;
  /** Of those that cover a path, a false path wins, and else the last. */
  readonly exceptions?: readonly PathException[];
}

export interface Clock {
  readonly period: number;
  /** When it rises and falls within a period; by default at 0 and halfway. */
  readonly waveform?: readonly [rise: number, fall: number];
  /** The sources that carry it. It reaches registers from there through logic, in no time. */
  readonly sources?: readonly number[];
  /** Taken off the time of every path that it captures. */
  readonly uncertainty?: number;
}

export interface ClockEdge {
  readonly clock: number;
  readonly falling: boolean;
}

export interface PortDelay extends ClockEdge {
  readonly terminal: number;
  readonly delay: number;
}

export interface PathException {
  /** One that is absent covers everything. */
  readonly from?: PathEnds;
  readonly to?: PathEnds;
  /** The capturing clock's cycles that such a path may take: `Infinity` for a false path. */
  readonly cycles: number;
}

export interface PathEnds {
  readonly clocks: readonly number[];
  readonly terminals: readonly number[];
}

export const noConstraints: Constraints = { clocks: [] };

/** One clock for all registers and ports. */
export function onePeriod(period: number): Constraints {
  return { clocks: [{ period }], defaultClock: 0 };
}

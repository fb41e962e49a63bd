import type { Budget } from '../../budget';
import type { Random } from '../../random';
import type { PlacementProblem } from '../problem';
import type { FreeSlots } from './free-slots';

/** The timing of a netlist before it has wires. Any one unit of time will do. */
export interface WireSlack {
  /** For each net. */
  readonly slacks: Float64Array;
  /** What a µm of wire adds to a path, on average. */
  readonly delayPerLength: number;
}

export interface PadProblem {
  readonly problem: PlacementProblem;
  readonly slots: FreeSlots;
  /** The objects to place: one or more. */
  readonly pads: Int32Array;
  readonly fixedPads: Int32Array;
  readonly random: Random;
  readonly slack?: WireSlack;
}

/**
 * Gives each of `pads` a position along the ring, counted in free slots. It may be a fraction or go
 * round more than once, and pads that collide are put side by side.
 */
export type PadMethod = (padProblem: PadProblem, budget: Budget) => Float64Array;

/** Positions at equal steps round the ring, for the indices of `pads` in the order given. */
export function spreadEvenly(order: ArrayLike<number>, slots: FreeSlots, first = 0): Float64Array {
  const positions = new Float64Array(order.length);
  for (let rank = 0; rank < order.length; rank++) {
    positions[order[rank]] = first + (rank * slots.count) / order.length;
  }
  return positions;
}

/** For a net that no path times, whose slack is infinite. */
const AMPLE_LENGTH = 1e6;

/** The length of wire, in µm, that a net's slack has room for. */
export const spareLengthOf = ({ slacks, delayPerLength }: WireSlack, net: number): number =>
  slacks[net] > 0 ? Math.min(slacks[net] / delayPerLength, AMPLE_LENGTH) : 0;

/** The side of a square of the average cell's area. */
export function cellSideOf({ cellCount, widths, heights, core }: PlacementProblem): number {
  let area = 0;
  for (let cell = 0; cell < cellCount; cell++) area += widths[cell] * heights[cell];
  return area > 0 ? Math.sqrt(area / cellCount) : core.rowHeight;
}

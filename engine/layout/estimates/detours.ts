import type { TileGrid } from '../routing/tile-grid';

/** Fitted to routed circuits by the benchmark `routing`. docs/wires.md has the errors that remain. */
export const corrections = {
  /** What routes with room to spare add to the Steiner length, as a share of it. */
  tiling: 0.011,
  /** What a unit of crowding adds to the wires' length, and to their delay. */
  length: 1.38,
  delay: 2.4,
} as const;

/** With more of the wire over capacity, the router soon gives up, and the routes grow no further. */
const MOST_EXCESS = 0.2;

/**
 * How much wire must go round: the share of the crossings that are over their edges' capacity, times the share of the
 * tiles that have a neighbour on each side to go through.
 */
export function crowdingOf({ capacities, columns, rows }: TileGrid, demand: Float64Array): number {
  const excess = demand.reduce(
    (sum, wires, edge) => sum + Math.max(0, wires - capacities[edge]),
    0,
  );
  if (excess === 0) return 0;
  const innerShare = Math.max(0, 1 - 2 / columns) * Math.max(0, 1 - 2 / rows);
  return Math.min(MOST_EXCESS, excess / demand.reduce((sum, wires) => sum + wires)) * innerShare;
}

/** The routed length over the Steiner length. */
export const lengthGrowthOf = (crowding: number): number =>
  1 + corrections.tiling + corrections.length * crowding;

/** By how much the wires are taken to be longer when they are timed. The slowest path meets more than its share of detours. */
export const delayGrowthOf = (crowding: number): number => 1 + corrections.delay * crowding;

import type { Placement, PlacementProblem } from './problem';
import type { Crew } from './tasks';

export type Partitioner = 'fm' | 'kl' | 'delay';

export interface PlacerOptions {
  readonly seed: number;
  readonly effort: 'fast' | 'default' | 'high';
  /** Movable pads may change slots as the cells settle. Otherwise they stay where they start. */
  readonly movesPads: boolean;
  /** Where a placer bisects. The default is `fm`. */
  readonly partitioner?: Partitioner;
}

/**
 * Ends in a legal placement, or with a `NoRoomError`. `start` has the pads and the fixed objects in
 * place, and is not changed. The result does not depend on the number of threads.
 */
export type Placer = (
  problem: PlacementProblem,
  start: Placement,
  options: PlacerOptions,
  crew: Crew,
) => Promise<Placement>;

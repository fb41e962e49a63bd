import type { Rectangle } from '../problem';

/** Of one placed netlist, in the library's units. The delay is that with wires. */
export interface Outcome {
  readonly delay: number;
  readonly area: number;
}

/** What mapping with layout did, as plain data. */
export interface Remapping {
  /** For each cell of the layout, its tree cluster. */
  readonly clusters: Int32Array;
  /** For each cluster, the box round its cells. */
  readonly rectangles: readonly Rectangle[];
  /** Mapped and then placed. */
  readonly baseline: Outcome;
  /** The dynamic program's floorplan in rows, before any repair; absent if it found no room. */
  readonly planned?: Outcome;
  /** The layout that the repair began with: the faster of those two. */
  readonly start: 'baseline' | 'planned';
  readonly result: Outcome;
}

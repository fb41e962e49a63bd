import type { PlacerOptions } from '../placer';
import type { Placement, PlacementProblem } from '../problem';
import type { Stack } from '../thermal/stack';

/**
 * The core is that of each layer, and its blockages pierce them all. Pads and fixed cells lie in
 * layer 0, which is next to the heat sink. It is legal if the cells of each layer are.
 */
export interface StackedPlacement extends Placement {
  /** For each object. */
  readonly layer: Int32Array;
}

export interface StackingInput {
  readonly problem: PlacementProblem;
  readonly stack: Stack;
  /** Of each cell, in W. */
  readonly powers: Float64Array;
  readonly options: Pick<PlacerOptions, 'seed' | 'effort' | 'movesPads'>;
}

/** Of the task `placeInStack`. */
export interface PlacingInput extends StackingInput {
  /** Has the pads and the fixed cells in place, as `placePads` leaves them. */
  readonly start: Placement;
  /** Without thermal forces only the wires count. */
  readonly thermal: boolean;
}

/** Of the task `balanceLayers`. */
export interface BalancingInput extends StackingInput {
  /** A legal one, as `placeInStack` gives. */
  readonly placement: StackedPlacement;
}

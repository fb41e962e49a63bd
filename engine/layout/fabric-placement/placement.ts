/** Where the blocks of a packed netlist stand on a fabric. */
export interface FabricPlacement {
  /** The site of each block. No two share one. */
  readonly sites: Int32Array;
}

/**
 * How a move finds its target: any site, the nearer the likelier (Eguro, Hauck and Sharma), or any
 * site within a range window, all alike (Betz and Rose).
 */
export type FabricMoves = 'weighted' | 'window';

export interface FabricPlacerOptions {
  readonly seed: number;
  readonly effort: 'fast' | 'default' | 'high';
  readonly moves: FabricMoves;
  /** For each block the site that it must keep, or -1. Without it, all may move. */
  readonly locked?: Int32Array;
}

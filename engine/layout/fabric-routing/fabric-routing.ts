import type { Routes } from '../routing/graph';

/** The wires of a placed design, as plain data. */
export interface FabricRouting {
  /** That of the routing graph whose nodes `routes` lists. */
  readonly channelWidth: number;
  /** For each net of the packed netlist, a tree from its driver. */
  readonly routes: Routes;
  /** Whether every net reaches all its blocks, on wires and pins that are its own. */
  readonly complete: boolean;
  /** The nets that do not. */
  readonly openNets: readonly number[];
  /** The length of all wires in use, in tiles. */
  readonly wirelength: number;
}

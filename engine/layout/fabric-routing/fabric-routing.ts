import type { Fabric, FabricGraph } from '../fabric/fabric';
import type { BlockNetlist } from '../packing/packed-netlist';
import type { Routes } from '../routing/graph';

export interface PlacedBlocks {
  readonly fabric: Fabric;
  readonly netlist: BlockNetlist;
  /** The site of each block. */
  readonly sites: Int32Array;
}

/** The wires of a placed design, as plain data. */
export interface FabricRouting {
  /** That of the routing graph whose nodes `routes` lists. */
  readonly channelWidth: number;
  /** For each net of the packed netlist, a tree from its driver's source or output pin to its readers' sinks. */
  readonly routes: Routes;
  /** Whether every net reaches all its blocks, on wires and pins that are its own. */
  readonly complete: boolean;
  /** The nets that do not. */
  readonly openNets: readonly number[];
  /** The length of all wires in use, in tiles. */
  readonly wirelength: number;
  readonly netLengths: Float64Array;
}

export const routingOf = (
  { channelWidth, lengths }: FabricGraph,
  routes: Routes,
  openNets: readonly number[],
): FabricRouting => ({
  channelWidth,
  routes,
  complete: openNets.length === 0,
  openNets,
  wirelength: routes.nodes.reduce((sum, node) => sum + lengths[node], 0),
  netLengths: new Float64Array(routes.stepStart.length - 1).map((_, net) =>
    routes.nodes
      .subarray(routes.stepStart[net], routes.stepStart[net + 1])
      .reduce((sum, node) => sum + lengths[node], 0),
  ),
});

import type { Budget } from '../../budget';
import { routingGraphOf } from '../fabric/fabric';
import { MOST_CHANNEL_WIDTH } from '../fabric/limits';
import { routeNets } from '../routing/negotiate';
import { type FabricRouting, type PlacedBlocks, routingOf } from './fabric-routing';
import { searchLeastWidth } from './least-width';
import { terminalsOf } from './terminals';

export interface FabricRoutingInput extends PlacedBlocks {
  /** Without it, the least width that routes is found. */
  readonly channelWidth?: number;
}

/** What this many times the estimate does not route, more tracks will not either. */
const MOST_OVER_ESTIMATE = 8;

/** The budget counts the nodes searched. Throws a `FabricError` if a site lacks pins. */
export function routeOnFabric(input: FabricRoutingInput, budget: Budget): FabricRouting {
  const attemptAt = (width: number): FabricRouting => routeAtWidth(input, width, budget);
  if (input.channelWidth !== undefined) return attemptAt(input.channelWidth);
  const estimate = estimateWidth(input, budget);
  const most = Math.min(MOST_CHANNEL_WIDTH, MOST_OVER_ESTIMATE * estimate);
  return searchLeastWidth(estimate, most, attemptAt);
}

function routeAtWidth(placed: PlacedBlocks, width: number, budget: Budget): FabricRouting {
  const graph = routingGraphOf(placed.fabric, width);
  const found = routeNets(graph, terminalsOf(placed, graph), {}, budget);
  const openNets = new Set([...found.unreachableNets, ...found.overfullNets]);
  return routingOf(
    graph,
    found.routes,
    [...openNets].sort((one, other) => one - other),
  );
}

/**
 * One round on a single track, whose wires the nets share at a price that spreads them. The fullest
 * wire then stands for the fullest channel, on a fabric of any shape.
 */
export function estimateWidth(placed: PlacedBlocks, budget: Budget): number {
  const graph = routingGraphOf(placed.fabric, 1);
  const { uses } = routeNets(graph, terminalsOf(placed, graph), { mostRounds: 1 }, budget);
  return uses.subarray(0, graph.wireCount).reduce((most, use) => Math.max(most, use), 1);
}

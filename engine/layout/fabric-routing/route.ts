import type { Budget } from '../../budget';
import { routingGraphOf } from '../fabric/fabric';
import { type NegotiationOptions, routeNets } from '../routing/negotiate';
import { type FabricRouting, type PlacedBlocks, routingOf } from './fabric-routing';
import { searchLeastWidth } from './least-width';
import { settleConflicts } from './settle';
import { terminalsOf } from './terminals';
import { widthRangeOf } from './width-range';

export interface FabricRoutingInput extends PlacedBlocks {
  /** Without it, the least width that routes is found. */
  readonly channelWidth?: number;
}

/** The last few conflicts take many rounds, which are cheap. */
const NEGOTIATION: NegotiationOptions = {
  mostRounds: 300,
  patience: 0.35,
  mostPressure: 4,
  keepsBranches: false,
};

/** The budget counts the nodes searched. Throws a `FabricError` if a site lacks pins. */
export function routeOnFabric(input: FabricRoutingInput, budget: Budget): FabricRouting {
  const attemptAt = (width: number): FabricRouting => routeAtWidth(input, width, budget);
  if (input.channelWidth !== undefined) return attemptAt(input.channelWidth);
  return searchLeastWidth(widthRangeOf(input, budget), attemptAt);
}

function routeAtWidth(placed: PlacedBlocks, width: number, budget: Budget): FabricRouting {
  const graph = routingGraphOf(placed.fabric, width);
  const found = routeNets(graph, terminalsOf(placed, graph), NEGOTIATION, budget);
  const { routes, droppedNets } = settleConflicts(graph, found.routes, found.overfullNets);
  const openNets = new Set([...found.unreachableNets, ...droppedNets]);
  return routingOf(
    graph,
    routes,
    [...openNets].sort((one, other) => one - other),
  );
}

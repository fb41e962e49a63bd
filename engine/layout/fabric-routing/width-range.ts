import type { Budget } from '../../budget';
import { NONE } from '../../netlist/circuit';
import { type FabricGraph, routingGraphOf } from '../fabric/fabric';
import { MOST_CHANNEL_WIDTH } from '../fabric/limits';
import type { RoutingNets } from '../routing/graph';
import { routeNets } from '../routing/negotiate';
import type { PlacedBlocks } from './fabric-routing';
import type { WidthRange } from './least-width';
import { terminalsOf } from './terminals';

/** The search gives up at this many times the estimate: the fabric then lacks switches, not tracks. */
const MOST_OVER_ESTIMATE = 8;

/** A net cannot change its track in a tree, so not all of a channel's can be filled. */
const OVER_BOUND = 1.2;

/** Where the least channel width lies, judged on a single track. */
export function widthRangeOf(placed: PlacedBlocks, budget: Budget): WidthRange {
  const graph = routingGraphOf(placed.fabric, 1);
  const nets = terminalsOf(placed, graph);
  const bound = graph.treePlaces && leastWidthInTree(graph, graph.treePlaces, nets);
  const estimate =
    bound === undefined ? mostNetsOnAWire(graph, nets, budget) : Math.round(OVER_BOUND * bound);
  const most = Math.min(MOST_CHANNEL_WIDTH, MOST_OVER_ESTIMATE * estimate);
  return { least: bound ?? 1, estimate, most };
}

/** In one round the nets share wires, at a price that spreads them. The fullest stands for the fullest channel. */
function mostNetsOnAWire(graph: FabricGraph, nets: RoutingNets, budget: Budget): number {
  const { uses } = routeNets(graph, nets, { mostRounds: 1 }, budget);
  return uses.subarray(0, graph.wireCount).reduce((most, use) => Math.max(most, use), 1);
}

/** In a tree a net has no choice of channels: it takes all that are above some of its ends, but not above all. */
function leastWidthInTree(
  { wireCount }: FabricGraph,
  treePlaces: Int32Array,
  { netCount, netStart, terminals }: RoutingNets,
): number {
  const tracks = new Int32Array(1 + treePlaces.reduce((most, place) => Math.max(most, place), 0));
  for (const place of treePlaces.subarray(0, wireCount)) tracks[place]++;
  const uses = new Int32Array(tracks.length);
  const lastNets = new Int32Array(tracks.length).fill(NONE);
  for (let net = 0; net < netCount; net++) {
    const leaves = terminals
      .subarray(netStart[net], netStart[net + 1])
      .map((end) => treePlaces[end]);
    const spread = leaves.reduce((bits, leaf) => bits | (leaf ^ leaves[0]), 1);
    const levels = 32 - Math.clz32(spread);
    for (const leaf of leaves) {
      for (let level = 0; level < levels && lastNets[leaf >> level] !== net; level++) {
        lastNets[leaf >> level] = net;
        uses[leaf >> level]++;
      }
    }
  }
  return uses.reduce(
    (most, use, place) => (use === 0 ? most : Math.max(most, Math.ceil(use / tracks[place]))),
    1,
  );
}

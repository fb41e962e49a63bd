import { type FabricGraph, FabricError, pinsOf, siteNameOf } from '../fabric/fabric';
import { LOGIC_BLOCK, PAD_BLOCK } from '../packing/packed-netlist';
import { pinCountOf } from '../partition/hypergraph';
import type { RoutingNets } from '../routing/graph';
import type { PlacedBlocks } from './fabric-routing';

/**
 * The nodes that each net must join. Where a site has several things to drive its output pins, each
 * net gets one pin, since from the source it could take two. Throws a `FabricError` if a block has
 * more nets than its site has pins, which no channel width mends.
 */
export function terminalsOf(placed: PlacedBlocks, graph: FabricGraph): RoutingNets {
  const { fabric, netlist, sites } = placed;
  const { netCount, netStart, netCells } = netlist.graph;
  const terminals = netCells
    .slice(0, pinCountOf(netlist.graph))
    .map((block) => graph.sinks[sites[block]]);
  const isSingle = (type: number): boolean =>
    type === PAD_BLOCK || (type === LOGIC_BLOCK && fabric.description.block.luts === 1);
  const driven = new Int32Array(netlist.blockCount);
  for (let net = 0; net < netCount; net++) {
    const block = netCells[netStart[net]];
    const pin = pinsOf(graph.outputPins, sites[block])[driven[block]++];
    terminals[netStart[net]] = isSingle(netlist.types[block]) ? graph.sources[sites[block]] : pin;
  }
  checkPins(placed, graph, driven);
  return { netCount, netStart, terminals };
}

function checkPins(
  { fabric, netlist, sites }: PlacedBlocks,
  graph: FabricGraph,
  driven: Int32Array,
): void {
  const { cellStart } = netlist.graph;
  const check = (site: number, needed: number, direction: 'input' | 'output'): void => {
    const { length } = pinsOf(graph[`${direction}Pins`], site);
    if (needed <= length) return;
    throw new FabricError(
      `A block needs ${needed} ${direction} pin${needed === 1 ? '' : 's'}, but its site ` +
        `${siteNameOf(fabric, site)} of the fabric '${fabric.description.name}' has ${length}.`,
    );
  };
  sites.forEach((site, block) => {
    check(site, driven[block], 'output');
    check(site, cellStart[block + 1] - cellStart[block] - driven[block], 'input');
  });
}

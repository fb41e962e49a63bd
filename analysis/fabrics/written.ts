import {
  type FabricGraph,
  pinsOf,
  routingGraphOf,
  siteNameOf,
  wireNameOf,
} from '../../engine/layout/fabric/fabric';
import type { Routes } from '../../engine/layout/routing/graph';
import { NONE } from '../../engine/netlist/circuit';
import type { FabricPlacementFile, WrittenNet } from '../../protocol/fabric';
import { tidyNumber } from '../figures/costs';
import type { FabricFigures, FabricLayout } from './figures';
import { outlineOf } from './report';

/** All that is written of a placement, by name. */
export function writtenOf({ figures, layout, names }: FabricFigures): FabricPlacementFile {
  const { fabric, netlist, sites, locked, routing } = layout;
  const { netStart, netCells } = netlist.graph;
  const routeOf = routing && routeWriterOf(layout, routing.routes, routing.channelWidth);
  const open = new Set(routing?.openNets);
  return {
    schema: 1,
    top: figures.module.definition.name,
    complete: routing?.complete ?? true,
    fabric: { ...outlineOf(layout), channelWidth: routing?.channelWidth ?? null },
    blocks: Array.from(sites, (site, block) => ({
      name: names.blocks[block],
      type: netlist.typeNames[netlist.types[block]],
      site: siteNameOf(fabric, site),
      x: fabric.x[site],
      y: fabric.y[site],
      slot: fabric.slots[site],
      holds: names.contents[block],
      ...(locked && locked[block] !== NONE && { locked: true }),
    })),
    nets: names.nets.map((name, net) => {
      const blocks = netCells.subarray(netStart[net], netStart[net + 1]);
      const [driver, ...readers] = Array.from(blocks, (block) => names.blocks[block]);
      return { name, driver, readers, ...(open.has(net) && { open: true }), ...routeOf?.(net) };
    }),
  };
}

/** Sources and sinks are no parts of the fabric, and are left out. */
function routeWriterOf(
  { fabric }: FabricLayout,
  { stepStart, nodes, parents }: Routes,
  width: number,
): (net: number) => Pick<WrittenNet, 'wires' | 'pins'> {
  const graph = routingGraphOf(fabric, width);
  const pins = pinsByNode(graph, (site) => siteNameOf(fabric, site));
  const nameOf = (node: number): string | undefined =>
    node < graph.wireCount ? wireNameOf(fabric, width, node) : pins.get(node)?.name;
  return (net) => {
    const first = stepStart[net];
    const steps = Array.from(nodes.subarray(first, stepStart[net + 1]), (node, step) => {
      const parent = parents[first + step];
      return { node, from: parent === NONE ? null : (nameOf(nodes[first + parent]) ?? null) };
    });
    return {
      wires: steps
        .filter(({ node }) => node < graph.wireCount)
        .map(({ node, from }) => ({
          name: nameOf(node)!,
          from,
          line: Array.from(graph.lines.subarray(4 * node, 4 * node + 4), tidyNumber),
        })),
      pins: steps.flatMap(({ node, from }) => (pins.has(node) ? { ...pins.get(node)!, from } : [])),
    };
  };
}

/** A pad's one pin counts as an input. */
function pinsByNode(
  graph: FabricGraph,
  nameOf: (site: number) => string,
): Map<number, { name: string; site: string }> {
  const pins = new Map<number, { name: string; site: string }>();
  graph.sources.forEach((_, index) => {
    const site = nameOf(index);
    for (const [side, all] of Object.entries({ out: graph.outputPins, in: graph.inputPins })) {
      pinsOf(all, index).forEach((node, pin) =>
        pins.set(node, { name: `${site}.${side}${pin}`, site }),
      );
    }
  });
  return pins;
}

import type { Library } from '../../library/library';
import type { MappedCircuit } from '../../mapping/mapped-circuit';
import { NONE } from '../../netlist/circuit';
import { noConstraints } from '../../timing/constraints';
import { DelayGraph } from '../../timing/delay-graph';
import { timeGraph, type Timing } from '../../timing/static-timing';
import { routingGraphOf } from '../fabric/fabric';
import type { PackedNetlist } from '../packing/packed-netlist';
import type { FabricRouting, PlacedBlocks } from './fabric-routing';

export interface RoutedCircuit extends PlacedBlocks {
  readonly mapped: MappedCircuit;
  /** That of the mapping to LUTs. Its own delays do not count. */
  readonly library: Library;
  readonly netlist: PackedNetlist;
  readonly routing: FabricRouting;
}

/**
 * Static timing in nanoseconds, with the fabric's delays of LUTs and flip-flops and those of the routed
 * wires. A connection within a block takes no time. Undefined while nets are open.
 */
export function timeOnFabric(circuit: RoutedCircuit): Timing | undefined {
  const { mapped, library, fabric, netlist, routing } = circuit;
  if (!routing.complete) return undefined;
  const { lut, clockToOutput, setup } = fabric.description.delays;
  const wireTo = connectionDelaysOf(circuit);
  const graph = new DelayGraph(mapped, { ...library, target: undefined }, noConstraints);
  const { tails, heads, drivers, delays, starts, ends } = graph;
  for (let arc = 0; arc < graph.arcCount; arc++) {
    delays[arc] = wireTo(tails[arc] >> 1, netlist.cellBlocks[drivers[heads[arc] >> 1]]) + lut;
  }
  starts.forEach((start, index) => {
    starts[index] = { ...start, delay: start.register === NONE ? 0 : clockToOutput };
  });
  ends.forEach((end, index) => {
    const wire = wireTo(end.node >> 1, netlist.sinkBlocks[end.sink]);
    ends[index] = { ...end, wire, setup: end.register === NONE ? 0 : setup };
  });
  return timeGraph(graph, noConstraints);
}

/** From the driver of a net of the mapped circuit to a block: the sum over the nodes on its way. */
function connectionDelaysOf(circuit: RoutedCircuit): (net: number, block: number) => number {
  const { fabric, netlist, sites, routing } = circuit;
  const { stepStart, nodes, parents } = routing.routes;
  const { delays, sinks, nodeCount } = routingGraphOf(fabric, routing.channelWidth);
  const isSink = new Uint8Array(nodeCount);
  for (const node of sinks) isSink[node] = 1;
  const times = new Float64Array(nodes.length);
  const atSinks = new Map<number, number>();
  netlist.mappedNets.forEach((mappedNet, net) => {
    const first = stepStart[net];
    for (let step = first + 1; step < stepStart[net + 1]; step++) {
      times[step] = times[first + parents[step]] + delays[nodes[step]];
      if (isSink[nodes[step]] === 1) atSinks.set(mappedNet * nodeCount + nodes[step], times[step]);
    }
  });
  return (net, block) =>
    block === NONE ? 0 : (atSinks.get(net * nodeCount + sinks[sites[block]]) ?? 0);
}

import { NONE } from '../../netlist/circuit';
import { type FabricRouting, routingOf } from '../fabric-routing/fabric-routing';
import type { Arena } from './arena';
import { NetSearch } from './net-search';
import type { Assignment } from './ownership';

/** Each net's tree over its own wires, from its driver's source. The wires that no tree needs are let go. */
export function routingOfAssignment({ graph, nets }: Arena, assignment: Assignment): FabricRouting {
  const { netCount, netStart, netCells } = nets;
  const { sites, seats } = assignment;
  const search = new NetSearch(graph, nets, assignment);
  const stepStart = new Int32Array(netCount + 1);
  const nodes: number[] = [];
  const parents: number[] = [];
  const openNets = new Set<number>();
  for (let net = 0; net < netCount; net++) {
    const steps = new Map<number, number>();
    const addStep = (node: number, parent: number): void => {
      steps.set(node, steps.size);
      nodes.push(node);
      parents.push(steps.get(parent) ?? NONE);
    };
    const source = graph.sources[sites[netCells[netStart[net]]]];
    addStep(source, NONE);
    addStep(seats[netStart[net]], source);
    search.treeCost(net, true, Infinity);
    for (let terminal = netStart[net] + 1; terminal < netStart[net + 1]; terminal++) {
      if (!search.hasJoined(seats[terminal])) {
        openNets.add(net);
        continue;
      }
      const branch: number[] = [];
      for (let node = seats[terminal]; !steps.has(node); node = search.parents[node])
        branch.push(node);
      for (const node of branch.reverse()) addStep(node, search.parents[node]);
      addStep(graph.sinks[sites[netCells[terminal]]], seats[terminal]);
    }
    stepStart[net + 1] = nodes.length;
  }
  const routes = { stepStart, nodes: Int32Array.from(nodes), parents: Int32Array.from(parents) };
  return routingOf(graph, routes, [...openNets]);
}

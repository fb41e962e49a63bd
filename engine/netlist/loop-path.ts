import { nodeOf } from './aig';
import { NONE } from './circuit';
import type { Draft } from './draft-circuit';
import { findDrivers } from './drivers';
import { operandsOfBit } from './logic-lowerer';
import type { Bit, Module } from './netlist';

/**
 * The netlist nodes around each loop of a draft's AIG nodes. Inverters and wires have no AIG node,
 * so the way is found by following back, from where the loop was cut, the nets that carry its values.
 */
export function nodesAroundLoops(
  { nodes, netCount }: Module,
  { standIns, origins, literals }: Draft,
  loops: readonly (readonly number[])[],
): number[][] {
  if (loops.length === 0) return [];
  const drivers = findDrivers(nodes, netCount);
  return loops.map((loop) => {
    const onLoop = new Set(loop);
    const isOnLoop = (net: Bit): boolean =>
      literals[net] !== NONE && onLoop.has(nodeOf(literals[net]));
    const operandsOnLoop = (net: Bit): Bit[] =>
      operandsOfBit(nodes[drivers.node[net]], drivers.position[net]).filter(isOnLoop);
    const cuts = loop.flatMap((node) => standIns.get(node - 1)?.net ?? []);
    const nets = new Set(cuts.flatMap(operandsOnLoop));
    for (const net of nets) for (const operand of operandsOnLoop(net)) nets.add(operand);
    const path = [...cuts, ...nets].map((net) => drivers.node[net]);
    if (cuts.length > 0 && cuts.every((net) => nets.has(net))) return [...new Set(path)];
    // The trail is lost where sums were merged, and a loop through an open latch has no cut.
    const builders = loop.map((node) => standIns.get(node - 1)?.node ?? origins[node]);
    return [...new Set([...path, ...builders])];
  });
}

import type { MappedCircuit } from '../mapping/mapped-circuit';
import type { Aig } from '../netlist/aig';
import { NONE } from '../netlist/circuit';

/**
 * For each node, about when it settles: with its own cells, or else with the first reader that has
 * some. `-Infinity` if no output needs it.
 */
export function nodeArrivals(
  aig: Aig,
  mapped: MappedCircuit,
  netArrivals: Float64Array,
): Float64Array {
  const { cellCount, pinStart, pins, ancestors, sourceNets, sinkNets } = mapped;
  const arrivals = new Float64Array(aig.nodeCount).fill(-Infinity);
  const note = (node: number, net: number): void => {
    if (net !== NONE) arrivals[node] = Math.max(arrivals[node], netArrivals[net]);
  };
  for (let cell = 0; cell < cellCount; cell++) note(ancestors[cell], pins[pinStart[cell + 1] - 1]);
  sourceNets.forEach((net, source) => note(source + 1, net));
  sinkNets.forEach((net, sink) => note(aig.outputs[sink] >> 1, net));
  arrivals[0] = 0;
  const absorbed = new Float64Array(aig.nodeCount).fill(Infinity);
  for (let node = aig.nodeCount - 1; node > aig.inputCount; node--) {
    if (arrivals[node] === -Infinity && absorbed[node] < Infinity) arrivals[node] = absorbed[node];
    if (arrivals[node] === -Infinity) continue;
    for (let edge = 2 * node; edge < 2 * node + 2; edge++) {
      const fanin = aig.fanins[edge] >> 1;
      absorbed[fanin] = Math.min(absorbed[fanin], arrivals[node]);
    }
  }
  return arrivals;
}

import type { Library } from '../library/library';
import type { MappedCircuit } from '../mapping/mapped-circuit';
import { type Aig, nodeOf } from '../netlist/aig';
import { NONE } from '../netlist/circuit';

const UNKNOWN = -1;

/**
 * For each node of the graph that the cells descend from, the arrival of the net that carries it,
 * or of the first cell that absorbed it. Where an AND node has a net for each polarity, that is the
 * one at a sink, or else the one before the inverter.
 */
export function findNodeArrivals(
  aig: Aig,
  mapped: MappedCircuit,
  library: Library,
  arrivals: Float64Array,
): Float64Array {
  const times = carriedArrivals(aig, mapped, library, arrivals);
  const absorbed = new Float64Array(aig.nodeCount).fill(Infinity);
  for (let node = aig.nodeCount - 1; node > aig.inputCount; node--) {
    if (times[node] === UNKNOWN) times[node] = absorbed[node];
    for (let side = 0; side < 2; side++) {
      const fanin = nodeOf(aig.fanins[2 * node + side]);
      absorbed[fanin] = Math.min(absorbed[fanin], times[node]);
    }
  }
  // What is left became a wire or a constant, or nothing reads it.
  for (let node = aig.inputCount + 1; node < aig.nodeCount; node++) {
    if (times[node] !== Infinity) continue;
    times[node] = Math.max(times[aig.fanins[2 * node] >> 1], times[aig.fanins[2 * node + 1] >> 1]);
  }
  return times;
}

function carriedArrivals(
  aig: Aig,
  { cellCount, types, pinStart, pins, ancestors, sinkNets }: MappedCircuit,
  library: Library,
  arrivals: Float64Array,
): Float64Array {
  const times = new Float64Array(aig.nodeCount).fill(UNKNOWN).fill(0, 0, aig.inputCount + 1);
  for (let cell = 0; cell < cellCount; cell++) {
    const { inputs, outputs, storage } = library.cells[types[cell]];
    const node = ancestors[cell];
    const follows =
      node <= aig.inputCount || inputs.length === 1 || outputs[0].enable !== undefined;
    if (storage === undefined && follows && times[node] !== UNKNOWN) continue;
    for (let pin = pinStart[cell] + inputs.length; pin < pinStart[cell + 1]; pin++) {
      times[node] = Math.max(times[node], arrivals[pins[pin]]);
    }
  }
  for (const [sink, net] of sinkNets.entries()) {
    const node = nodeOf(aig.outputs[sink]);
    if (net !== NONE && node > aig.inputCount) times[node] = Math.max(times[node], arrivals[net]);
  }
  return times;
}

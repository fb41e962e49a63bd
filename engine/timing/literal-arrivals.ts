import type { Library } from '../library/library';
import type { MappedCircuit } from '../mapping/mapped-circuit';
import { type Aig, inputLiteral, negate } from '../netlist/aig';
import { NONE } from '../netlist/circuit';
import { Random } from '../random';
import { simulateNodes } from '../verify/simulate';
import { simulateNets } from '../verify/simulate-cells';

const UNKNOWN = -1;

/**
 * For each literal of the graph that the cells descend from, the arrival of the net that carries
 * it, or else its complement, or else of the first cell that absorbed it.
 */
export function findLiteralArrivals(
  aig: Aig,
  mapped: MappedCircuit,
  library: Library,
  arrivals: Float64Array,
): Float64Array {
  const { inputCount, nodeCount, fanins } = aig;
  const times = carriedArrivals(aig, mapped, library, arrivals);
  const absorbed = new Float64Array(nodeCount).fill(Infinity);
  for (let node = nodeCount - 1; node >= 0; node--) {
    for (let literal = 2 * node; literal < 2 * node + 2; literal++) {
      if (times[literal] !== UNKNOWN) continue;
      times[literal] = times[negate(literal)] === UNKNOWN ? absorbed[node] : times[negate(literal)];
    }
    if (node <= inputCount) continue;
    for (let edge = 2 * node; edge < 2 * node + 2; edge++) {
      const fanin = fanins[edge] >> 1;
      absorbed[fanin] = Math.min(absorbed[fanin], times[2 * node], times[2 * node + 1]);
    }
  }
  // No cell reads what is left.
  for (let literal = inputLiteral(inputCount); literal < 2 * nodeCount; literal++) {
    if (times[literal] !== Infinity) continue;
    times[literal] = Math.max(times[fanins[literal & ~1]], times[fanins[literal | 1]]);
  }
  return times;
}

/**
 * Ancestors do not say which polarity a cell gives, so simulation tells. It also leaves out the
 * cells that give only a part of their ancestor; one that it misses is earlier than the whole.
 */
function carriedArrivals(
  aig: Aig,
  mapped: MappedCircuit,
  library: Library,
  arrivals: Float64Array,
): Float64Array {
  const { types, pinStart, pins, ancestors, sourceNets, sinkNets } = mapped;
  const random = new Random(0);
  const patterns = sourceNets.map(() => random.word());
  const nodeValues = simulateNodes(aig, patterns);
  const netValues = simulateNets(mapped, library, patterns);
  const times = new Float64Array(2 * aig.nodeCount).fill(UNKNOWN).fill(0, 0, 2);
  for (const [source, net] of sourceNets.entries()) {
    if (net !== NONE) times[inputLiteral(source)] = arrivals[net];
  }
  const threeStated = new Uint8Array(mapped.netCount);
  for (let cell = 0; cell < mapped.cellCount; cell++) {
    const { inputs, outputs, storage } = library.cells[types[cell]];
    const isDriver = storage === undefined && outputs[0].enable !== undefined;
    for (let pin = pinStart[cell] + inputs.length; pin < pinStart[cell + 1]; pin++) {
      const difference = netValues[pins[pin]] ^ nodeValues[ancestors[cell]];
      const literal = 2 * ancestors[cell] + (difference & 1);
      if (isDriver) threeStated[pins[pin]] = 1;
      else if (difference === 0 || difference === -1) {
        // A buffer only repeats a value that has arrived.
        if (inputs.length === 1 && times[literal] !== UNKNOWN) continue;
        times[literal] = Math.max(times[literal], arrivals[pins[pin]]);
      }
    }
  }
  // A node that was merged into another has no cell of its own, and may still be at a sink.
  for (const [sink, net] of sinkNets.entries()) {
    if (net !== NONE && !threeStated[net]) times[aig.outputs[sink]] = arrivals[net];
  }
  return times;
}

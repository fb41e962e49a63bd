import type { Library, WireLoad } from '../library/library';
import type { MappedCircuit } from '../mapping/mapped-circuit';
import { NONE } from '../netlist/circuit';
import type { Constraints } from './constraints';
import { FALL, RISE } from './edge-arcs';

/** What the outside world adds to the net of each output port's sink. */
export function portLoads(
  { boundary, sinkNets }: MappedCircuit,
  { outputLoad = 0, outputLoads }: Constraints,
): Map<number, number> {
  const sinks = boundary.ports.flatMap((port) => port.sinks);
  const wired = sinks.filter((sink) => sink !== NONE && sinkNets[sink] !== NONE);
  return new Map(wired.map((sink) => [sink, outputLoads?.get(sink) ?? outputLoad]));
}

/** By node: the capacitance of the net's pins and ports, and of its wire if the library estimates it. */
export function findLoads(
  mapped: MappedCircuit,
  library: Library,
  constraints: Constraints,
): Float64Array {
  const { netCount, cellCount, types, pinStart, pins, sinkNets } = mapped;
  const loads = new Float64Array(2 * netCount);
  const fanouts = new Int32Array(netCount);
  const add = (net: number, rise: number, fall: number, readers: number): void => {
    if (net === NONE) return;
    loads[2 * net + RISE] += rise;
    loads[2 * net + FALL] += fall;
    fanouts[net] += readers;
  };
  for (let cell = 0; cell < cellCount; cell++) {
    const { inputs, outputs } = library.cells[types[cell]];
    let pin = pinStart[cell];
    for (const input of inputs) add(pins[pin++], input.riseCapacitance, input.fallCapacitance, 1);
    for (const { capacitance: own } of outputs) add(pins[pin++], own?.rise ?? 0, own?.fall ?? 0, 0);
  }
  for (const [sink, load] of portLoads(mapped, constraints)) add(sinkNets[sink], load, load, 1);
  const { wireLoad } = library;
  for (let net = 0; wireLoad !== undefined && net < netCount; net++) {
    const wire = wireLoad.capacitance * wireLength(wireLoad, fanouts[net]);
    add(net, wire, wire, 0);
  }
  return loads;
}

export function wireLength({ fanouts, lengths, slope }: WireLoad, fanout: number): number {
  if (fanouts.length === 0) return fanout * slope;
  const last = fanouts.length - 1;
  if (fanout >= fanouts[last]) return lengths[last] + (fanout - fanouts[last]) * slope;
  if (fanout <= fanouts[0]) return Math.max(0, lengths[0] - (fanouts[0] - fanout) * slope);
  let low = 0;
  while (fanouts[low + 1] < fanout) low++;
  const fraction = (fanout - fanouts[low]) / (fanouts[low + 1] - fanouts[low]);
  return lengths[low] + fraction * (lengths[low + 1] - lengths[low]);
}

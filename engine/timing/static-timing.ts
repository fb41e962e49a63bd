import type { Library, LibraryCell, Transition } from '../library/library';
import { lookUp } from '../library/table';
import { NONE } from '../netlist/circuit';
import type { MappedCircuit } from '../mapping/mapped-circuit';

export interface Timing {
  /** The longest path to an output or, with its set-up time, to a register. */
  readonly delay: number;
  /** By net: the later of its rising and its falling edge. */
  readonly arrivals: Float64Array;
}

/** The arrival of each edge, by net. */
interface Edges {
  readonly rises: Float64Array;
  readonly falls: Float64Array;
}

/**
 * Static timing with delays linear in the load, which is that of the pins on a net. Inputs switch
 * and all clocks tick at time 0, whatever their load. A latch cuts a path as a flip-flop does.
 */
export function analyzeTiming(mapped: MappedCircuit, library: Library): Timing {
  const loads = netLoads(mapped, library);
  const rises = new Float64Array(mapped.netCount);
  const edges = { rises, falls: rises.slice() };
  for (const registers of [true, false]) {
    for (let cell = 0; cell < mapped.cellCount; cell++) {
      const type = library.cells[mapped.types[cell]];
      if ((type.storage !== undefined) !== registers) continue;
      propagate(type, mapped.pins, mapped.pinStart[cell], loads, edges);
    }
  }
  const arrivals = rises.map((rise, net) => Math.max(rise, edges.falls[net]));
  const delay = Math.max(latestSink(mapped, arrivals), latestRegister(mapped, library, arrivals));
  return { delay, arrivals };
}

function netLoads(mapped: MappedCircuit, library: Library): Float64Array {
  const loads = new Float64Array(mapped.netCount);
  for (let cell = 0; cell < mapped.cellCount; cell++) {
    const { inputs } = library.cells[mapped.types[cell]];
    for (let input = 0; input < inputs.length; input++) {
      const net = mapped.pins[mapped.pinStart[cell] + input];
      if (net !== NONE) loads[net] += inputs[input].capacitance;
    }
  }
  return loads;
}

const delayUnder = (edge: Transition | undefined, load: number): number =>
  edge === undefined ? 0 : lookUp(edge.delay, 0, load);

function propagate(
  { inputs, outputs, storage }: LibraryCell,
  pins: Int32Array,
  firstPin: number,
  loads: Float64Array,
  { rises, falls }: Edges,
): void {
  for (let output = 0; output < outputs.length; output++) {
    const net = pins[firstPin + inputs.length + output];
    for (const { input, sense, rise, fall } of outputs[output].arcs) {
      if (storage !== undefined && input !== storage.clock.input) continue;
      const inputRise = storage === undefined ? rises[pins[firstPin + input]] : 0;
      const inputFall = storage === undefined ? falls[pins[firstPin + input]] : 0;
      const either = sense === 'either' ? Math.max(inputRise, inputFall) : 0;
      const beforeRise = Math.max(either, sense === 'negative' ? inputFall : inputRise);
      const beforeFall = Math.max(either, sense === 'negative' ? inputRise : inputFall);
      rises[net] = Math.max(rises[net], beforeRise + delayUnder(rise, loads[net]));
      falls[net] = Math.max(falls[net], beforeFall + delayUnder(fall, loads[net]));
    }
  }
}

function latestSink({ boundary, sinkNets }: MappedCircuit, arrivals: Float64Array): number {
  const clocks = new Set(boundary.registers.map(({ clock }) => clock));
  return sinkNets.reduce(
    (latest, net, sink) =>
      net === NONE || clocks.has(sink) ? latest : Math.max(latest, arrivals[net]),
    0,
  );
}

function latestRegister(mapped: MappedCircuit, library: Library, arrivals: Float64Array): number {
  let latest = 0;
  for (let cell = 0; cell < mapped.cellCount; cell++) {
    const { inputs, storage } = library.cells[mapped.types[cell]];
    if (storage === undefined) continue;
    for (let input = 0; input < inputs.length; input++) {
      if (input === storage.clock.input) continue;
      const isAsynchronous = input === storage.set?.input || input === storage.reset?.input;
      const arrival = arrivals[mapped.pins[mapped.pinStart[cell] + input]];
      const table = inputs[input].setups?.[0].rise;
      latest = Math.max(latest, arrival + (isAsynchronous || !table ? 0 : lookUp(table, 0, 0)));
    }
  }
  return latest;
}

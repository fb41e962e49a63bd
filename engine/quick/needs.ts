import type { Library } from '../library/library';
import { NONE } from '../netlist/circuit';
import { type LinearDelays, linearDelaysOf } from './linear-delays';
import type { JoinedNets, Place } from './places';

/** What the outputs of a hierarchy need, directly or through registers. */
export interface Needs {
  /** For each place, whether each of its cells is needed. */
  readonly cells: readonly Uint8Array[];
  /** The same by net. */
  readonly nets: Uint8Array;
  /** The needed nets at outputs and registers, each with its set-up time; `-Infinity` if no path ends there. */
  readonly ends: readonly number[];
  readonly setups: readonly number[];
  readonly counts: { readonly flipFlop: number; readonly latch: number };
}

export function findNeeds(joined: JoinedNets, library: Library): Needs {
  return new NeedFinder(joined, library).run();
}

class NeedFinder implements Needs {
  readonly cells: Uint8Array[];
  readonly nets: Uint8Array;
  readonly ends: number[] = [];
  readonly setups: number[] = [];
  readonly counts = { flipFlop: 0, latch: 0 };
  private readonly metRegisters: Uint8Array[];
  private readonly stack: number[] = [];
  private readonly delays: LinearDelays;

  constructor(
    private readonly joined: JoinedNets,
    private readonly library: Library,
  ) {
    const circuits = joined.places.map(({ assembly }) => assembly.block.mapped);
    this.nets = new Uint8Array(joined.feeders.length);
    this.cells = circuits.map(({ cellCount }) => new Uint8Array(cellCount));
    this.metRegisters = circuits.map(({ registerCells }) => new Uint8Array(registerCells.length));
    this.delays = linearDelaysOf(library);
  }

  run(): Needs {
    for (const place of this.joined.places) this.addEndsOf(place);
    for (let end = 0; end < this.ends.length; end++) {
      this.visit(this.ends[end]);
      while (this.stack.length > 0) this.open(this.stack.pop()!);
    }
    return this;
  }

  private addEnd({ firstNet }: Place, net: number, setup: number): void {
    if (net === NONE) return;
    this.ends.push(firstNet + net);
    this.setups.push(setup);
  }

  private addSink(place: Place, sink: number, setup: number = 0): void {
    if (sink !== NONE) this.addEnd(place, place.assembly.block.mapped.sinkNets[sink], setup);
  }

  private addEndsOf(place: Place): void {
    const { block, children } = place.assembly;
    const { ports, boxes, probes = [] } = block.mapped.boundary;
    const ofPorts =
      place.parent === NONE ? ports.flatMap(({ sinks, enables }) => [...sinks, ...enables]) : [];
    const ofBoxes = boxes.flatMap(({ sinks }, box) => (children[box] ? [] : sinks.flat()));
    for (const sink of [...ofPorts, ...ofBoxes, ...probes]) this.addSink(place, sink);
  }

  private visit(net: number): void {
    if (this.nets[net]) return;
    this.nets[net] = 1;
    this.stack.push(net);
  }

  private open(net: number): void {
    const { feeders, placeOfNet, places } = this.joined;
    if (feeders[net] !== NONE) return this.visit(feeders[net]);
    const index = placeOfNet[net];
    const { assembly, firstNet } = places[index];
    const { drivers, registers, mapped } = assembly.block;
    const cell = drivers[net - firstNet];
    if (cell !== NONE) this.cells[index][cell] = 1;
    if (registers[net - firstNet] !== NONE)
      return this.meetRegister(index, registers[net - firstNet]);
    if (cell === NONE) return;
    const first = mapped.pinStart[cell];
    const end = first + this.library.cells[mapped.types[cell]].inputs.length;
    for (let pin = first; pin < end; pin++) this.visit(firstNet + mapped.pins[pin]);
  }

  private meetRegister(index: number, register: number): void {
    if (this.metRegisters[index][register]) return;
    this.metRegisters[index][register] = 1;
    const place = this.joined.places[index];
    const { boundary, registerCells, types, pinStart, pins } = place.assembly.block.mapped;
    const { kind, data, clock, set, reset } = boundary.registers[register];
    const cell = registerCells[register];
    this.counts[kind]++;
    if (cell === NONE) {
      for (const sink of [data, set, reset]) this.addSink(place, sink);
      return this.addSink(place, clock, -Infinity);
    }
    const { intrinsics, setup } = this.delays(types[cell]);
    const clockInput = this.library.cells[types[cell]].storage!.clock.input;
    for (let input = 0; input < intrinsics.length; input++) {
      this.addEnd(place, pins[pinStart[cell] + input], input === clockInput ? -Infinity : setup);
    }
  }
}

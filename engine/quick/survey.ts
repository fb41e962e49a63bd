import type { Library } from '../library/library';
import { NONE } from '../netlist/circuit';
import type { Assembly } from './block';
import { bufferedLoad, type LinearDelay, linearDelayOf } from './linear-delays';
import { type JoinedNets, joinNets, type Place } from './places';

/** What a hierarchy of blocks comes to. Cells that no output needs are left out. */
export interface Survey {
  readonly places: readonly Place[];
  /** For each place, whether each of its cells is needed. */
  readonly needed: readonly Uint8Array[];
  /** By net of the top; `-Infinity` if it is not needed. */
  readonly arrivals: Float64Array;
  readonly delay: number;
  readonly registers: number;
  readonly latches: number;
}

/** One walk back from the outputs and through the registers, which times each net as it leaves it. */
export function survey(top: Assembly, library: Library, isBuffered: boolean): Survey {
  return new Surveyor(joinNets(top), library, isBuffered).run();
}

const [UNSEEN, OPEN, DONE] = [0, 1, 2];

class Surveyor {
  private readonly states: Uint8Array;
  private readonly arrivals: Float64Array;
  private readonly needed: Uint8Array[];
  private readonly metRegisters: Uint8Array[];
  private readonly delays: LinearDelay[] = [];
  /** The nets still to be walked from, each with its set-up time; `-Infinity` if no path ends there. */
  private readonly ends: number[] = [];
  private readonly setups: number[] = [];
  private readonly stack: number[] = [];
  private readonly counts = { flipFlop: 0, latch: 0 };

  constructor(
    private readonly nets: JoinedNets,
    private readonly library: Library,
    private readonly isBuffered: boolean,
  ) {
    const circuits = nets.places.map(({ assembly }) => assembly.block.mapped);
    this.states = new Uint8Array(nets.feeders.length);
    this.arrivals = new Float64Array(nets.feeders.length).fill(-Infinity);
    this.needed = circuits.map(({ cellCount }) => new Uint8Array(cellCount));
    this.metRegisters = circuits.map(({ registerCells }) => new Uint8Array(registerCells.length));
  }

  run(): Survey {
    const { places } = this.nets;
    for (const place of places) this.addEndsOf(place);
    let delay = 0;
    for (let end = 0; end < this.ends.length; end++) {
      this.walk(this.ends[end]);
      delay = Math.max(delay, this.arrivals[this.ends[end]] + this.setups[end]);
    }
    const arrivals = this.arrivals.slice(0, places[0].assembly.block.mapped.netCount);
    const { flipFlop: registers, latch: latches } = this.counts;
    return { places, needed: this.needed, arrivals, delay, registers, latches };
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

  /** A net that is still open closes a loop, and counts as having no arrival. */
  private walk(root: number): void {
    const { stack, states } = this;
    stack.push(root);
    while (stack.length > 0) {
      const net = stack[stack.length - 1];
      if (states[net] === UNSEEN) {
        states[net] = OPEN;
        this.open(net);
      } else {
        if (states[net] === OPEN) this.arrivals[net] = this.arrivalOf(net);
        states[net] = DONE;
        stack.pop();
      }
    }
  }

  private visit(net: number): void {
    if (this.states[net] === UNSEEN) this.stack.push(net);
  }

  private open(net: number): void {
    const { feeders, placeOfNet, places } = this.nets;
    if (feeders[net] !== NONE) return this.visit(feeders[net]);
    const index = placeOfNet[net];
    const { assembly, firstNet } = places[index];
    const { drivers, registers, mapped } = assembly.block;
    const cell = drivers[net - firstNet];
    if (cell !== NONE) this.needed[index][cell] = 1;
    if (registers[net - firstNet] !== NONE)
      return this.meetRegister(index, registers[net - firstNet]);
    if (cell === NONE) return;
    const first = mapped.pinStart[cell];
    const end = first + this.delayOf(mapped.types[cell]).intrinsics.length;
    for (let pin = first; pin < end; pin++) this.visit(firstNet + mapped.pins[pin]);
  }

  private meetRegister(index: number, register: number): void {
    if (this.metRegisters[index][register]++ > 0) return;
    const place = this.nets.places[index];
    const { boundary, registerCells, types, pinStart, pins } = place.assembly.block.mapped;
    const { kind, data, clock, set, reset } = boundary.registers[register];
    const cell = registerCells[register];
    this.counts[kind]++;
    if (cell === NONE) {
      for (const sink of [data, set, reset]) this.addSink(place, sink);
      return this.addSink(place, clock, -Infinity);
    }
    const { intrinsics, setup } = this.delayOf(types[cell]);
    const clockInput = this.library.cells[types[cell]].storage!.clock.input;
    for (let input = 0; input < intrinsics.length; input++) {
      this.addEnd(place, pins[pinStart[cell] + input], input === clockInput ? -Infinity : setup);
    }
  }

  private arrivalOf(net: number): number {
    const { feeders, placeOfNet, places, loads } = this.nets;
    if (feeders[net] !== NONE) return Math.max(0, this.arrivals[feeders[net]]);
    const { assembly, firstNet } = places[placeOfNet[net]];
    const { drivers, registers, mapped } = assembly.block;
    const cell = drivers[net - firstNet];
    if (cell === NONE) return 0;
    const delay = this.delayOf(mapped.types[cell]);
    const { intrinsics, slope } = delay;
    let arrival = 0;
    if (registers[net - firstNet] !== NONE) {
      arrival = intrinsics[this.library.cells[mapped.types[cell]].storage!.clock.input];
    } else {
      for (let input = 0; input < intrinsics.length; input++) {
        const before = this.arrivals[firstNet + mapped.pins[mapped.pinStart[cell] + input]];
        arrival = Math.max(arrival, before + intrinsics[input]);
      }
    }
    return arrival + slope * (this.isBuffered ? bufferedLoad(loads[net], delay) : loads[net]);
  }

  private delayOf(type: number): LinearDelay {
    return (this.delays[type] ??= linearDelayOf(this.library, type));
  }
}

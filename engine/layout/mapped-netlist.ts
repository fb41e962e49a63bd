import type { Library } from '../library/library';
import type { MappedCircuit } from '../mapping/mapped-circuit';
import { NONE } from '../netlist/circuit';
import { ONE } from '../netlist/netlist';
import { HypergraphBuilder } from './partition/hypergraph';
import type { LayoutNetlist } from './problem';

/**
 * The cells are those of the mapped circuit, in order, and then the registers that have no cell in
 * the library. Each bit of a port has a pad, and after those each pin of a black box.
 */
export interface MappedNetlist extends LayoutNetlist {
  /** For each net, that of the mapped circuit. */
  readonly mappedNets: Int32Array;
  /** The boundary's register for each cell beyond those of the mapped circuit. */
  readonly passedRegisters: Int32Array;
  /** For each pad: its port and the bit's position, or `NONE` and its black box. */
  readonly padPorts: Int32Array;
  readonly padPositions: Int32Array;
  /** For each sink of the boundary, the pad or passed register that reads it, or `NONE`. */
  readonly sinkObjects: Int32Array;
}

/** Constants and clock nets, which are those on any register's clock pin, are left out. */
export function netlistOfMapped(mapped: MappedCircuit, library: Library): MappedNetlist {
  const members = new Members(mapped.netCount, mapped.sinkNets);
  const endsPaths = addCells(members, mapped, library);
  const passedRegisters = addPassedRegisters(members, mapped);
  const cellCount = members.objectCount;
  const pads = addPads(members, mapped);
  return {
    cellCount,
    padCount: members.objectCount - cellCount,
    ...members.finish(),
    endsPaths: Uint8Array.from({ length: cellCount }, (_, cell) => endsPaths[cell] ?? 1),
    passedRegisters,
    sinkObjects: members.sinkObjects,
    ...pads,
  };
}

function addCells(members: Members, mapped: MappedCircuit, library: Library): Uint8Array {
  const endsPaths = new Uint8Array(mapped.cellCount);
  for (let cell = 0; cell < mapped.cellCount; cell++) {
    const { inputs, outputs, storage } = library.cells[mapped.types[cell]];
    const first = mapped.pinStart[cell];
    for (let pin = 0; pin < inputs.length + outputs.length; pin++) {
      members.connect(mapped.pins[first + pin], pin >= inputs.length);
    }
    if (storage !== undefined) members.leaveOut(mapped.pins[first + storage.clock.input]);
    endsPaths[cell] = Number(storage !== undefined);
    members.objectCount++;
  }
  return endsPaths;
}

function addPassedRegisters(members: Members, mapped: MappedCircuit): Int32Array {
  const passed: number[] = [];
  mapped.boundary.registers.forEach(({ source, data, clock, set, reset }, register) => {
    if (mapped.registerCells[register] !== NONE) return;
    members.connect(mapped.sourceNets[source], true);
    for (const sink of [data, set, reset]) members.connectSink(sink);
    members.leaveOut(mapped.sinkNets[clock]);
    members.objectCount++;
    passed.push(register);
  });
  return Int32Array.from(passed);
}

function addPads(
  members: Members,
  { boundary, sourceNets }: MappedCircuit,
): Pick<MappedNetlist, 'padPorts' | 'padPositions'> {
  const ports: number[] = [];
  const positions: number[] = [];
  const addPad = (port: number, position: number, source: number, sinks: number[]): void => {
    members.connect(sourceNets[source], true);
    for (const sink of sinks) members.connectSink(sink);
    members.objectCount++;
    ports.push(port);
    positions.push(position);
  };
  boundary.ports.forEach(({ sources, sinks, enables }, port) => {
    for (let bit = 0; bit < Math.max(sources.length, sinks.length); bit++) {
      addPad(port, bit, sources[bit] ?? NONE, [sinks[bit] ?? NONE, enables[bit] ?? NONE]);
    }
  });
  boundary.boxes.forEach(({ sources, sinks }, box) => {
    for (const source of sources.flat()) addPad(NONE, box, source, []);
    for (const sink of sinks.flat()) addPad(NONE, box, NONE, [sink]);
  });
  return { padPorts: Int32Array.from(ports), padPositions: Int32Array.from(positions) };
}

/** The objects on each net of a mapped circuit, as linked lists. Pins go to object `objectCount`. */
class Members {
  objectCount = 0;
  readonly sinkObjects: Int32Array;
  private readonly drivers: Int32Array;
  private readonly heads: Int32Array;
  private readonly isLeftOut: Uint8Array;
  private readonly objects: number[] = [];
  private readonly next: number[] = [];

  constructor(
    private readonly netCount: number,
    private readonly sinkNets: Int32Array,
  ) {
    this.sinkObjects = new Int32Array(sinkNets.length).fill(NONE);
    this.drivers = new Int32Array(netCount).fill(NONE);
    this.heads = new Int32Array(netCount).fill(NONE);
    this.isLeftOut = new Uint8Array(netCount);
  }

  connect(net: number | undefined, drives: boolean): void {
    if (net === undefined || net <= ONE) return;
    if (drives && this.drivers[net] === NONE) this.drivers[net] = this.objectCount;
    this.next.push(this.heads[net]);
    this.heads[net] = this.objects.push(this.objectCount) - 1;
  }

  connectSink(sink: number): void {
    if (sink === NONE) return;
    this.sinkObjects[sink] = this.objectCount;
    this.connect(this.sinkNets[sink], false);
  }

  leaveOut(net: number | undefined): void {
    if (net !== undefined && net > ONE) this.isLeftOut[net] = 1;
  }

  finish(): Pick<MappedNetlist, 'graph' | 'isDriven' | 'mappedNets'> {
    const { netCount, drivers, objects, next } = this;
    const builder = new HypergraphBuilder(this.objectCount, netCount, objects.length);
    const kept: number[] = [];
    for (let net = 0; net < netCount; net++) {
      if (this.isLeftOut[net] === 1) continue;
      if (drivers[net] !== NONE) builder.addPin(drivers[net]);
      for (let pin = this.heads[net]; pin !== NONE; pin = next[pin]) builder.addPin(objects[pin]);
      if (builder.netSize < 2) builder.dropNet();
      else {
        builder.endNet(1);
        kept.push(net);
      }
    }
    return {
      graph: builder.finish(),
      isDriven: Uint8Array.from(kept, (net) => Number(drivers[net] !== NONE)),
      mappedNets: Int32Array.from(kept),
    };
  }
}

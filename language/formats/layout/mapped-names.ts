import type { MappedNetlist } from '../../../engine/layout/mapped-netlist';
import type { Synthesis } from '../../../engine/flow/synthesize';
import type { Library } from '../../../engine/library/library';
import type { MappedCircuit } from '../../../engine/mapping/mapped-circuit';
import { NONE } from '../../../engine/netlist/circuit';
import type { Lowering } from '../../../engine/netlist/lowering';
import {
  type BoxNode,
  type Direction,
  nameOfBit,
  ONE,
  ZERO,
} from '../../../engine/netlist/netlist';
import { NameTable } from '../../written/name-table';
import { requirePlainRegisters } from '../../written/plain-registers';
import { namesOfSources } from '../../written/source-names';
import type { LayoutNames, NamedNet, NetPin } from './placed-design';

/** Ports, registers' outputs, and the instances and nets of a netlist as it is keep their names. */
export function namesOfMapped(
  lowering: Lowering,
  { mapped, asIs }: Synthesis,
  library: Library,
  { passedRegisters }: MappedNetlist,
): LayoutNames {
  requirePlainRegisters(mapped.boundary);
  const namer = new Namer(lowering, mapped);
  const { instances, instanceOfNode } = lowering.flat;
  for (let cell = 0; cell < mapped.cellCount; cell++) {
    const instance = asIs && instances[instanceOfNode[asIs.nodes[cell]]];
    const name = instance?.module.isLibraryCell ? instance.prefix.slice(0, -1) : undefined;
    namer.addCell(cell, library, name);
  }
  for (const register of passedRegisters) namer.addRegister(register);
  namer.addPorts();
  namer.addBoxes();
  namer.nameSources(library);
  if (asIs !== undefined) namer.nameWires(asIs.netOfBit);
  return namer.finish();
}

class Namer {
  private readonly objects: (string | undefined)[] = [];
  private readonly types: string[] = [];
  private readonly directions: Direction[] = [];
  private readonly pins: NetPin[][];
  private readonly netNames = new Map<number, string>();
  private readonly clocks = new Set<number>();

  constructor(
    private readonly lowering: Lowering,
    private readonly mapped: MappedCircuit,
  ) {
    this.pins = Array.from({ length: mapped.netCount }, () => []);
  }

  addCell(cell: number, library: Library, name: string | undefined): void {
    const { types, pinStart, pins } = this.mapped;
    const { name: type, inputs, outputs, storage } = library.cells[types[cell]];
    [...inputs, ...outputs].forEach((pin, index) =>
      this.connect(pins[pinStart[cell] + index], index >= inputs.length, pin.name),
    );
    if (storage !== undefined) this.clocks.add(pins[pinStart[cell] + storage.clock.input]);
    this.objects.push(name);
    this.types.push(type);
  }

  addRegister(index: number): void {
    const { boundary, sourceNets, sinkNets } = this.mapped;
    const { kind, source, data, clock, set, reset } = boundary.registers[index];
    for (const [name, sink] of Object.entries({ D: data, CLK: clock, S: set, R: reset })) {
      this.connect(sinkNets[sink], false, name);
    }
    this.connect(sourceNets[source], true, 'Q');
    this.clocks.add(sinkNets[clock]);
    this.objects.push(undefined);
    this.types.push(kind === 'latch' ? 'cokernel_latch' : 'cokernel_flip_flop');
  }

  addPorts(): void {
    const { boundary, sourceNets, sinkNets } = this.mapped;
    boundary.ports.forEach(({ direction, sources, sinks, enables }, index) => {
      const port = this.lowering.flat.module.ports[index];
      for (let bit = 0; bit < Math.max(sources.length, sinks.length); bit++) {
        const nets = [sinkNets[sinks[bit]], sinkNets[enables[bit]]];
        this.addPad(nameOfBit(port, bit), direction, sourceNets[sources[bit]], nets);
      }
    });
  }

  /** A black box lies outside, so what it drives comes in. */
  addBoxes(): void {
    const { boundary, sourceNets, sinkNets } = this.mapped;
    const { module, instances, instanceOfNode } = this.lowering.flat;
    for (const { node, sources, sinks } of boundary.boxes) {
      const box = module.nodes[node] as BoxNode;
      const nameOf = (isInput: boolean, index: number, bit: number): string => {
        const position = box.pins.findIndex(
          (pin) => (pin.direction === 'input') === isInput && pin.index === index,
        );
        const pin = box.pins[position]?.name || position + 1;
        const suffix = (isInput ? sinks : sources)[index].length > 1 ? `[${bit}]` : '';
        return `${instances[instanceOfNode[node]].prefix}${box.name}.${pin}${suffix}`;
      };
      sources.forEach((word, index) =>
        word.forEach((source, bit) =>
          this.addPad(nameOf(false, index, bit), 'input', sourceNets[source], []),
        ),
      );
      sinks.forEach((word, index) =>
        word.forEach((sink, bit) =>
          this.addPad(nameOf(true, index, bit), 'output', NONE, [sinkNets[sink]]),
        ),
      );
    }
  }

  nameSources(library: Library): void {
    const { boundary, sourceNets, registerCells, types, pins, pinStart } = this.mapped;
    const names = namesOfSources(this.lowering);
    boundary.registers.forEach(({ source, storesComplement }, register) => {
      const cell = registerCells[register];
      const name = names.get(source);
      if (name === undefined || storesComplement) return;
      if (cell === NONE) return this.nameNet(sourceNets[source], name);
      const { inputs, outputs } = library.cells[types[cell]];
      const output = outputs.findIndex(
        ({ formula }) => formula.kind === 'variable' && formula.index === inputs.length,
      );
      if (output >= 0) this.nameNet(pins[pinStart[cell] + inputs.length + output], name);
    });
  }

  nameWires(netOfBit: Int32Array): void {
    const { flat } = this.lowering;
    for (const { module, prefix, bits } of flat.instances) {
      for (const wire of module.isLibraryCell ? [] : module.wires) {
        wire.bits.forEach((bit, position) =>
          this.nameNet(netOfBit[bits[bit]], prefix + nameOfBit(wire, position)),
        );
      }
    }
  }

  finish(): LayoutNames {
    const { types, directions, pins } = this;
    const objectTable = new NameTable();
    const given = this.objects.flatMap((name, object) => (name ? [[object, name] as const] : []));
    // Pads come last, and have the first claim.
    const objectNames = objectTable.claimAll(given.reverse());
    const netTable = new NameTable();
    const netNames = netTable.claimAll(this.netNames);
    return {
      name: this.lowering.flat.module.name,
      objects: this.objects.map((_, object) => objectNames.get(object) ?? objectTable.fresh('g')),
      types,
      directions,
      nets: pins.flatMap((members, net): NamedNet[] => {
        if (members.length === 0) return [];
        const use = this.useOf(net);
        const name = netNames.get(net) ?? (net > ONE ? netTable.fresh('n') : netTable.claim(use));
        return [{ name, use, pins: members }];
      }),
    };
  }

  private useOf(net: number): NamedNet['use'] {
    if (net <= ONE) return net === ZERO ? 'zero' : 'one';
    return this.clocks.has(net) ? 'clock' : 'signal';
  }

  private addPad(name: string, direction: Direction, source: number, sinks: number[]): void {
    for (const net of new Set([source, ...sinks])) {
      this.connect(net, net === source);
      this.nameNet(net, name);
    }
    this.objects.push(name);
    this.directions.push(direction);
  }

  /** The pin belongs to the object that comes next. */
  private connect(net: number | undefined, drives: boolean, name?: string): void {
    this.pins[net ?? NONE]?.push({ object: this.objects.length, name, drives });
  }

  private nameNet(net: number, name: string): void {
    if (net > ONE && !this.netNames.has(net)) this.netNames.set(net, name);
  }
}

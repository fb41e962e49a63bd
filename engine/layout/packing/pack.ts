import type { Budget } from '../../budget';
import type { MappedCircuit } from '../../mapping/mapped-circuit';
import { NONE } from '../../netlist/circuit';
import { ONE } from '../../netlist/netlist';
import { HypergraphBuilder } from '../partition/hypergraph';
import { clusterElements } from './cluster';
import { elementsOf, routedSinksOf } from './elements';
import { type BlockLimits, LOGIC_BLOCK, type PackedNetlist, PAD_BLOCK } from './packed-netlist';

export interface PackingInput {
  /** Its cells are LUTs, and its registers pass through. */
  readonly mapped: MappedCircuit;
  readonly limits: BlockLimits;
  /** For each black box of the boundary, the type of site that it needs. */
  readonly boxTypes: readonly string[];
}

/**
 * LUTs and registers go into logic blocks; each bit of a port is a pad, and each black box a block of
 * its type. Throws an `UnpackableError` if a LUT or a register fits no block.
 */
export function pack({ mapped, limits, boxTypes }: PackingInput, budget: Budget): PackedNetlist {
  const blocks = new Blocks(mapped);
  const logic = addLogic(blocks, mapped, limits, budget);
  addPads(blocks, mapped);
  const typeNames = [...new Set(['logic', 'pad', ...boxTypes])];
  const types = boxTypes.map((name) => typeNames.indexOf(name));
  const boxBlocks = addBoxes(blocks, mapped, types);
  return { typeNames, ...logic, boxBlocks, ...blocks.finish() };
}

function addLogic(
  blocks: Blocks,
  mapped: MappedCircuit,
  limits: BlockLimits,
  budget: Budget,
): Pick<PackedNetlist, 'cellBlocks' | 'registerBlocks'> {
  const { registers } = mapped.boundary;
  const elements = elementsOf(mapped, limits);
  const clusters = clusterElements(elements, mapped.netCount, limits, budget);
  const cellBlocks = new Int32Array(mapped.cellCount);
  const registerBlocks = new Int32Array(registers.length);
  elements.forEach(({ cell, register, inputs, output }, element) => {
    const block = clusters[element];
    while (blocks.count <= block) blocks.add(LOGIC_BLOCK);
    blocks.drive(block, output);
    for (const net of inputs) blocks.read(block, net);
    if (cell !== NONE) cellBlocks[cell] = block;
    if (register === NONE) return;
    registerBlocks[register] = block;
    for (const sink of routedSinksOf(registers[register])) blocks.readSink(block, sink);
  });
  return { cellBlocks, registerBlocks };
}

function addPads(blocks: Blocks, { boundary, sourceNets }: MappedCircuit): void {
  boundary.ports.forEach(({ sources, sinks, enables }, port) => {
    for (let bit = 0; bit < Math.max(sources.length, sinks.length); bit++) {
      const block = blocks.add(PAD_BLOCK, port, bit);
      blocks.drive(block, sourceNets[sources[bit]] ?? NONE);
      blocks.readSink(block, sinks[bit] ?? NONE);
      blocks.readSink(block, enables[bit] ?? NONE);
    }
  });
}

/** Nothing says which pin of a black box is a clock: it is one whose net clocks a register too. */
function addBoxes(blocks: Blocks, mapped: MappedCircuit, types: readonly number[]): Int32Array {
  const { boundary, sourceNets, sinkNets } = mapped;
  const clockNets = new Set(boundary.registers.map(({ clock }) => sinkNets[clock]));
  return Int32Array.from(boundary.boxes, ({ sources, sinks }, box) => {
    const block = blocks.add(types[box]);
    for (const source of sources.flat()) blocks.drive(block, sourceNets[source] ?? NONE);
    for (const sink of sinks.flat())
      if (!clockNets.has(sinkNets[sink])) blocks.readSink(block, sink);
    return block;
  });
}

/** The blocks so far, and those on each net of the mapped circuit. */
class Blocks {
  private readonly types: number[] = [];
  private readonly padPorts: number[] = [];
  private readonly padPositions: number[] = [];
  private readonly sinkBlocks: Int32Array;
  private readonly drivers: Int32Array;
  private readonly readers: number[][];

  constructor(private readonly mapped: MappedCircuit) {
    this.sinkBlocks = new Int32Array(mapped.sinkNets.length).fill(NONE);
    this.drivers = new Int32Array(mapped.netCount).fill(NONE);
    this.readers = Array.from({ length: mapped.netCount }, () => []);
  }

  get count(): number {
    return this.types.length;
  }

  add(type: number, port: number = NONE, position: number = NONE): number {
    this.padPorts.push(port);
    this.padPositions.push(position);
    return this.types.push(type) - 1;
  }

  drive(block: number, net: number): void {
    if (net > ONE) this.drivers[net] = block;
  }

  read(block: number, net: number): void {
    if (net > ONE) this.readers[net].push(block);
  }

  readSink(block: number, sink: number): void {
    if (sink === NONE) return;
    this.sinkBlocks[sink] = block;
    this.read(block, this.mapped.sinkNets[sink]);
  }

  finish(): Omit<PackedNetlist, 'typeNames' | 'cellBlocks' | 'registerBlocks' | 'boxBlocks'> {
    const { drivers, readers } = this;
    const pinCount = readers.reduce((sum, blocks) => sum + blocks.length + 1, 0);
    const builder = new HypergraphBuilder(this.count, drivers.length, pinCount);
    const mappedNets: number[] = [];
    drivers.forEach((driver, net) => {
      if (driver === NONE || readers[net].every((block) => block === driver)) return;
      builder.addPin(driver);
      for (const block of readers[net]) builder.addPin(block);
      builder.endNet(1);
      mappedNets.push(net);
    });
    return {
      blockCount: this.count,
      types: Int32Array.from(this.types),
      graph: builder.finish(),
      mappedNets: Int32Array.from(mappedNets),
      sinkBlocks: this.sinkBlocks,
      padPorts: Int32Array.from(this.padPorts),
      padPositions: Int32Array.from(this.padPositions),
    };
  }
}

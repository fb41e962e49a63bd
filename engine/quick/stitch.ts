import type { Library } from '../library/library';
import {
  type Binding,
  bindBoundary,
  bindingOf,
  type BoundaryCell,
} from '../mapping/boundary-cells';
import type { MappedCircuit } from '../mapping/mapped-circuit';
import type { Match } from '../mapping/match-table';
import { cutMatcherOf } from '../mapping/programmable/function-table';
import { FALSE, inputLiteral, type Literal, TRUE } from '../netlist/aig';
import { type Circuit, NONE } from '../netlist/circuit';
import type { RegionCells } from './map-region';
import type { Region } from './regions';
import { repackLuts } from './repack';

/** Joins the cells of a circuit's regions with plain registers, and with inverters where needed. */
export function stitch(
  circuit: Circuit,
  regions: readonly Region[],
  cells: readonly RegionCells[],
  library: Library,
): MappedCircuit {
  const inverter = library.lutInputs === undefined ? cutMatcherOf(library).inverter : undefined;
  const binding = inverter
    ? bindBoundary(circuit, library, inverter.area)
    : bindingOf(circuit, [], []);
  const mapped = new Stitcher(circuit, regions, cells, library, inverter).run(binding);
  return library.target ? repackLuts(mapped, circuit.aig, library.target.family.lutInputs) : mapped;
}

/**
 * A *signal* is a literal of the circuit, or past those a region's own wire. Each gets its net when it
 * is first needed, after the cells that it needs.
 */
class Stitcher {
  private readonly literalCount: number;
  /** By region: its first own signal, less its first own wire. */
  private readonly offsets: number[] = [];
  private readonly nets: Int32Array;
  /** By literal: the signal that a region gives for it. */
  private readonly givers: Int32Array;
  /** By signal: the region and its cell that drive it. */
  private readonly drivingRegions: Int32Array;
  private readonly drivingCells: Int32Array;
  private readonly underWay: Uint8Array;
  private readonly types: number[] = [];
  private readonly ancestors: number[] = [];
  private readonly pinStart: number[] = [];
  private readonly pins: number[] = [];
  private readonly stack: number[] = [];
  private netCount = 2;

  constructor(
    private readonly circuit: Circuit,
    private readonly regions: readonly Region[],
    private readonly cells: readonly RegionCells[],
    private readonly library: Library,
    /** A LUT needs none. */
    private readonly inverter: Match | undefined,
  ) {
    let signalCount = (this.literalCount = 2 * circuit.aig.nodeCount);
    regions.forEach(({ aig }, region) => {
      this.offsets.push(signalCount - inputLiteral(aig.inputCount));
      signalCount += cells[region].wireCount - inputLiteral(aig.inputCount);
    });
    this.nets = new Int32Array(signalCount).fill(NONE);
    this.nets.set([0, 1]);
    this.givers = new Int32Array(this.literalCount).fill(NONE);
    this.drivingRegions = new Int32Array(signalCount);
    this.drivingCells = new Int32Array(signalCount);
    this.underWay = new Uint8Array(signalCount);
    for (let region = 0; region < regions.length; region++) this.noteDrivers(region);
  }

  run(binding: Binding): MappedCircuit {
    const { aig, boundary } = this.circuit;
    const sourceNets = new Int32Array(aig.inputCount).map((_, source) => {
      const given = inputLiteral(source) ^ Number(binding.invertedSources.has(source));
      return (this.nets[given] = this.netCount++);
    });
    for (const literal of binding.demands) this.build(literal);
    const netOf = (literal: Literal): number => (literal === NONE ? NONE : this.nets[literal]);
    const registerCells = new Int32Array(boundary.registers.length).fill(NONE);
    binding.registers.forEach((register, index) => {
      const { source } = boundary.registers[index];
      registerCells[index] = this.types.length;
      this.addBoundaryCell(register, source + 1, sourceNets[source]);
      sourceNets[source] = NONE;
    });
    const sinkNets = binding.sinkLiterals.map(netOf);
    for (const driver of binding.threeStates) {
      sinkNets[driver.dataSink] = this.netCount++;
      this.addBoundaryCell(driver, aig.outputs[driver.dataSink] >> 1, sinkNets[driver.dataSink]);
    }
    return {
      boundary,
      netCount: this.netCount,
      cellCount: this.types.length,
      types: new Int32Array(this.types),
      pinStart: new Int32Array(this.pinStart.concat(this.pins.length)),
      pins: new Int32Array(this.pins),
      ancestors: new Int32Array(this.ancestors),
      sourceNets,
      sinkNets,
      registerCells,
    };
  }

  private signalOf(region: number, wire: number): number {
    const { aig, literals } = this.regions[region];
    return wire >> 1 <= aig.inputCount
      ? literals[wire >> 1] ^ (wire & 1)
      : this.offsets[region] + wire;
  }

  private noteDrivers(region: number): void {
    const { aig, literals } = this.regions[region];
    const { types, pinStart, pins, outputs, complements } = this.cells[region];
    for (let cell = 0; cell < types.length; cell++) {
      const firstOutput = pinStart[cell] + this.library.cells[types[cell]].inputs.length;
      for (let pin = firstOutput; pin < pinStart[cell + 1]; pin++) {
        this.drivingRegions[this.offsets[region] + pins[pin]] = region;
        this.drivingCells[this.offsets[region] + pins[pin]] = cell;
      }
    }
    aig.outputs.forEach((output, index) => {
      const literal = literals[output >> 1] ^ (output & 1);
      this.givers[literal] = this.signalOf(region, outputs[index]);
      if (complements[index] !== NONE)
        this.givers[literal ^ 1] = this.signalOf(region, complements[index]);
    });
  }

  private build(root: Literal): void {
    if (this.nets[root] !== NONE) return;
    const { stack } = this;
    stack.push(root);
    while (stack.length > 0) {
      const signal = stack[stack.length - 1];
      const isDone = this.nets[signal] !== NONE;
      const missing = isDone
        ? NONE
        : signal < this.literalCount
          ? this.buildLiteral(signal)
          : this.buildCell(signal);
      this.underWay[signal] = 1;
      if (missing === NONE) stack.pop();
      // A region may come to read an input that depends on its own output. Such a loop is cut.
      else if (this.underWay[missing]) this.nets[missing] = FALSE;
      else stack.push(missing);
    }
  }

  /** Like `buildCell`, it returns a signal that must be built first, or `NONE` once it is done. */
  private buildLiteral(literal: Literal): number {
    const { nets, inverter } = this;
    const isGiven = this.givers[literal] !== NONE;
    const source = isGiven ? this.givers[literal] : literal ^ 1;
    if (nets[source] === NONE) return source;
    if (isGiven || inverter === undefined) nets[literal] = nets[source];
    else if (nets[source] <= TRUE) nets[literal] = nets[source] ^ 1;
    else {
      this.open(inverter.cell, literal >> 1);
      for (const wire of inverter.wiring) this.pins.push(wire <= TRUE ? wire : nets[source]);
      this.pins.push((nets[literal] = this.netCount++));
    }
    return NONE;
  }

  private buildCell(signal: number): number {
    const { nets } = this;
    const region = this.drivingRegions[signal];
    const cell = this.drivingCells[signal];
    const { types, pinStart, pins, ancestors } = this.cells[region];
    const firstOutput = pinStart[cell] + this.library.cells[types[cell]].inputs.length;
    for (let pin = pinStart[cell]; pin < firstOutput; pin++) {
      const input = this.signalOf(region, pins[pin]);
      if (nets[input] === NONE) return input;
    }
    this.open(types[cell], this.regions[region].literals[ancestors[cell]] >> 1);
    for (let pin = pinStart[cell]; pin < pinStart[cell + 1]; pin++) {
      const connected = this.signalOf(region, pins[pin]);
      if (pin >= firstOutput) nets[connected] = this.netCount++;
      this.pins.push(nets[connected]);
    }
    return NONE;
  }

  private addBoundaryCell(
    { cell, inputs, output }: BoundaryCell,
    ancestor: number,
    net: number,
  ): void {
    this.open(cell, ancestor);
    for (const literal of inputs) this.pins.push(literal === NONE ? NONE : this.nets[literal]);
    for (let index = 0; index < this.library.cells[cell].outputs.length; index++) {
      this.pins.push(index === output ? net : this.netCount++);
    }
  }

  private open(type: number, ancestor: number): void {
    this.types.push(type);
    this.ancestors.push(ancestor);
    this.pinStart.push(this.pins.length);
  }
}

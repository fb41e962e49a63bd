import type { Library } from '../library/library';
import { FALSE, inputLiteral, type Literal, nodeOf, TRUE } from '../netlist/aig';
import { type Circuit, NONE } from '../netlist/circuit';
import type { Binding, BoundaryCell } from './boundary-cells';
import type { Candidates } from './candidates';
import type { Covering } from './covering';
import type { MappedCircuit } from './mapped-circuit';
import { constantsOf } from './ties';

/** The netlist of a covering whose references are counted: registers, logic, three-state drivers. */
export function assemble(
  { aig, boundary }: Circuit,
  library: Library,
  binding: Binding,
  covering: Covering,
): MappedCircuit {
  const cells = new CellList(library, covering.candidates);
  const { nets } = cells;
  const sourceNets = new Int32Array(aig.inputCount);
  for (let source = 0; source < aig.inputCount; source++) {
    sourceNets[source] = cells.netCount++;
    nets[inputLiteral(source) ^ Number(binding.invertedSources.has(source))] = sourceNets[source];
  }
  const registerCells = new Int32Array(boundary.registers.length).fill(NONE);
  for (const [index, register] of binding.registers.entries()) {
    const { source } = boundary.registers[index];
    registerCells[index] = cells.types.length;
    const state = inputLiteral(source);
    const outputs = cells.addBoundaryCell(register, nodeOf(state), sourceNets[source]);
    if (register.otherOutput !== undefined) nets[state ^ 1] = outputs[register.otherOutput];
    sourceNets[source] = NONE;
  }
  cells.addTies(covering);
  for (let node = 1; node < aig.nodeCount; node++) {
    const leading = covering.leadingLiteral(node);
    cells.addLogic(covering, leading);
    cells.addLogic(covering, leading ^ 1);
  }
  const sinkNets = binding.sinkLiterals.map((literal) => (literal === NONE ? NONE : nets[literal]));
  for (const driver of binding.threeStates) {
    const { dataSink } = driver;
    sinkNets[dataSink] = cells.netCount++;
    cells.addBoundaryCell(driver, nodeOf(aig.outputs[dataSink]), sinkNets[dataSink]);
  }
  const registers = boundary.registers.map((register, index) =>
    binding.registers.at(index)?.storesComplement
      ? { ...register, storesComplement: true }
      : register,
  );
  return {
    boundary: { ...boundary, registers },
    ...cells.finish(),
    sourceNets,
    sinkNets,
    registerCells,
  };
}

type Cells = Omit<MappedCircuit, 'boundary' | 'sourceNets' | 'sinkNets' | 'registerCells'>;

class CellList {
  netCount = 2;
  /** The net that carries each literal. */
  readonly nets: Int32Array;
  readonly types: number[] = [];
  private readonly ancestors: number[] = [];
  private readonly pinStart: number[] = [];
  /** Inputs stand as literals until `finish`, since a register reads logic that comes after it. */
  private readonly pins: number[] = [];
  /** By the candidate for an output of a shared cell: those for all its outputs, and its net. */
  private readonly siblings = new Map<number, readonly number[]>();
  private readonly netsOfOutputs = new Map<number, number>();

  constructor(
    private readonly library: Library,
    { nodeCount, shared }: Candidates,
  ) {
    for (const { candidates } of shared) {
      for (const candidate of candidates) this.siblings.set(candidate, candidates);
    }
    this.nets = new Int32Array(2 * nodeCount).fill(NONE);
    this.nets.set([0, 1]);
  }

  /** Returns the nets of its outputs. */
  addBoundaryCell({ cell, inputs, output }: BoundaryCell, ancestor: number, net: number): number[] {
    this.open(cell, ancestor);
    const outputs = this.library.cells[cell].outputs.map((_, index) =>
      index === output ? net : this.netCount++,
    );
    this.pins.push(...inputs, ...outputs);
    return outputs;
  }

  /** One cell may give both constants. */
  addTies({ candidates, choices, references }: Covering): void {
    const needed = [FALSE, TRUE].filter((literal) => references[literal] > 0);
    const tieOf = (literal: Literal): number => candidates.cells[choices[literal]];
    for (const tie of new Set(needed.map(tieOf))) {
      if (tie === NONE) continue;
      this.open(tie, 0);
      for (const value of constantsOf(this.library.cells[tie])) {
        if (tieOf(value) === tie) this.nets[value] = this.netCount;
        this.pins.push(this.netCount++);
      }
    }
  }

  addLogic({ candidates, choices, references }: Covering, literal: Literal): void {
    // A register's second output takes the place of an inverter.
    if (references[literal] === 0 || this.nets[literal] !== NONE) return;
    const { cells, faninStart, fanins } = candidates;
    const choice = choices[literal];
    const first = faninStart[choice];
    const end = faninStart[choice + 1];
    if (cells[choice] === NONE) {
      if (first < end) this.nets[literal] = this.nets[fanins[first]];
      return;
    }
    if (!this.netsOfOutputs.has(choice)) {
      this.open(cells[choice], nodeOf(literal));
      for (let pin = first; pin < end; pin++) this.pins.push(fanins[pin]);
      for (const sibling of this.siblings.get(choice) ?? []) {
        this.netsOfOutputs.set(sibling, this.netCount);
        this.pins.push(this.netCount++);
      }
    }
    if (this.siblings.has(choice)) this.nets[literal] = this.netsOfOutputs.get(choice)!;
    else this.pins.push((this.nets[literal] = this.netCount++));
  }

  finish(): Cells {
    const { netCount, types, pinStart } = this;
    const pins = Int32Array.from(this.pins);
    for (let cell = 0; cell < types.length; cell++) {
      const end = pinStart[cell] + this.library.cells[types[cell]].inputs.length;
      for (let pin = pinStart[cell]; pin < end; pin++) {
        if (pins[pin] !== NONE) pins[pin] = this.nets[pins[pin]];
      }
    }
    return {
      netCount,
      cellCount: types.length,
      types: Int32Array.from(types),
      pinStart: Int32Array.from([...pinStart, pins.length]),
      pins,
      ancestors: Int32Array.from(this.ancestors),
    };
  }

  private open(type: number, ancestor: number): void {
    this.types.push(type);
    this.ancestors.push(ancestor);
    this.pinStart.push(this.pins.length);
  }
}

import { formulaOfCover } from '../boolean/cover';
import { type Formula, not } from '../boolean/formula';
import type { Library, LibraryCell } from '../library/library';
import { lutCell, lutLibrary } from '../library/luts';
import { NONE } from '../netlist/circuit';
import type { FlatInstance } from '../netlist/flatten';
import { Fate, type Lowering } from '../netlist/lowering';
import { type Bit, type NetlistNode, ONE, type Signal, ZERO } from '../netlist/netlist';

/** A cell that a netlist has of its own. Its pins are bits of the flattened module. */
export interface OwnCell {
  readonly type: number;
  /** A node of the flattened module: the gate, or one inside the library's cell. */
  readonly node: number;
  readonly inputs: Signal;
  readonly outputs: Signal;
}

/** A netlist cannot be taken as it is, because of one node of the flattened module. */
export class NoNetlistError extends Error {
  constructor(
    readonly node: number,
    readonly fault: 'logic' | 'mixed' | 'loop',
  ) {
    super(`the netlist cannot be taken as it is: ${fault}`);
  }
}

const SMALLEST_LUT = 2;

/** Sorts the nodes of a flattened module into library cells, LUTs and plain connections. */
export class OwnCells {
  readonly cells: OwnCell[] = [];
  /** For each bit, the bit that it only repeats; or itself. */
  private readonly repeats: Int32Array;
  /** With LUTs, one that has a cell for each of their functions. */
  readonly library: Library;
  private readonly luts: LibraryCell[] = [];
  private readonly typeOfFunction = new Map<string, number>();
  private firstLut = NONE;

  constructor(
    private readonly lowering: Lowering,
    library: Library,
  ) {
    const { module, instances, instanceOfNode } = lowering.flat;
    const typeOfName = new Map(library.cells.map(({ name }, type) => [name, type]));
    const isTaken = new Uint8Array(instances.length);
    this.repeats = new Int32Array(module.netCount).map((_, bit) => bit);
    module.nodes.forEach((node, index) => {
      const instance = instances[instanceOfNode[index]];
      if (!instance.module.isLibraryCell) return this.addNode(node, index);
      if (isTaken[instanceOfNode[index]] === 1) return;
      isTaken[instanceOfNode[index]] = 1;
      this.addInstance(instance, typeOfName.get(instance.module.name)!, index);
    });
    if (this.firstLut !== NONE && isTaken.includes(1)) {
      throw new NoNetlistError(this.firstLut, 'mixed');
    }
    const k = this.luts.reduce(
      (most, { inputs }) => Math.max(most, inputs.length),
      library.lutInputs ?? SMALLEST_LUT,
    );
    if (this.firstLut !== NONE) this.library = lutLibrary(k, this.luts);
    else this.library = library;
  }

  private addInstance({ module, bits }: FlatInstance, type: number, node: number): void {
    const inputs: Bit[] = [];
    const outputs: Bit[] = [];
    for (const port of module.ports) {
      const bit = bits[port.bits[0]];
      if (port.direction === 'input') inputs.push(bit);
      else outputs.push(this.lowering.drivenPins.get(bit) ?? bit);
    }
    this.cells.push({ type, node, inputs, outputs });
  }

  private addNode(node: NetlistNode, index: number): void {
    const [inputs] = node.inputs;
    const [outputs] = node.outputs;
    switch (node.kind) {
      case 'box':
        return;
      case 'buffer':
        return outputs.forEach((bit, position) => this.join(bit, inputs[position]));
      case 'bus':
        return node.inputs.forEach((word) =>
          word.forEach((bit, position) => this.join(bit, outputs[position])),
        );
      case 'cover': {
        const sum = formulaOfCover(node.cover);
        return this.addGate(node.complemented ? not(sum) : sum, inputs, outputs[0], index);
      }
      case 'formula':
        return node.formulas.forEach((formula, position) =>
          this.addGate(formula, inputs, outputs[position], index),
        );
      case 'flipFlop':
      case 'latch':
        if (node.inputs[2].every((enable) => enable === ONE)) return;
    }
    if (this.lowering.fates[index] !== Fate.unused) throw new NoNetlistError(index, 'logic');
  }

  private addGate(formula: Formula, inputs: Signal, output: Bit, node: number): void {
    if (formula.kind === 'constant') return this.join(output, formula.value ? ONE : ZERO);
    if (formula.kind === 'variable' && inputs.length === 1) return this.join(output, inputs[0]);
    const key = inputs.length + JSON.stringify(formula);
    let type = this.typeOfFunction.get(key);
    if (type === undefined) {
      this.typeOfFunction.set(key, (type = this.luts.push(lutCell(inputs.length, formula)) - 1));
    }
    if (this.firstLut === NONE) this.firstLut = node;
    this.cells.push({ type, node, inputs, outputs: [output] });
  }

  /** The lower bit stands for both, so a constant stands for all that repeats it. */
  private join(first: Bit, second: Bit): void {
    const [one, other] = [this.originalOf(first), this.originalOf(second)];
    this.repeats[Math.max(one, other)] = Math.min(one, other);
  }

  originalOf(bit: Bit): Bit {
    const { repeats } = this;
    while (repeats[bit] !== bit) {
      repeats[bit] = repeats[repeats[bit]];
      bit = repeats[bit];
    }
    return bit;
  }
}

import { type Formula, not, variable } from '../../engine/boolean/formula';
import type { Control, Library, LibraryCell } from '../../engine/library/library';
import type { MappedCircuit } from '../../engine/mapping/mapped-circuit';
import { outputOfState } from '../../engine/mapping/sequential/register-types';
import { NONE } from '../../engine/netlist/circuit';
import type { Lowering } from '../../engine/netlist/lowering';
import { type Bit, ONE, UNKNOWN, ZERO } from '../../engine/netlist/netlist';
import { NetlistCollector } from './netlist-collector';
import { requirePlainRegisters } from './plain-registers';
import type { CellUse, Net, WrittenNetlist } from './written-netlist';

/** A cell for which `isSpelledOut` holds becomes gates and registers; any other is instantiated. */
export function netlistOfMapped(
  lowering: Lowering,
  mapped: MappedCircuit,
  library: Library,
  isSpelledOut: (cell: LibraryCell) => boolean,
): WrittenNetlist {
  requirePlainRegisters(mapped.boundary);
  const collector = new NetlistCollector(lowering, {
    netCount: mapped.netCount,
    sourceNet: (source) => mapped.sourceNets[source],
    sinkNet: (sink) => mapped.sinkNets[sink],
  });
  const registerOfCell = new Int32Array(mapped.cellCount).fill(NONE);
  mapped.registerCells.forEach((cell, register) => {
    if (cell === NONE) collector.passRegister(register);
    else registerOfCell[cell] = register;
  });
  registerOfCell.forEach((register, index) => {
    const cell = library.cells[mapped.types[index]];
    const first = mapped.pinStart[index];
    const middle = first + cell.inputs.length;
    const inputs = Array.from(mapped.pins.subarray(first, middle));
    const outputs = Array.from(mapped.pins.subarray(middle, middle + cell.outputs.length));
    const { initial = UNKNOWN, storesComplement = false } =
      register === NONE ? {} : mapped.boundary.registers[register];
    const use = {
      cell,
      inputs,
      outputs,
      initial: storesComplement ? complementOf(initial) : initial,
    };
    cell.outputs.forEach(({ enable }, pin) => enable && collector.floatingNets.add(outputs[pin]));
    let stored = netOfState(use, false);
    if (!isSpelledOut(cell)) collector.cells.push(use);
    else stored = spellOut(collector, use, stored);
    const value = storesComplement ? netOfState(use, true) : stored;
    if (register !== NONE && value !== NONE) collector.nameRegister(register, value);
  });
  return collector.finish();
}

/** The net that carries a register cell's stored bit, or else its complement; or `NONE`. */
function netOfState({ cell, outputs }: CellUse, inverted: boolean): Net {
  return outputs[outputOfState(cell, inverted) ?? NONE] ?? NONE;
}

/** The net of a register cell that has a known value at the start, with that value. */
export function initialNetOf(use: CellUse): [Net, Bit] | undefined {
  if (use.initial === UNKNOWN) return undefined;
  const stored = netOfState(use, false);
  return stored === NONE
    ? [netOfState(use, true), complementOf(use.initial)]
    : [stored, use.initial];
}

const complementOf = (bit: Bit): Bit => (bit === UNKNOWN ? bit : bit === ZERO ? ONE : ZERO);

/** Returns the net of the stored bit: `stored`, unless no pin carries it. */
function spellOut(collector: NetlistCollector, use: CellUse, stored: Net): Net {
  const { cell, initial } = use;
  const { storage, name: cellName } = cell;
  if (storage !== undefined && stored === NONE) stored = collector.addNet();
  const inputs = storage === undefined ? use.inputs : [...use.inputs, stored];
  const compute = (formula: Formula): Net => {
    if (formula.kind === 'variable') return inputs[formula.index];
    const output = collector.addNet();
    collector.gates.push({ formula, inputs, output });
    return output;
  };
  const activeHigh = (control?: Control): Net => {
    if (control === undefined) return NONE;
    return compute(control.inverted ? not(variable(control.input)) : variable(control.input));
  };
  if (storage !== undefined) {
    collector.addRegister({
      kind: storage.kind,
      invertedClock: storage.clock.inverted,
      initial,
      data: compute(storage.nextState),
      clock: inputs[storage.clock.input],
      set: activeHigh(storage.set),
      reset: activeHigh(storage.reset),
      output: stored,
      cellName,
    });
  }
  cell.outputs.forEach(({ formula, enable }, pin) => {
    const output = use.outputs[pin];
    if (output === NONE || output === stored) return;
    collector.gates.push({ formula, inputs, output, enable: enable && compute(enable), cellName });
  });
  return stored;
}

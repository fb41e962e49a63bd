import type { Library } from '../library/library';
import type { MappedCircuit } from '../mapping/mapped-circuit';
import { NONE } from '../netlist/circuit';

/** One module's own cells, ready to be walked from the outputs back. */
export interface Block {
  readonly mapped: MappedCircuit;
  /** By net: the cell that drives it, or `NONE`. */
  readonly drivers: Int32Array;
  /** By net: the register that it shows, or `NONE`. */
  readonly registers: Int32Array;
  /** By net: the capacitance of the block's own pins on it. */
  readonly loads: Float64Array;
}

/** A block with a child for each of its boxes that stands for a module. Children may be shared. */
export interface Assembly {
  readonly block: Block;
  readonly children: readonly (Assembly | undefined)[];
}

export function blockOf(mapped: MappedCircuit, library: Library): Block {
  const { netCount, cellCount, types, pinStart, pins, registerCells, sourceNets } = mapped;
  const drivers = new Int32Array(netCount).fill(NONE);
  const registers = new Int32Array(netCount).fill(NONE);
  const loads = new Float64Array(netCount);
  for (let cell = 0; cell < cellCount; cell++) {
    const { inputs } = library.cells[types[cell]];
    for (let pin = pinStart[cell]; pin < pinStart[cell + 1]; pin++) {
      const input = pin - pinStart[cell];
      if (input >= inputs.length) drivers[pins[pin]] = cell;
      else if (pins[pin] !== NONE) loads[pins[pin]] += inputs[input].capacitance;
    }
  }
  mapped.boundary.registers.forEach(({ source }, register) => {
    const cell = registerCells[register];
    if (cell === NONE) return void (registers[sourceNets[source]] = register);
    const firstOutput = pinStart[cell] + library.cells[types[cell]].inputs.length;
    for (let pin = firstOutput; pin < pinStart[cell + 1]; pin++) registers[pins[pin]] = register;
  });
  return { mapped, drivers, registers, loads };
}

import type { Library } from '../library/library';
import type { MappedCircuit } from '../mapping/mapped-circuit';
import { NONE } from '../netlist/circuit';
import { simulateFormula } from './simulate';

/**
 * A word for each net, given a word for each source. A register's source is its value,
 * and a three-state output drives whether or not it is enabled.
 */
export function simulateNets(
  mapped: MappedCircuit,
  library: Library,
  sources: ArrayLike<number>,
): Int32Array {
  const { types, pinStart, pins, sourceNets, registerCells, boundary } = mapped;
  const values = new Int32Array(mapped.netCount);
  values[1] = -1;
  for (let source = 0; source < sourceNets.length; source++) {
    if (sourceNets[source] !== NONE) values[sourceNets[source]] = sources[source];
  }
  const variables: number[] = [];
  const simulateCell = (cell: number, stored: number): void => {
    const { inputs, outputs } = library.cells[types[cell]];
    let pin = pinStart[cell];
    for (let input = 0; input < inputs.length; input++, pin++) {
      variables[input] = pins[pin] === NONE ? 0 : values[pins[pin]];
    }
    variables[inputs.length] = stored;
    for (const { formula } of outputs) values[pins[pin++]] = simulateFormula(formula, variables);
  };
  for (const [register, cell] of registerCells.entries()) {
    const { source, storesComplement } = boundary.registers[register];
    if (cell !== NONE) simulateCell(cell, storesComplement ? ~sources[source] : sources[source]);
  }
  for (let cell = 0; cell < mapped.cellCount; cell++) {
    if (library.cells[types[cell]].storage === undefined) simulateCell(cell, 0);
  }
  return values;
}

import type { Formula } from '../../engine/boolean/formula';
import type { Library, LibraryCell } from '../../engine/library/library';
import type { MappedCircuit } from '../../engine/mapping/mapped-circuit';
import { NONE } from '../../engine/netlist/circuit';
import type { Lowering } from '../../engine/netlist/lowering';

/** A circuit's cells, with the tables that lead back from them. */
export interface Mapping {
  readonly lowering: Lowering;
  readonly mapped: MappedCircuit;
  readonly library: Library;
}

export type CellRole = 'logic' | 'inverter' | 'buffer' | 'tie' | 'driver';

export function roleOf({ inputs, outputs, storage }: LibraryCell): CellRole {
  if (storage !== undefined || outputs.length !== 1) return 'logic';
  if (outputs[0].enable !== undefined) return 'driver';
  if (inputs.length !== 1) return inputs.length === 0 ? 'tie' : 'logic';
  return isComplement(outputs[0].formula) ? 'inverter' : 'buffer';
}

function isComplement(formula: Formula): boolean {
  return formula.kind === 'not' && !isComplement(formula.operand);
}

export function inputsOf({ mapped, library }: Mapping, cell: number): Int32Array {
  const start = mapped.pinStart[cell];
  return mapped.pins.subarray(start, start + library.cells[mapped.types[cell]].inputs.length);
}

export function outputsOf({ mapped, library }: Mapping, cell: number): Int32Array {
  const { inputs, outputs } = library.cells[mapped.types[cell]];
  const start = mapped.pinStart[cell] + inputs.length;
  return mapped.pins.subarray(start, start + outputs.length);
}

/**
 * For each cell, the node of the flattened module that pays for it. `NONE` is left only where no
 * node is to blame, as for the tie cell of an output that nothing drives.
 */
export function chargeCells(mapping: Mapping): Int32Array {
  const payers = chargeByOrigin(mapping);
  if (payers.includes(NONE)) chargeToReaders(mapping, payers);
  return payers;
}

function chargeByOrigin(mapping: Mapping): Int32Array {
  const { lowering, mapped, library } = mapping;
  const roles = library.cells.map(roleOf);
  const payers = new Int32Array(mapped.cellCount).fill(NONE);
  const payerOfNet = new Int32Array(mapped.netCount).fill(NONE);
  const charge = (cell: number, node: number): void => {
    payers[cell] = node;
    const { inputs, outputs } = library.cells[mapped.types[cell]];
    const first = mapped.pinStart[cell] + inputs.length;
    for (let pin = first; pin < first + outputs.length; pin++)
      if (mapped.pins[pin] !== NONE) payerOfNet[mapped.pins[pin]] = node;
  };
  mapped.registerCells.forEach((cell, register) => {
    if (cell !== NONE) charge(cell, mapped.boundary.registers[register].node);
  });
  for (let cell = 0; cell < mapped.cellCount; cell++) {
    const role = roles[mapped.types[cell]];
    if (payers[cell] !== NONE || role === 'tie' || role === 'driver') continue;
    const ancestor = mapped.ancestors[cell];
    let node = role === 'inverter' && ancestor > 0 ? lowering.inversions[ancestor] : NONE;
    // Like an input, a register does not pay for the inverter that one of its readers needs.
    if (node === NONE && role === 'inverter' && ancestor <= lowering.circuit.aig.inputCount)
      continue;
    if (node === NONE && role !== 'logic') node = payerOfNet[inputsOf(mapping, cell)[0]];
    if (node === NONE && ancestor > 0) node = lowering.origins[ancestor];
    charge(cell, node);
  }
  return payers;
}

/** A cell without an origin goes to the first cell that reads it, or else to its sink's origin. */
function chargeToReaders(mapping: Mapping, payers: Int32Array): void {
  const { lowering, mapped, library } = mapping;
  const readerOfNet = new Int32Array(mapped.netCount).fill(NONE);
  const read = (net: number, node: number): void => {
    if (net !== NONE && node !== NONE) readerOfNet[net] = node;
  };
  const readInputs = (cell: number): void => {
    const first = mapped.pinStart[cell];
    const end = first + library.cells[mapped.types[cell]].inputs.length;
    for (let pin = first; pin < end; pin++) read(mapped.pins[pin], payers[cell]);
  };
  for (let sink = mapped.sinkNets.length - 1; sink >= 0; sink--) {
    read(mapped.sinkNets[sink], lowering.sinkOrigins[sink]);
  }
  // Register cells may come before the cells that drive them.
  for (const cell of mapped.registerCells.toReversed()) {
    if (cell !== NONE) readInputs(cell);
  }
  for (let cell = mapped.cellCount - 1; cell >= 0; cell--) {
    if (payers[cell] === NONE) payers[cell] = readerOfNet[outputsOf(mapping, cell)[0]];
    readInputs(cell);
  }
}

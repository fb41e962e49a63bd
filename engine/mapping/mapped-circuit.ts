import { type Boundary, NONE } from '../netlist/circuit';

/**
 * A circuit built from the cells of a library, as plain data that can cross to another thread.
 * Nets 0 and 1 are the constants, for a library without constant cells; every other net is driven
 * by one cell or by one source of the boundary.
 */
export interface MappedCircuit {
  /** That of the circuit before mapping. */
  readonly boundary: Boundary;
  readonly netCount: number;
  readonly cellCount: number;
  /** Each cell's index in the library. Combinational cells follow those that drive them. */
  readonly types: Int32Array;
  /** Cell `c` has the nets from `pins[pinStart[c]]` on: its inputs, then its outputs. */
  readonly pinStart: Int32Array;
  readonly pins: Int32Array;
  /**
   * The net at each source and sink; `NONE` at those of a register that became a cell, whose pins
   * tell. A three-state port bit that became a cell has that cell's output at its sink, and `NONE`
   * at its enable.
   */
  readonly sourceNets: Int32Array;
  readonly sinkNets: Int32Array;
  /** For each register of the boundary, its cell, or `NONE` if it passes through unmapped. */
  readonly registerCells: Int32Array;
  /** For each cell, the node of the mapped AIG whose value, or its complement, the cell drives. */
  readonly ancestors: Int32Array;
}

export function passedRegistersOf({ registerCells }: MappedCircuit): number {
  return registerCells.filter((cell) => cell === NONE).length;
}

/** The three-state port bits that became no cell. */
export function passedThreeStatesOf({ boundary, sinkNets }: MappedCircuit): number {
  const enables = boundary.ports.flatMap((port) => port.enables);
  return enables.filter((sink) => sink !== NONE && sinkNets[sink] !== NONE).length;
}

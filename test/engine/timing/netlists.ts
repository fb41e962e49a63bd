import type { Library } from '../../../engine/library/library';
import type { MappedCircuit } from '../../../engine/mapping/mapped-circuit';
import { type BoundaryRegister, NONE } from '../../../engine/netlist/circuit';

/** Its name and then its nets. */
export type Cell = [string, ...number[]];

/** The inputs are the nets from 2 on. Registers have the sources and sinks after the ports'. */
export function netlistOf(
  library: Library,
  cells: Cell[],
  outputs: number[],
  inputCount = 2,
): MappedCircuit {
  const pins = cells.flatMap(([, ...nets]) => nets);
  const types = cells.map(([type]) => library.cells.findIndex(({ name }) => name === type));
  const registerCells = [...types.keys()].filter((cell) => library.cells[types[cell]].storage);
  const inputs = Array.from({ length: inputCount }, (_, input) => input + 2);
  const registers = registerCells.map((cell, index): BoundaryRegister => ({
    kind: library.cells[types[cell]].storage!.kind,
    invertedClock: false,
    initial: 0,
    source: inputCount + index,
    data: outputs.length + 2 * index,
    clock: outputs.length + 2 * index + 1,
    set: NONE,
    reset: NONE,
    node: index,
    bit: 0,
  }));
  let start = 0;
  return {
    boundary: {
      ports: [
        { direction: 'input', sources: [...inputs.keys()], sinks: [], enables: [] },
        { direction: 'output', sources: [], sinks: [...outputs.keys()], enables: [] },
      ],
      registers,
      boxes: [],
    },
    netCount: Math.max(...inputs, ...pins) + 1,
    cellCount: cells.length,
    types: Int32Array.from(types),
    pinStart: Int32Array.of(0, ...cells.map((cell) => (start += cell.length - 1))),
    pins: Int32Array.from(pins),
    sourceNets: Int32Array.of(...inputs, ...registers.map(() => NONE)),
    sinkNets: Int32Array.of(...outputs, ...registers.flatMap(() => [NONE, NONE])),
    registerCells: Int32Array.from(registerCells),
    ancestors: new Int32Array(cells.length),
  };
}

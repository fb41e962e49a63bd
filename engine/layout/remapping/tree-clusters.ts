import { WORD_VARIABLES } from '../../boolean/truth-word';
import type { Library, LibraryCell } from '../../library/library';
import type { MappedCircuit } from '../../mapping/mapped-circuit';
import { NONE } from '../../netlist/circuit';

/** A larger tree is cut, which bounds the depth of the dynamic program. */
const MOST_CELLS = 32;

/** Whether the cell can be part of a tree. Any other is a cluster of its own, and is kept. */
export const isTreeCell = ({ inputs, outputs, storage }: LibraryCell): boolean =>
  storage === undefined &&
  inputs.length > 0 &&
  inputs.length <= WORD_VARIABLES &&
  outputs.length === 1 &&
  outputs[0].enable === undefined;

export interface TreeClusters {
  /** For each cell. */
  readonly clusters: Int32Array;
  /** For each cluster, its last cell. Logic follows the clusters that it reads. */
  readonly roots: readonly number[];
}

/** The maximal trees: a cell whose output has one reader belongs with that reader. */
export function findTreeClusters(mapped: MappedCircuit, library: Library): TreeClusters {
  const { cellCount, netCount, types, pinStart, pins, sinkNets } = mapped;
  const readerCounts = new Int32Array(netCount);
  const readers = new Int32Array(netCount).fill(NONE);
  for (const net of sinkNets) if (net !== NONE) readerCounts[net]++;
  for (let cell = 0; cell < cellCount; cell++) {
    const type = library.cells[types[cell]];
    for (let pin = pinStart[cell]; pin < pinStart[cell] + type.inputs.length; pin++) {
      if (pins[pin] === NONE) continue;
      readerCounts[pins[pin]]++;
      if (isTreeCell(type)) readers[pins[pin]] = cell;
    }
  }
  const clusters = new Int32Array(cellCount);
  const sizes: number[] = [];
  const roots: number[] = [];
  for (let cell = cellCount - 1; cell >= 0; cell--) {
    const net = pins[pinStart[cell + 1] - 1];
    const isInner =
      isTreeCell(library.cells[types[cell]]) && readerCounts[net] === 1 && readers[net] > cell;
    const joins = isInner && sizes[clusters[readers[net]]] < MOST_CELLS;
    clusters[cell] = joins ? clusters[readers[net]] : roots.push(cell) - 1;
    sizes[clusters[cell]] = (sizes[clusters[cell]] ?? 0) + 1;
  }
  return {
    clusters: clusters.map((cluster) => roots.length - 1 - cluster),
    roots: roots.reverse(),
  };
}

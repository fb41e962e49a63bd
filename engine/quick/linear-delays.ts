import type { Library, LibraryCell } from '../library/library';
import { lookUp } from '../library/table';
import { addedDelay, nominalDelays } from '../mapping/gates';

/** A cell's delay as a line in its load, whatever the edge and the slew. */
export interface LinearDelay {
  /** By input, without load. */
  readonly intrinsics: readonly number[];
  readonly slope: number;
  /** The load of one reader. */
  readonly unit: number;
  readonly setup: number;
}

/** By type of cell. */
export type LinearDelays = (type: number) => LinearDelay;

const known = new WeakMap<Library, LinearDelay[]>();

export function linearDelaysOf(library: Library): LinearDelays {
  const fitted = known.get(library) ?? [];
  known.set(library, fitted);
  return (type) => (fitted[type] ??= fit(library.cells[type]));
}

function fit(cell: LibraryCell): LinearDelay {
  const unit = Math.max(0, ...cell.inputs.map(({ capacitance }) => capacitance));
  const slope = unit === 0 ? 0 : addedDelay(cell, unit) / unit;
  const intrinsics = nominalDelays(cell).map((delay, input) =>
    Math.max(0, delay - 2 * slope * cell.inputs[input].capacitance),
  );
  const setups = cell.inputs
    .flatMap(({ setups = [] }) => setups.flatMap(({ rise, fall }) => [rise, fall]))
    .map((table) => (table === undefined ? 0 : lookUp(table, 0, 0)));
  return { intrinsics, slope, unit, setup: Math.max(0, ...setups) };
}

/** The load that a cell is left with once a tree of buffers has taken most of its readers. */
export function bufferedLoad(load: number, { unit }: LinearDelay): number {
  return load <= 4 * unit ? load : 2 * unit * Math.log2(load / unit);
}

import type { Budget } from '../../budget';
import { OpenRows } from '../incremental/insertion';
import { HypergraphBuilder } from '../partition/hypergraph';
import type { Placement, PlacementProblem } from '../problem';

export interface WedgeInput {
  readonly problem: PlacementProblem;
  /** Legal but for the buffers, which are where they are wanted. */
  readonly placement: Placement;
  /** The first have the first choice. */
  readonly buffers: readonly number[];
  /** For each cell, where across it began, and how far from there it may be pushed. */
  readonly homes: Float64Array;
  readonly mobilities: Float64Array;
}

/**
 * Puts each buffer into a row without obstacles, as near to where it is wanted as the limits of the
 * cells that it pushes aside allow. It fails if one finds no room in reach.
 */
export function wedgeIn(
  { problem, placement, buffers, homes, mobilities }: WedgeInput,
  budget: Budget,
): Placement | undefined {
  // A buffer's wires are as short anywhere along them, so its only net is to a point where it is wanted.
  const count = placement.x.length;
  const nets = new HypergraphBuilder(count + buffers.length, buffers.length, 2 * buffers.length);
  buffers.forEach((buffer, index) => {
    nets.addPin(buffer);
    nets.addPin(count + index);
    nets.endNet(1);
  });
  const [x, y] = [placement.x, placement.y].map((places) =>
    Float64Array.from([...places, ...buffers.map((buffer) => places[buffer])]),
  );
  const rows = new OpenRows({ ...problem, graph: nets.finish() }, { x, y }, budget);
  const isBuffer = new Set(buffers);
  for (let cell = 0; cell < problem.cellCount; cell++) {
    if (isBuffer.has(cell)) continue;
    if (!rows.keep(cell)) return undefined;
    rows.limit(cell, homes[cell], mobilities[cell]);
  }
  if (!buffers.every((buffer) => rows.insert(buffer))) return undefined;
  return { x: x.slice(0, count), y: y.slice(0, count) };
}

import { cellModelsOf } from '../../mapping/sizing/cell-models';
import { FALL, RISE } from '../../timing/edge-arcs';
import { rowsFor, sitesFor } from '../problem';
import type { BufferingInput } from './buffering';
import type { LinearBuffer } from './van-ginneken';

/** A buffer of the library, or two of its inverters. */
export interface WireRepeater extends LinearBuffer {
  readonly types: readonly number[];
  readonly sites: number;
}

export const meanOfEdges = (figures: readonly number[], output: number = 0): number =>
  (figures[2 * output + RISE] + figures[2 * output + FALL]) / 2;

/** Those that fit in a row: the buffers, or else the pairs of inverters. */
export function repeatersOf({
  circuit: { library },
  problem: { core },
  sizes,
}: BufferingInput): WireRepeater[] | { readonly reason: string } {
  const { repeaters } = cellModelsOf(library);
  if (repeaters.length === 0) return { reason: 'the library has no buffer and no inverter' };
  const sized = repeaters.filter(({ types }) =>
    types.every((type) => sizes[type] !== undefined && rowsFor(sizes[type].height, core) === 1),
  );
  if (sized.length === 0) {
    const { name } = library.cells[repeaters[0].types[0]];
    return { reason: `the LEF has no macro of one row for a buffer or inverter such as '${name}'` };
  }
  const buffers = sized.filter(({ types }) => types.length === 1);
  return (buffers.length > 0 ? buffers : sized).map(({ types, intrinsic, resistance }) => ({
    types,
    sites: types.reduce((sum, type) => sum + sitesFor(sizes[type]!.width, core), 0),
    capacitance: library.cells[types[0]].inputs[0].capacitance,
    intrinsic: meanOfEdges(intrinsic),
    resistance: meanOfEdges(resistance),
  }));
}

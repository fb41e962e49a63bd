import type { Library } from '../../library/library';
import { cellModelsOf } from '../../mapping/sizing/cell-models';
import { FALL, RISE } from '../../timing/edge-arcs';
import type { Parasitics } from '../estimates/technology';
import { type Hypergraph, pinCountOf } from '../partition/hypergraph';
import { clamp } from '../positions';
import { outlineOf, type PlacementProblem } from '../problem';
import type { RentFit } from '../rent';
import { bufferDemandOf, type DemandInput, demandTilingOf } from './demand';

/** A prediction, with what it was made from. */
export interface BufferPlan extends DemandInput {
  /** The buffers of each tile. */
  readonly demand: Float64Array;
}

export function planBuffers(
  { core, graph }: Pick<PlacementProblem, 'core' | 'graph'>,
  { cells, exponent, coefficient }: Pick<RentFit, 'cells' | 'exponent' | 'coefficient'>,
  criticalLength: number,
): BufferPlan {
  const tiling = demandTilingOf(outlineOf(core), cells);
  const input = { tiling, cells, exponent, coefficient, fanout: fanoutOf(graph), criticalLength };
  return { ...input, demand: bufferDemandOf(input) };
}

const fanoutOf = (graph: Hypergraph): number =>
  graph.netCount === 0 ? 0 : pinCountOf(graph) / graph.netCount - 1;

/**
 * The spacing of buffers at which a long wire has the least Elmore delay (Bakoglu), with the
 * library's best buffer for that. It is infinite without a buffer, or if the wire itself takes no time.
 */
export function criticalLengthOf(library: Library, parasitics: Parasitics): number {
  const [resistance, capacitance] = [parasitics.resistance.value, parasitics.capacitance.value];
  const { repeaters } = cellModelsOf(library);
  const buffers = repeaters.filter(({ types }) => types.length === 1);
  let best = { spacing: Infinity, delayPerLength: Infinity };
  for (const repeater of resistance * capacitance > 0
    ? buffers.length > 0
      ? buffers
      : repeaters
    : []) {
    const load = library.cells[repeater.types[0]].inputs[0].capacitance;
    const drive = (repeater.resistance[RISE] + repeater.resistance[FALL]) / 2;
    const ownDelay = (repeater.intrinsic[RISE] + repeater.intrinsic[FALL]) / 2 + drive * load;
    const spacing = Math.sqrt((2 * ownDelay) / (resistance * capacitance));
    const delayPerLength = resistance * (capacitance * spacing + load) + drive * capacitance;
    if (spacing > 0 && delayPerLength < best.delayPerLength) best = { spacing, delayPerLength };
  }
  return best.spacing;
}

export interface PlanComparison {
  /** The buffers in each tile. */
  readonly inserted: Float64Array;
  /** Of the planned buffers, if each tile uses only its own. It is no number without any. */
  readonly usedShare: number;
  /** The buffers beyond their tiles' plans. */
  readonly overflow: number;
}

/** A buffer outside the core counts for the nearest tile. */
export function compareWithPlan(
  { tiling, demand }: Pick<BufferPlan, 'tiling' | 'demand'>,
  buffers: readonly { readonly x: number; readonly y: number }[],
): PlanComparison {
  const { outline, columns, rows, tileWidth, tileHeight } = tiling;
  const inserted = new Float64Array(demand.length);
  for (const { x, y } of buffers) {
    const column = clamp(Math.floor((x - outline.left) / tileWidth), 0, columns - 1);
    inserted[
      columns * clamp(Math.floor((y - outline.bottom) / tileHeight), 0, rows - 1) + column
    ]++;
  }
  const used = demand.reduce((sum, planned, tile) => sum + Math.min(planned, inserted[tile]), 0);
  const planned = demand.reduce((sum, count) => sum + count, 0);
  return { inserted, usedShare: used / planned, overflow: buffers.length - used };
}

import type { Budget } from '../../budget';
import { NONE } from '../../netlist/circuit';
import { MOBILITY } from '../incremental/insertion';
import { netlistOfMapped } from '../mapped-netlist';
import { clamp } from '../positions';
import { outlineOf, type Placement, type PlacementProblem, withFixedMacros } from '../problem';
import type { Bodies } from '../quadratic/density';
import { legalize } from '../rows/legalize';
import type { BufferingInput, Displacement } from './buffering';
import type { Draft, TimedDraft } from './draft';
import { displacementOf, makeRoom } from './make-room';

/** Coarse bins move fewer cells, and fine ones leave less to the legalizer, which knows no limits. */
const CELLS_IN_BIN = [100, 25, 8];
/** With this share of the delay to spare, a cell is as free as any. */
const AMPLE_SLACK = 0.1;

/** For each cell: a few mean cell widths on the critical path, and up to a row height more off it. */
export function mobilitiesOf(problem: PlacementProblem, timed: TimedDraft): Float64Array {
  const { cellCount, widths, core, graph } = problem;
  const least =
    (MOBILITY * widths.subarray(0, cellCount).reduce((sum, each) => sum + each, 0)) / cellCount;
  const spare = timed.spareTimes();
  return new Float64Array(cellCount).map((_, cell) => {
    let freedom = 1;
    for (let pin = graph.cellStart[cell]; pin < graph.cellStart[cell + 1]; pin++) {
      const net = graph.cellNets[pin];
      if (graph.netCells[graph.netStart[net]] !== cell) continue;
      const node = 2 * timed.netlist.mappedNets[net];
      const share = Math.min(spare[node], spare[node + 1]) / (AMPLE_SLACK * timed.speed.delay);
      if (share < freedom) freedom = Math.max(0, share);
    }
    return least + freedom * core.rowHeight;
  });
}

/** The problem that has a draft's buffers among its cells. Its nets all weigh the same. */
export function problemOfDraft(
  { problem, circuit, sizes }: BufferingInput,
  { mapped, formerObjects }: Draft,
): PlacementProblem {
  const { cellCount, padCount, graph, isDriven, endsPaths } = netlistOfMapped(
    mapped,
    circuit.library,
  );
  const carried = (values: ArrayLike<number>, ofBuffer?: 'width' | 'height'): Float64Array =>
    Float64Array.from(formerObjects, (former, object) => {
      if (former !== NONE) return values[former];
      return ofBuffer === undefined ? 0 : sizes[mapped.types[object]]![ofBuffer];
    });
  return {
    cellCount,
    padCount,
    graph,
    isDriven,
    endsPaths,
    core: problem.core,
    widths: carried(problem.widths, 'width'),
    heights: carried(problem.heights, 'height'),
    isFixed: Uint8Array.from(carried(problem.isFixed)),
    given: { x: carried(problem.given.x), y: carried(problem.given.y) },
    netWeights: new Float64Array(graph.netCount).fill(1),
  };
}

export const buffersOf = ({ formerObjects }: Draft): number[] =>
  [...formerObjects.keys()].filter((object) => formerObjects[object] === NONE);

/** A legal placement of a draft, and how far the former cells moved for it. */
export interface Seating {
  readonly placement: Placement;
  readonly displacement: Displacement;
}

/** Of those found, the one with the fewest violations. Macros and pads stay. Throws a `NoRoomError`. */
export function seatBuffers(
  input: BufferingInput,
  draft: Draft,
  mobilities: Float64Array,
  budget: Budget,
): Seating {
  const buffered = withFixedMacros(problemOfDraft(input, draft), draft.placement);
  const request = {
    problem: withFixedMacros(input.problem, input.placement),
    placement: input.placement,
    demand: demandOf(buffered, draft),
    mobilities,
  };
  let best: Seating | undefined;
  for (const cellsInBin of CELLS_IN_BIN) {
    const room = makeRoom({ ...request, cellsInBin }, budget);
    const along = (axis: 'x' | 'y'): Float64Array =>
      draft.placement[axis].map(
        (wanted, object) => room[axis][draft.formerObjects[object]] ?? wanted,
      );
    const placement = legalize(buffered, { x: along('x'), y: along('y') }, budget);
    const displacement = displacementOf(request, withoutBuffers(placement, draft));
    if (displacement.violations < (best?.displacement.violations ?? Infinity))
      best = { placement, displacement };
    if (displacement.violations === 0) break;
  }
  return best!;
}

/** The former objects keep their order. */
function withoutBuffers({ x, y }: Placement, { formerObjects }: Draft): Placement {
  const isFormer = (_: number, object: number): boolean => formerObjects[object] !== NONE;
  return { x: x.filter(isFormer), y: y.filter(isFormer) };
}

/** A buffer that is wanted beside a pad needs its room inside the core. */
function demandOf(problem: PlacementProblem, draft: Draft): Bodies {
  const { left, bottom, right, top } = outlineOf(problem.core);
  const buffers = buffersOf(draft);
  const inside = (
    positions: Float64Array,
    sizes: Float64Array,
    low: number,
    high: number,
  ): Float64Array =>
    Float64Array.from(buffers, (cell) =>
      clamp(positions[cell], low + sizes[cell] / 2, high - sizes[cell] / 2),
    );
  return {
    count: buffers.length,
    x: inside(draft.placement.x, problem.widths, left, right),
    y: inside(draft.placement.y, problem.heights, bottom, top),
    widths: Float64Array.from(buffers, (cell) => problem.widths[cell]),
    heights: Float64Array.from(buffers, (cell) => problem.heights[cell]),
  };
}

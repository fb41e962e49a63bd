import type { Budget } from '../../budget';
import { NONE } from '../../netlist/circuit';
import { MOBILITY } from '../incremental/insertion';
import { hasOpenRows } from '../incremental/replace';
import { netlistOfMapped } from '../mapped-netlist';
import { clamp } from '../positions';
import { outlineOf, type Placement, type PlacementProblem, withFixedMacros } from '../problem';
import type { Bodies } from '../quadratic/density';
import { legalize } from '../rows/legalize';
import type { BufferingInput, Displacement } from './buffering';
import type { Draft, TimedDraft } from './draft';
import { displacementOf, makeRoom } from './make-room';
import { wedgeIn } from './wedge';

/** Coarse bins move fewer cells, and fine ones make the room nearer to each buffer. */
const CELLS_IN_BIN = [50, 10];
/** A cell that is this share of a row height beyond a row still falls back into it. */
const BETWEEN_ROWS = 0.25;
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

/** Some legal placements of a draft, in which macros and pads stay. Throws a `NoRoomError`. */
export function seatingsOf(
  input: BufferingInput,
  draft: Draft,
  mobilities: Float64Array,
  budget: Budget,
): Seating[] {
  const { rowHeight } = input.problem.core;
  const problem = withFixedMacros(problemOfDraft(input, draft), draft.placement);
  const request = {
    problem: withFixedMacros(input.problem, input.placement),
    placement: input.placement,
    demand: demandOf(problem, draft),
    mobilities,
    rises: mobilities.map((limit) => (Math.floor(limit / rowHeight) + BETWEEN_ROWS) * rowHeight),
  };
  const withBuffers = ({ x, y }: Placement): Placement => ({
    x: draft.placement.x.map((wanted, object) => x[draft.formerObjects[object]] ?? wanted),
    y: draft.placement.y.map((wanted, object) => y[draft.formerObjects[object]] ?? wanted),
  });
  const rooms = CELLS_IN_BIN.map((cellsInBin) => makeRoom({ ...request, cellsInBin }, budget));
  const placements = rooms.map((room) => legalize(problem, withBuffers(room), budget));
  const wedging = {
    problem,
    buffers: inOrderOfChoice(draft),
    homes: draft.placement.x,
    mobilities: Float64Array.from(draft.formerObjects, (former) => mobilities[former] ?? 0),
  };
  for (const room of hasOpenRows(problem) ? [...rooms, input.placement] : []) {
    const placement = withBuffers(legalize(request.problem, room, budget));
    const wedged = wedgeIn({ ...wedging, placement }, budget);
    if (wedged !== undefined) placements.push(wedged);
  }
  return placements.map((placement) => ({
    placement,
    displacement: displacementOf(request, withoutBuffers(placement, draft)),
  }));
}

/** The nets that buffers drive are numbered as they are made, and the large gains come first. */
function inOrderOfChoice(draft: Draft): number[] {
  const { pins, pinStart } = draft.mapped;
  return buffersOf(draft).sort((one, other) => pins[pinStart[one] + 1] - pins[pinStart[other] + 1]);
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

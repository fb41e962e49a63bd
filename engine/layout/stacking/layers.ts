import type { Budget } from '../../budget';
import { copyOf, NoRoomError, type PlacementProblem, rowsFor, sitesFor } from '../problem';
import { FreeSpace } from '../rows/free-space';
import { legalize } from '../rows/legalize';
import type { StackedPlacement } from './placement';

export const copyOfStacked = (placement: StackedPlacement): StackedPlacement => ({
  ...copyOf(placement),
  layer: placement.layer.slice(),
});

/** One layer as a flat problem. What lies in the others is fixed there, and takes no room. */
export function problemOfLayer(
  problem: PlacementProblem,
  placement: StackedPlacement,
  layer: number,
): PlacementProblem {
  const ownOf = (sizes: Float64Array): Float64Array =>
    sizes.map((size, object) => (placement.layer[object] === layer ? size : 0));
  return {
    ...problem,
    widths: ownOf(problem.widths),
    heights: ownOf(problem.heights),
    isFixed: problem.isFixed.map((own, object) => (placement.layer[object] === layer ? own : 1)),
    given: placement,
  };
}

/**
 * Deals the movable cells to the layers from the lowest up, in the order given, so that all layers
 * are as full. Large cells go first, and a cell whose layer is full goes to the nearest with room.
 */
export function dealToLayers(
  problem: PlacementProblem,
  order: readonly number[],
  layers: number,
): Int32Array {
  const { core, widths, heights, given } = problem;
  const layer = new Int32Array(widths.length);
  const areaOf = (cell: number): number =>
    sitesFor(widths[cell], core) * rowsFor(heights[cell], core);
  const sitesIn = (each: number): number =>
    new FreeSpace(problemOfLayer(problem, { ...given, layer }, each)).siteCount;
  const rooms = new Array<number>(layers).fill(sitesIn(1)).fill(sitesIn(0), 0, 1);
  const needed = order.reduce((sum, cell) => sum + areaOf(cell), 0);
  const free = rooms.reduce((sum, room) => sum + room, 0);
  if (needed > free)
    throw new NoRoomError(order[0], `the cells need ${needed} sites, and ${free} are free`);

  let [current, dealt, due] = [0, 0, rooms[0]];
  for (const cell of order) {
    const middle = ((dealt + areaOf(cell) / 2) * free) / needed;
    while (middle > due && current < layers - 1) due += rooms[++current];
    layer[cell] = current;
    dealt += areaOf(cell);
  }
  for (const cell of order.toSorted((one, other) => areaOf(other) - areaOf(one))) {
    layer[cell] = nearestWithRoom(rooms, layer[cell], areaOf(cell), cell);
    rooms[layer[cell]] -= areaOf(cell);
  }
  return layer;
}

function nearestWithRoom(rooms: number[], wish: number, area: number, cell: number): number {
  for (let away = 0; away < rooms.length; away++) {
    if (rooms[wish - away] >= area) return wish - away;
    if (rooms[wish + away] >= area) return wish + away;
  }
  throw new NoRoomError(cell, 'no way was found to divide the cells among the layers');
}

export function legalizeLayers(
  problem: PlacementProblem,
  placement: StackedPlacement,
  layers: number,
  budget: Budget,
): StackedPlacement {
  for (let layer = 0; layer < layers; layer++) {
    const legal = legalize(problemOfLayer(problem, placement, layer), placement, budget);
    placement = { ...legal, layer: placement.layer };
  }
  return placement;
}

import { clamp, rectangleOf } from '../positions';
import { isMacro, type Placement, type PlacementProblem, type Rectangle } from '../problem';

export type RoutedProblem = Pick<PlacementProblem, 'graph' | 'core' | 'widths' | 'heights'>;

/** The blockages, and the cells and pads that are taller than a row. */
export function obstaclesOf(problem: RoutedProblem, placement: Placement): Rectangle[] {
  const obstacles = [...problem.core.blockages];
  for (let object = 0; object < problem.graph.cellCount; object++) {
    if (isMacro(problem, object)) obstacles.push(rectangleOf(problem, placement, object));
  }
  return obstacles;
}

/**
 * For each pin, where a route meets it. A macro is met on its outline, nearest to the middle of the
 * net's other pins: at its centre, all of its nets would have to crowd into one tile.
 */
export function accessPointsOf(problem: RoutedProblem, placement: Placement): Placement {
  const { netCount, netStart, netCells } = problem.graph;
  const x = Float64Array.from(netCells, (object) => placement.x[object]);
  const y = Float64Array.from(netCells, (object) => placement.y[object]);
  for (let net = 0; net < netCount; net++) {
    const [first, end] = [netStart[net], netStart[net + 1]];
    let [sumX, sumY] = [0, 0];
    for (let pin = first; pin < end; pin++) {
      sumX += x[pin];
      sumY += y[pin];
    }
    for (let pin = first; pin < end && end - first > 1; pin++) {
      if (!isMacro(problem, netCells[pin])) continue;
      [x[pin], y[pin]] = nearestOnOutline(
        rectangleOf(problem, placement, netCells[pin]),
        (sumX - x[pin]) / (end - first - 1),
        (sumY - y[pin]) / (end - first - 1),
      );
    }
  }
  return { x, y };
}

function nearestOnOutline(box: Rectangle, fromX: number, fromY: number): [number, number] {
  const { left, bottom, right, top } = box;
  const [x, y] = [clamp(fromX, left, right), clamp(fromY, bottom, top)];
  const sideX = x - left < right - x ? left : right;
  const sideY = y - bottom < top - y ? bottom : top;
  return Math.abs(sideX - x) < Math.abs(sideY - y) ? [sideX, y] : [x, sideY];
}

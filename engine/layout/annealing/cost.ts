import { halfPerimeterOf } from '../half-perimeter';
import type { Placement, PlacementProblem } from '../problem';

/** What annealing lowers: the half-perimeters of the nets, each times its weight. */
export function costOf({ graph, netWeights }: PlacementProblem, placement: Placement): number {
  let cost = 0;
  for (let net = 0; net < graph.netCount; net++)
    cost += netWeights[net] * halfPerimeterOf(graph, placement, net);
  return cost;
}

/** The side of a square as large as the mean movable cell. */
export function pitchOf({ cellCount, isFixed, widths, core }: PlacementProblem): number {
  let count = 0;
  let width = 0;
  for (let cell = 0; cell < cellCount; cell++) {
    if (isFixed[cell]) continue;
    count++;
    width += Math.max(core.siteWidth, widths[cell]);
  }
  return Math.sqrt((core.rowHeight * width) / Math.max(1, count));
}

/** What it costs to lengthen a mean net by one cell: the scale of the temperatures that freeze. */
export function stepCostOf(problem: PlacementProblem): number {
  const { netWeights } = problem;
  const totalWeight = netWeights.reduce((sum, weight) => sum + weight, 0);
  return (pitchOf(problem) * totalWeight) / Math.max(1, netWeights.length);
}

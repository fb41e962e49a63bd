import type { Hypergraph } from './partition/hypergraph';
import type { Placement, PlacementProblem } from './problem';

/** The width plus the height of the box round a net's objects. */
export function halfPerimeterOf(graph: Hypergraph, { x, y }: Placement, net: number): number {
  const { netStart, netCells } = graph;
  let left = Infinity;
  let right = -Infinity;
  let bottom = Infinity;
  let top = -Infinity;
  for (let pin = netStart[net], end = netStart[net + 1]; pin < end; pin++) {
    const object = netCells[pin];
    left = Math.min(left, x[object]);
    right = Math.max(right, x[object]);
    bottom = Math.min(bottom, y[object]);
    top = Math.max(top, y[object]);
  }
  return right - left + top - bottom;
}

export function totalHalfPerimeter(graph: Hypergraph, placement: Placement): number {
  let total = 0;
  for (let net = 0; net < graph.netCount; net++) total += halfPerimeterOf(graph, placement, net);
  return total;
}

/** What the placers lower: the half-perimeters of the nets, each times its weight. */
export function costOf(
  { graph, netWeights }: Pick<PlacementProblem, 'graph' | 'netWeights'>,
  placement: Placement,
): number {
  let cost = 0;
  for (let net = 0; net < graph.netCount; net++)
    cost += netWeights[net] * halfPerimeterOf(graph, placement, net);
  return cost;
}

/** It is 1 where there are no nets. */
export const meanWeightOf = ({ netWeights }: PlacementProblem): number =>
  netWeights.reduce((sum, weight) => sum + weight, 0) / netWeights.length || 1;

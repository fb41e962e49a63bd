import { costOf, totalHalfPerimeter } from '../half-perimeter';
import type { Hypergraph } from '../partition/hypergraph';
import type { PlacementProblem } from '../problem';
import type { StackedPlacement } from './placement';

/** A net needs one via for each bond between its lowest and its highest object. */
export function viasOf({ netStart, netCells }: Hypergraph, layer: Int32Array, net: number): number {
  let lowest = layer[netCells[netStart[net]]];
  let highest = lowest;
  for (let pin = netStart[net] + 1, end = netStart[net + 1]; pin < end; pin++) {
    const own = layer[netCells[pin]];
    if (own < lowest) lowest = own;
    else if (own > highest) highest = own;
  }
  return highest - lowest;
}

export function viaCountOf(graph: Hypergraph, { layer }: StackedPlacement): number {
  let count = 0;
  for (let net = 0; net < graph.netCount; net++) count += viasOf(graph, layer, net);
  return count;
}

/** The half-perimeters and the vias together, in µm. */
export const stackedLengthOf = (
  graph: Hypergraph,
  placement: StackedPlacement,
  viaLength: number,
): number => totalHalfPerimeter(graph, placement) + viaLength * viaCountOf(graph, placement);

/** That length, with each net times its weight. */
export function stackedCostOf(
  problem: PlacementProblem,
  placement: StackedPlacement,
  viaLength: number,
): number {
  const { graph, netWeights } = problem;
  return netWeights.reduce(
    (cost, weight, net) => cost + weight * viaLength * viasOf(graph, placement.layer, net),
    costOf(problem, placement),
  );
}

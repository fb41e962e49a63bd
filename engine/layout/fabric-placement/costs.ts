import type { Fabric, SiteDistances } from '../fabric/fabric';
import { leavesOf, levelsOver } from '../fabric/hierarchy';
import { wideningAt } from '../fabric/hierarchy-graph';
import type { Hypergraph } from '../partition/hypergraph';
import { BoxCost } from './box-cost';
import { DistanceCost } from './distance-cost';
import { TreeCost } from './tree-cost';
import type { WireCost } from './wire-cost';

/** The cost that suits a fabric. Each is in units of the shortest wire. */
export function wireCostOf(
  graph: Hypergraph,
  fabric: Fabric,
  distances: SiteDistances,
  sites: Int32Array,
): WireCost {
  const { description } = fabric;
  if (description.kind === 'island') return new BoxCost(graph, fabric.x, fabric.y, sites);
  if (description.kind === 'graph') return new DistanceCost(graph, distances, sites);
  const leaves = leavesOf({ ...fabric, description });
  const levels = levelsOver(0, fabric.width * fabric.height - 1);
  const tracks = Array.from({ length: levels }, (_, level) =>
    wideningAt(description.growth, level),
  );
  return new TreeCost(graph, leaves, tracks, sites);
}

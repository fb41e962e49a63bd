import type { Fabric, SiteDistances } from '../fabric/fabric';
import { leavesOf, levelsOver } from '../fabric/hierarchy';
import type { Hypergraph } from '../partition/hypergraph';
import { BoxCost } from './box-cost';
import { DistanceCost } from './distance-cost';
import { TreeCost } from './tree-cost';
import type { WireCost } from './wire-cost';

const SCARCITY = 0;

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
  return new TreeCost(graph, leaves, climbsOf(levels, description.growth), sites);
}

/** The cost of the wires from a leaf up each number of levels. */
function climbsOf(levels: number, growth: number): Float64Array {
  const climbs = new Float64Array(levels + 1);
  for (let level = 0; level < levels; level++)
    climbs[level + 1] = climbs[level] + 2 ** (SCARCITY * (1 - growth) * level);
  return climbs;
}

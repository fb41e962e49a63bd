import { Budget } from '../../budget';
import { FIRST_BOX_SITE, LOGIC_SITE, PAD_SITE, type FabricDescription } from './description';
import type { FabricGraph } from './fabric-graph';
import { freeFormDistances, freeFormGraph, freeFormOf } from './free-form';
import { hierarchyDistances, hierarchyFor } from './hierarchy';
import { hierarchyGraph } from './hierarchy-graph';
import { islandDistances, islandFor } from './island';
import { islandGraph } from './island-graph';
import {
  countSites,
  FabricError,
  type Fabric,
  type FabricNeeds,
  type SiteDistances,
} from './sites';

export * from './description';
export { pinsOf, type FabricGraph, type SitePins } from './fabric-graph';
export {
  countSites,
  FabricError,
  type Fabric,
  type FabricNeeds,
  type SiteDistances,
} from './sites';

/** The field that gives each kind its sites. */
const SIZE_FIELDS = { island: 'size', hierarchy: 'leaves', graph: 'sites' } as const;

/** Sizes a fabric for a design, unless it has a size. Throws a `FabricError` if the design does not fit. */
export function fabricFor(description: FabricDescription, needs: FabricNeeds): Fabric {
  const fabric = sized(description, needs);
  const lacks = [
    lack('logic block', needs.logic, countSites(fabric, LOGIC_SITE)),
    lack('pad', needs.pads, countSites(fabric, PAD_SITE)),
    ...(needs.boxes ?? []).map(({ type, count }) =>
      lack(`'${type}' site`, count, countBoxSites(description, type)),
    ),
  ].filter((text) => text !== undefined);
  if (lacks.length === 0) return fabric;
  throw new FabricError(`it needs ${lacks.join(', and ')}`, SIZE_FIELDS[description.kind]);
}

function lack(resource: string, needed: number, present: number): string | undefined {
  if (needed <= present) return undefined;
  const [wanted, had] = [needed, present].map((count) => count.toLocaleString('en-US'));
  return `${wanted} ${resource}${needed === 1 ? '' : 's'} where the fabric has ${had}`;
}

function countBoxSites(description: FabricDescription, name: string): number {
  if (description.kind !== 'graph') return 0;
  const { sites, boxTypes = [] } = description;
  return sites.filter(({ type }) => boxTypes[type - FIRST_BOX_SITE] === name).length;
}

function sized(description: FabricDescription, needs: FabricNeeds): Fabric {
  if (description.kind === 'island') return islandFor(description, needs);
  if (description.kind === 'hierarchy') return hierarchyFor(description, needs);
  return freeFormOf(description, needs);
}

/** A hierarchy's width is that at its leaves. May throw a `GraphTooLargeError`. */
export function routingGraphOf(fabric: Fabric, channelWidth: number): FabricGraph {
  const { description } = fabric;
  if (description.kind === 'island') return islandGraph({ ...fabric, description }, channelWidth);
  if (description.kind === 'hierarchy')
    return hierarchyGraph({ ...fabric, description }, channelWidth);
  return freeFormGraph({ ...fabric, description }, channelWidth);
}

/** Each distance takes constant time. Only a graph keeps a table of all pairs. The budget only cancels. */
export function siteDistancesOf(fabric: Fabric, budget: Budget = new Budget()): SiteDistances {
  const { description } = fabric;
  if (description.kind === 'island') return islandDistances({ ...fabric, description });
  if (description.kind === 'hierarchy') return hierarchyDistances({ ...fabric, description });
  return freeFormDistances({ ...fabric, description }, budget);
}

/** A graph's sites have their own names. The others are `x3y4`, and `x0y4.pad1` for the tile's second pad. */
export function siteNameOf({ description, types, x, y, slots }: Fabric, site: number): string {
  if (description.kind === 'graph') return description.sites[site].name;
  return `x${x[site]}y${y[site]}${types[site] === PAD_SITE ? `.pad${slots[site]}` : ''}`;
}

/** A graph's wires have their own names, with the track where there are several. The others are `w17`. */
export function wireNameOf({ description }: Fabric, channelWidth: number, wire: number): string {
  if (description.kind !== 'graph') return `w${wire}`;
  const { name } = description.wires[Math.floor(wire / channelWidth)];
  return channelWidth === 1 ? name : `${name}.${wire % channelWidth}`;
}

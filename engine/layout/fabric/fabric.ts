import { LOGIC_SITE, PAD_SITE, type FabricDescription } from './description';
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
  const shortages = [
    { resource: 'logic block', needed: needs.logic, present: countSites(fabric, LOGIC_SITE) },
    { resource: 'pad', needed: needs.pads, present: countSites(fabric, PAD_SITE) },
  ].filter(({ needed, present }) => needed > present);
  if (shortages.length === 0) return fabric;
  const count = (value: number): string => value.toLocaleString('en-US');
  const lacks = shortages.map(
    ({ resource, needed, present }) =>
      `${count(needed)} ${resource}${needed === 1 ? '' : 's'} where the fabric has ${count(present)}`,
  );
  const field = SIZE_FIELDS[description.kind];
  const atMost = Reflect.get(description, field) === undefined ? ' at the limit of its size' : '';
  throw new FabricError(
    `The design is too large for the fabric '${description.name}'${atMost}: it needs ${lacks.join(', and ')}.`,
    field,
  );
}

function sized(description: FabricDescription, needs: FabricNeeds): Fabric {
  if (description.kind === 'island') return islandFor(description, needs);
  if (description.kind === 'hierarchy') return hierarchyFor(description, needs);
  return freeFormOf(description);
}

/** A hierarchy's width is that at its leaves. Throws a `FabricError` if the graph would pass a limit. */
export function routingGraphOf(fabric: Fabric, channelWidth: number): FabricGraph {
  const { description } = fabric;
  if (description.kind === 'island') return islandGraph({ ...fabric, description }, channelWidth);
  if (description.kind === 'hierarchy')
    return hierarchyGraph({ ...fabric, description }, channelWidth);
  return freeFormGraph({ ...fabric, description }, channelWidth);
}

/** Each distance takes constant time. Only a graph keeps a table of all pairs. */
export function siteDistancesOf(fabric: Fabric): SiteDistances {
  const { description } = fabric;
  if (description.kind === 'island') return islandDistances({ ...fabric, description });
  if (description.kind === 'hierarchy') return hierarchyDistances({ ...fabric, description });
  return freeFormDistances({ ...fabric, description });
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

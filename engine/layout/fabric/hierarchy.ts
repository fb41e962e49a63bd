import { LOGIC_SITE, PAD_SITE, type HierarchyDescription } from './description';
import { MOST_FABRIC_LEAVES } from './limits';
import {
  fabricOfSites,
  type Fabric,
  type FabricNeeds,
  type Site,
  type SiteDistances,
} from './sites';

/** The logic sites come first, in the order of their leaves, and then the pads in that order. */
export type Hierarchy = Fabric<HierarchyDescription>;

/** The tree of its own size, or the smallest that fits, or else the largest. */
export function hierarchyFor(description: HierarchyDescription, needs: FabricNeeds): Hierarchy {
  const { pads } = description;
  const least = Math.max(2, needs.logic, Math.ceil(needs.pads / pads));
  const leaves = description.leaves ?? Math.min(MOST_FABRIC_LEAVES, 2 ** levelsOver(0, least - 1));
  const sites: Site[] = [];
  for (let leaf = 0; leaf < leaves; leaf++)
    sites.push({ type: LOGIC_SITE, ...tileOf(leaf), slot: 0 });
  for (let pad = 0; pad < leaves * pads; pad++)
    sites.push({ type: PAD_SITE, ...tileOf(Math.floor(pad / pads)), slot: pad % pads });
  const last = tileOf(leaves - 1);
  return fabricOfSites(description, last.x + 1, last.y + 1, sites);
}

/** The levels from two leaves up to the switch box where their ways meet. */
export const levelsOver = (leaf: number, other: number): number => 32 - Math.clz32(leaf ^ other);

/** The tree is laid out as an H: its levels split left from right and below from above in turn. */
function tileOf(leaf: number): { x: number; y: number } {
  let [x, y] = [0, 0];
  for (let bit = 0; leaf >> (2 * bit) > 0; bit++) {
    x |= ((leaf >> (2 * bit)) & 1) << bit;
    y |= ((leaf >> (2 * bit + 1)) & 1) << bit;
  }
  return { x, y };
}

/** For each site, its leaf. */
export function leavesOf({ width, height, siteCount, description }: Hierarchy): Int32Array {
  const leaves = width * height;
  return Int32Array.from({ length: siteCount }, (_, site) =>
    site < leaves ? site : Math.floor((site - leaves) / description.pads),
  );
}

/** A way takes one wire for each level up, and one for each level down. */
export function hierarchyDistances(hierarchy: Hierarchy): SiteDistances {
  const leaves = leavesOf(hierarchy);
  return {
    largest: 2 * levelsOver(0, hierarchy.width * hierarchy.height - 1),
    between: (one, other) =>
      one === other ? 0 : Math.max(1, 2 * levelsOver(leaves[one], leaves[other])),
  };
}

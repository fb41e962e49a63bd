import type { Random } from '../../random';
import { type Fabric, FabricError, siteNameOf } from '../fabric/fabric';
import type { BlockNetlist } from '../packing/packed-netlist';
import { NO_SITE, sitesOfType } from './steps';

/** For each site, whether a locked block holds it. Throws a `FabricError` at a lock that cannot be kept. */
export function lockedSitesOf(
  netlist: BlockNetlist,
  fabric: Fabric,
  locked?: Int32Array,
): Uint8Array {
  const isLocked = new Uint8Array(fabric.siteCount);
  locked?.forEach((site, block) => {
    if (site === NO_SITE) return;
    const type = netlist.types[block];
    if (site < 0 || site >= fabric.siteCount)
      throw new FabricError('A block is locked to a site that the fabric does not have.', 'locked');
    const name = siteNameOf(fabric, site);
    if (fabric.types[site] !== type) {
      const message = `A ${netlist.typeNames[type]} block is locked to '${name}', a site of another type.`;
      throw new FabricError(message, 'locked');
    }
    if (isLocked[site] === 1)
      throw new FabricError(`Two blocks are locked to '${name}'.`, 'locked');
    isLocked[site] = 1;
  });
  return isLocked;
}

/** Each block where it is locked, or on a random site of its type. Throws a `FabricError` if there are too few. */
export function randomSitesOf(
  netlist: BlockNetlist,
  fabric: Fabric,
  locked: Int32Array | undefined,
  random: Random,
): Int32Array {
  const isLocked = lockedSitesOf(netlist, fabric, locked);
  const sites = locked?.slice() ?? new Int32Array(netlist.blockCount).fill(NO_SITE);
  netlist.typeNames.forEach((name, type) => {
    const blocks = [...sites.keys()].filter((block) => netlist.types[block] === type);
    const present = sitesOfType(fabric, type);
    if (blocks.length > present.length) {
      throw new FabricError(
        `It needs ${blocks.length} of the sites for '${name}' where the fabric has ${present.length} to use.`,
      );
    }
    const free = present.filter((site) => isLocked[site] === 0);
    const order = random.permutation(free.length);
    let taken = 0;
    for (const block of blocks) if (sites[block] === NO_SITE) sites[block] = free[order[taken++]];
  });
  return sites;
}

/** Checks and measures a placement on a fabric, with no code of the placer. */

interface Blocks {
  readonly types: ArrayLike<number>;
  readonly graph: {
    readonly netCount: number;
    readonly netStart: Int32Array;
    readonly netCells: Int32Array;
  };
}

interface Sites {
  readonly types: ArrayLike<number>;
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
}

/** Each block must have a site of its type to itself. */
export function siteFaultsOf(blocks: Blocks, fabric: Sites, sites: ArrayLike<number>): string[] {
  const faults: string[] = [];
  const owners = new Map<number, number>();
  for (let block = 0; block < blocks.types.length; block++) {
    const site = sites[block];
    if (fabric.types[site] !== blocks.types[block])
      faults.push(`block ${block} is on no site of its type`);
    else if (owners.has(site)) faults.push(`blocks ${owners.get(site)} and ${block} share a site`);
    owners.set(site, block);
  }
  return faults;
}

/** The sites on each net, the driver's first. */
export const sitesOfNets = ({ graph }: Blocks, sites: ArrayLike<number>): number[][] =>
  Array.from({ length: graph.netCount }, (_, net) =>
    Array.from(
      graph.netCells.subarray(graph.netStart[net], graph.netStart[net + 1]),
      (block) => sites[block],
    ),
  );

const spanOf = (values: number[]): number => Math.max(...values) - Math.min(...values);

export const halfPerimeterOfSites = ({ x, y }: Sites, sites: number[]): number =>
  spanOf(sites.map((site) => x[site])) + spanOf(sites.map((site) => y[site]));

/** In tiles. */
export const halfPerimeterOnFabric = (
  blocks: Blocks,
  fabric: Sites,
  sites: ArrayLike<number>,
): number =>
  sitesOfNets(blocks, sites).reduce((sum, net) => sum + halfPerimeterOfSites(fabric, net), 0);

import type { FabricDescription } from './description';

/** The blocks of a packed design. */
export interface FabricNeeds {
  readonly logic: number;
  readonly pads: number;
  /** Its black boxes. The sites for the first of these get the type 2, and so on. */
  readonly boxes?: readonly { readonly type: string; readonly count: number }[];
}

/** A fabric at its final size, as plain data. A site holds one block; a tile may have several sites. */
export interface Fabric<Description extends FabricDescription = FabricDescription> {
  readonly description: Description;
  /** In tiles, with those of the pads. The tiles' centres are the whole numbers from (0, 0). */
  readonly width: number;
  readonly height: number;
  readonly siteCount: number;
  /** For each site: its type, its tile, and its number among the tile's sites of that type. */
  readonly types: Uint8Array;
  readonly x: Int32Array;
  readonly y: Int32Array;
  readonly slots: Int32Array;
}

/** The fewest wires on a way between two sites: the same both ways, and 0 only from a site to itself. */
export interface SiteDistances {
  /** No distance is greater. */
  readonly largest: number;
  between(one: number, other: number): number;
}

/** A fabric cannot take a design. `field` is the description's that decides it. */
export class FabricError extends Error {
  constructor(
    message: string,
    readonly field?: string,
  ) {
    super(message);
  }
}

export class GraphTooLargeError extends Error {
  constructor(readonly channelWidth: number) {
    super(`the fabric's routing graph is too large at a channel width of ${channelWidth}`);
  }
}

export interface Site {
  readonly type: number;
  readonly x: number;
  readonly y: number;
  readonly slot: number;
}

export const fabricOfSites = <Description extends FabricDescription>(
  description: Description,
  width: number,
  height: number,
  sites: readonly Site[],
): Fabric<Description> => ({
  description,
  width,
  height,
  siteCount: sites.length,
  types: Uint8Array.from(sites, ({ type }) => type),
  x: Int32Array.from(sites, ({ x }) => x),
  y: Int32Array.from(sites, ({ y }) => y),
  slots: Int32Array.from(sites, ({ slot }) => slot),
});

export const countSites = ({ types }: Fabric, type: number): number =>
  types.reduce((count, other) => count + Number(other === type), 0);

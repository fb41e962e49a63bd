import type { Fabric } from '../../engine/layout/fabric/fabric';

/** Of a tile, what its sites take; the rest is channel. */
const SITE_SHARE = 0.56;

export type SiteBox = Readonly<Record<'left' | 'bottom' | 'width' | 'height', number>>;

/** Where each site is drawn, in tiles. The sites of one tile stand side by side. */
export function siteBoxesOf({ x, y, width: columns, height: rows }: Fabric): SiteBox[] {
  const tileOf = (site: number): number => y[site] * columns + x[site];
  const counts = new Int32Array(columns * rows);
  const ranks = Array.from(x, (_, site) => counts[tileOf(site)]++);
  return ranks.map((rank, site) => {
    const width = SITE_SHARE / counts[tileOf(site)];
    const [left, bottom] = [x[site] - SITE_SHARE / 2 + rank * width, y[site] - SITE_SHARE / 2];
    return { left, bottom, width, height: SITE_SHARE };
  });
}

import type { Tiling } from '../../../engine/layout/routing/tile-grid';
import type { Hypergraph } from '../../../engine/layout/partition/hypergraph';
import { type Core, outlineOf } from '../../../engine/layout/problem';
import type { Die, TileMap } from '../../../protocol/views/placement';
import { tileMapOf } from '../../layout/tile-map';
import { formatNumber } from '../../wording';

export const round = (value: number): number => Math.round(value * 1000) / 1000;

/** From a layout's places, whose y counts up, to a picture's. */
export function frameOf(core: Core): Record<'xOf' | 'yOf', (place: number) => number> {
  const { left, top } = outlineOf(core);
  return { xOf: (x) => round(x - left), yOf: (y) => round(top - y) };
}

export const sizeText = ({ width, height }: Pick<Die['core'], 'width' | 'height'>): string =>
  `${formatNumber(width, 1)} × ${formatNumber(height, 1)} µm`;

export const netsOf = ({
  netCount,
  netStart,
  netCells,
}: Hypergraph): Pick<Die, 'netStart' | 'netObjects'> => ({
  netStart: Array.from(netStart.subarray(0, netCount + 1)),
  netObjects: Array.from(netCells.subarray(0, netStart[netCount])),
});

export const drawnMapOf = (tiling: Tiling, figureOf: (tile: number) => number): TileMap => ({
  columns: tiling.columns,
  rows: tiling.rows,
  values: tileMapOf(tiling, figureOf).reverse().flat(),
});

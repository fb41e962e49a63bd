import type { Tiling } from '../../engine/layout/routing/tile-grid';

/** A figure of each tile, as reports hold it: rows from the bottom, each from the left. */
export const tileMapOf = (
  { columns, rows }: Pick<Tiling, 'columns' | 'rows'>,
  figureOf: (tile: number) => number,
): number[][] =>
  Array.from({ length: rows }, (_, row) =>
    Array.from(
      { length: columns },
      (_, column) => Math.round(figureOf(row * columns + column) * 1e3) / 1e3,
    ),
  );

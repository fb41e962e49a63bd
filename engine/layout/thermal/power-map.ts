import type { PlacementProblem } from '../problem';
import { type Mesh, tileCountOf } from './mesh';

export type Footprints = Pick<PlacementProblem, 'cellCount' | 'widths' | 'heights'>;

/** The centre of each cell, and its layer as a whole number. */
export interface CellPlaces {
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  readonly layer: ArrayLike<number>;
}

/** The power in each tile of each layer. A cell's power is spread evenly over its footprint. */
export function powerMapOf(
  mesh: Mesh,
  layers: number,
  cells: Footprints,
  places: CellPlaces,
  powers: ArrayLike<number>,
): Float64Array {
  const map = new Float64Array(layers * tileCountOf(mesh));
  visitOverlaps(mesh, cells, places, (cell, tile, share) => (map[tile] += share * powers[cell]));
  return map;
}

/** Each cell's shares add up to 1: one that reaches over the die's edge counts as pushed back in. */
export function visitOverlaps(
  mesh: Mesh,
  { cellCount, widths, heights }: Footprints,
  { x, y, layer }: CellPlaces,
  visit: (cell: number, tile: number, share: number) => void,
): void {
  const across = new Stretch(mesh.left, mesh.width, mesh.columns);
  const up = new Stretch(mesh.bottom, mesh.height, mesh.rows);
  for (let cell = 0; cell < cellCount; cell++) {
    across.cover(x[cell], widths[cell]);
    up.cover(y[cell], heights[cell]);
    for (let row = Math.floor(up.start); row < up.end; row++) {
      const first = (layer[cell] * mesh.rows + row) * mesh.columns;
      for (let column = Math.floor(across.start); column < across.end; column++) {
        visit(cell, first + column, up.shareIn(row) * across.shareIn(column));
      }
    }
  }
}

/** In tiles. A cell without a size still lies somewhere. */
const SHORTEST = 1e-6;

/** What one cell covers along an axis, in tiles. */
class Stretch {
  start = 0;
  end = 0;

  constructor(
    private readonly origin: number,
    private readonly length: number,
    private readonly tiles: number,
  ) {}

  cover(centre: number, size: number): void {
    const scale = this.tiles / this.length;
    const span = Math.max(SHORTEST, Math.min(this.tiles, size * scale));
    const start = (centre - this.origin) * scale - span / 2;
    this.start = Math.max(0, Math.min(this.tiles - span, start));
    this.end = Math.min(this.tiles, this.start + span);
  }

  shareIn(tile: number): number {
    return (Math.min(this.end, tile + 1) - Math.max(this.start, tile)) / (this.end - this.start);
  }
}

import type { Rectangle } from '../problem';
import type { Material, Stack } from './stack';

/**
 * Equal tiles over a die, in µm. A *map* has a value for each tile of each layer, at
 * `(layer * rows + row) * columns + column`.
 */
export interface Mesh {
  readonly left: number;
  readonly bottom: number;
  readonly width: number;
  readonly height: number;
  readonly columns: number;
  readonly rows: number;
  /** The elements through the thickness of one layer. */
  readonly slices: number;
}

/** One sheet of elements. */
export interface Slab extends Material {
  /** The layer that it is part of, if any. */
  readonly layer?: number;
}

const CELLS_IN_TILE = 4;
const FEWEST_TILES = 4 * 4;
const MOST_TILES = 32 * 32;
/** Down the substrate, each slab is this much thicker than the last, as the differences fade. */
const GRADING = 2;

/** Nearly square tiles, each with a few cells. */
export function meshFor({ left, bottom, right, top }: Rectangle, cellsInLayer: number): Mesh {
  const [width, height] = [right - left, top - bottom];
  const tiles = Math.max(FEWEST_TILES, Math.min(MOST_TILES, cellsInLayer / CELLS_IN_TILE));
  const along = (ratio: number): number =>
    Math.max(1, Math.round(Math.min(Math.sqrt(tiles * ratio), tiles / 4)));
  const [columns, rows] = [along(width / height), along(height / width)];
  return { left, bottom, width, height, columns, rows, slices: 2 };
}

export const tileCountOf = ({ columns, rows }: Mesh): number => columns * rows;

/** From the heat sink up. */
export function slabsOf(stack: Stack, mesh: Mesh): Slab[] {
  const slabs = substrateSlabsOf(stack.substrate, mesh);
  const sliced = (material: Material, count: number, layer?: number): Slab[] =>
    Array.from({ length: count }, () => ({
      ...material,
      thickness: material.thickness / count,
      layer,
    }));
  for (let layer = 0; layer < stack.layers; layer++) {
    if (layer > 0) slabs.push(...sliced(stack.bond, mesh.slices));
    slabs.push(...sliced(stack.layer, mesh.slices, layer));
  }
  return slabs;
}

function substrateSlabsOf({ thickness, conductivity }: Material, mesh: Mesh): Slab[] {
  const tile = Math.min(mesh.width / mesh.columns, mesh.height / mesh.rows);
  const growth = GRADING ** (2 / Math.max(2, mesh.slices));
  const enough = Math.log(1 + (thickness / tile) * (growth - 1)) / Math.log(growth);
  const count = Math.max(mesh.slices, Math.ceil(enough));
  const thinnest = (thickness * (growth - 1)) / (growth ** count - 1);
  return Array.from({ length: count }, (_, index) => ({
    thickness: thinnest * growth ** (count - 1 - index),
    conductivity,
  }));
}

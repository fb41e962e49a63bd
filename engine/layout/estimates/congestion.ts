import { NONE } from '../../netlist/circuit';
import { clamp } from '../positions';
import { type Core, outlineOf, type Rectangle } from '../problem';
import type { SteinerForest } from './steiner-forest';
import type { Tracks } from './technology';

/** A tile's side, in row heights. It grows where the core would have more tiles along a side. */
const TILE_ROWS = 4;
const MOST_TILES_ALONG = 256;
/** The rest of the tracks is set aside for vias, the ways to pins, power and clocks. */
export const USABLE_SHARE = 0.7;

/** Equal tiles that cover the core, row by row from its lower left corner. */
export interface Tiling {
  readonly outline: Rectangle;
  readonly columns: number;
  readonly rows: number;
  readonly tileWidth: number;
  readonly tileHeight: number;
}

/** A tile's *use* is the wire that wants to cross it over its usable track: 1 is full. */
export interface Congestion extends Tiling {
  readonly tracks: Tracks;
  /** For each tile. */
  readonly horizontal: Float64Array;
  readonly vertical: Float64Array;
  /** Over all tiles, of the greater of each one's two uses. */
  readonly peak: number;
  readonly mean: number;
  /** How many tiles are more than full. */
  readonly overfull: number;
}

/** Each edge of a tree is spread evenly over its box, as Spindler and Johannes do with whole nets. */
export function congestionOf(core: Core, forest: SteinerForest, tracks: Tracks): Congestion {
  const tiling = tilingOf(core);
  const [across, up] = [new Demand(tiling), new Demand(tiling)];
  const box = new EdgeBox(core, forest);
  for (let node = 0; node < forest.parents.length; node++) {
    if (!box.moveTo(node)) continue;
    across.add(box, box.across);
    up.add(box, box.up);
  }
  const horizontal = across.usesOf(USABLE_SHARE * tracks.horizontal);
  const vertical = up.usesOf(USABLE_SHARE * tracks.vertical);
  const uses = horizontal.map((use, tile) => Math.max(use, vertical[tile]));
  return {
    ...tiling,
    tracks,
    horizontal,
    vertical,
    peak: uses.reduce((most, use) => Math.max(most, use)),
    mean: uses.reduce((sum, use) => sum + use) / uses.length,
    overfull: uses.filter((use) => use > 1).length,
  };
}

export const useOf = ({ horizontal, vertical }: Congestion, tile: number): number =>
  Math.max(horizontal[tile], vertical[tile]);

export function tilingOf(core: Core): Tiling {
  const outline = outlineOf(core);
  const [width, height] = [outline.right - outline.left, outline.top - outline.bottom];
  const [columns, rows] = [width, height].map((side) =>
    Math.max(1, Math.min(MOST_TILES_ALONG, Math.round(side / (TILE_ROWS * core.rowHeight)))),
  );
  return { outline, columns, rows, tileWidth: width / columns, tileHeight: height / rows };
}

/** The box of one edge at a time, within the core, and at least a row high and as wide. */
export class EdgeBox implements Rectangle {
  left = 0;
  bottom = 0;
  right = 0;
  top = 0;
  /** The edge's length within the core, each way. */
  across = 0;
  up = 0;
  private readonly outline: Rectangle;
  private readonly margin: number;

  constructor(
    core: Core,
    private readonly forest: SteinerForest,
  ) {
    this.outline = outlineOf(core);
    this.margin = core.rowHeight / 2;
  }

  /** Takes the edge from a node to its parent, and tells whether it has any wire in the core. */
  moveTo(node: number): boolean {
    const { x, y, parents } = this.forest;
    const parent = parents[node];
    if (parent === NONE) return false;
    const { left, bottom, right, top } = this.outline;
    const fromX = clamp(x[node], left, right);
    const toX = clamp(x[parent], left, right);
    const fromY = clamp(y[node], bottom, top);
    const toY = clamp(y[parent], bottom, top);
    this.across = Math.abs(toX - fromX);
    this.up = Math.abs(toY - fromY);
    const halfWidth = Math.max(this.across / 2, this.margin);
    const halfHeight = Math.max(this.up / 2, this.margin);
    this.left = Math.max(left, (fromX + toX) / 2 - halfWidth);
    this.right = Math.min(right, (fromX + toX) / 2 + halfWidth);
    this.bottom = Math.max(bottom, (fromY + toY) / 2 - halfHeight);
    this.top = Math.min(top, (fromY + toY) / 2 + halfHeight);
    return this.across + this.up > 0;
  }
}

/** Wire for each µm², kept as differences between tiles, so that a box of any size adds four corners. */
class Demand {
  private readonly differences: Float64Array;
  private readonly stride: number;

  constructor(private readonly tiling: Tiling) {
    this.stride = tiling.columns + 2;
    this.differences = new Float64Array(this.stride * (tiling.rows + 2));
  }

  add({ left, bottom, right, top }: Rectangle, length: number): void {
    if (length === 0) return;
    const density = length / ((right - left) * (top - bottom));
    this.addCorner(left, bottom, density);
    this.addCorner(right, bottom, -density);
    this.addCorner(left, top, -density);
    this.addCorner(right, top, density);
  }

  usesOf(tracks: number): Float64Array {
    const { columns, rows } = this.tiling;
    const uses = new Float64Array(columns * rows);
    const densities = new Float64Array(columns);
    for (let row = 0; row < rows; row++) {
      let change = 0;
      for (let column = 0; column < columns; column++) {
        change += this.differences[row * this.stride + column];
        densities[column] += change;
        uses[row * columns + column] = Math.max(0, densities[column] / tracks);
      }
    }
    return uses;
  }

  /** Adds to all that lies above a point and to its right. */
  private addCorner(x: number, y: number, density: number): void {
    const { differences, stride, tiling } = this;
    const column = (x - tiling.outline.left) / tiling.tileWidth;
    const row = (y - tiling.outline.bottom) / tiling.tileHeight;
    const tile = Math.floor(row) * stride + Math.floor(column);
    const leftOut = column - Math.floor(column);
    const belowOut = row - Math.floor(row);
    differences[tile] += density * (1 - leftOut) * (1 - belowOut);
    differences[tile + 1] += density * leftOut * (1 - belowOut);
    differences[tile + stride] += density * (1 - leftOut) * belowOut;
    differences[tile + stride + 1] += density * leftOut * belowOut;
  }
}

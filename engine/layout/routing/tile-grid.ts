import { NONE } from '../../netlist/circuit';
import { tracksOf, tracksOverMacrosOf, type WireTechnology } from '../estimates/technology';
import { clamp } from '../positions';
import { type Core, outlineOf, type Rectangle } from '../problem';
import { type RoutingGraph, UNLIMITED } from './graph';

/** A tile's side, in row heights. It grows where the core would have more tiles along a side. */
const TILE_ROWS = 4;
const MOST_TILES_ALONG = 256;
/** The rest of the tracks is set aside for vias, the ways to pins, power and clocks. */
const USABLE_SHARE = 0.7;

/** Equal tiles that cover the core, row by row from its lower left corner. */
export interface Tiling {
  readonly outline: Rectangle;
  readonly columns: number;
  readonly rows: number;
  readonly tileWidth: number;
  readonly tileHeight: number;
}

/**
 * The tiles of routing and of the congestion map. An *edge* is the boundary of two: edge `2 t` parts tile `t` from the one
 * to its right, and edge `2 t + 1` from the one above. Those on the core's outline lead nowhere.
 */
export interface TileGrid extends Tiling {
  /** For each edge, the wires that may cross it. */
  readonly capacities: Int32Array;
}

/** A whole number of tracks may come out a little below itself. */
const ROUNDING = 1e-9;

export const columnAt = ({ outline, tileWidth, columns }: Tiling, x: number): number =>
  clamp(Math.floor((x - outline.left) / tileWidth), 0, columns - 1);

export const tileRowAt = ({ outline, tileHeight, rows }: Tiling, y: number): number =>
  clamp(Math.floor((y - outline.bottom) / tileHeight), 0, rows - 1);

/** The nearest, for a point outside the core. */
export const tileAt = (tiling: Tiling, x: number, y: number): number =>
  tileRowAt(tiling, y) * tiling.columns + columnAt(tiling, x);

/** The tile to the right of an edge or above it, or `NONE`. The other one is `edge >> 1`. */
export function tileBeyond({ columns, rows }: Tiling, edge: number): number {
  const tile = edge >> 1;
  if (edge % 2 === 0) return (tile + 1) % columns === 0 ? NONE : tile + 1;
  return tile + columns < columns * rows ? tile + columns : NONE;
}

/** In the routing graph, the tiles come first and then the edges. */
export const nodeOfEdge = ({ columns, rows }: Tiling, edge: number): number =>
  columns * rows + edge;

function tilingOf(core: Core): Tiling {
  const outline = outlineOf(core);
  const [width, height] = [outline.right - outline.left, outline.top - outline.bottom];
  const [columns, rows] = [width, height].map((side) =>
    Math.max(1, Math.min(MOST_TILES_ALONG, Math.round(side / (TILE_ROWS * core.rowHeight)))),
  );
  return { outline, columns, rows, tileWidth: width / columns, tileHeight: height / rows };
}

export function tileGridOf(
  core: Core,
  obstacles: readonly Rectangle[],
  technology: WireTechnology,
): TileGrid {
  const tiling = tilingOf(core);
  const free = tracksOf(technology, core.rowHeight);
  const over = tracksOverMacrosOf(technology, core.rowHeight);
  const capacities = Int32Array.from(coveredLengthsOf(tiling, obstacles), (length, edge) => {
    if (tileBeyond(tiling, edge) === NONE) return 0;
    const way = edge % 2 === 0 ? 'horizontal' : 'vertical';
    const side = edge % 2 === 0 ? tiling.tileHeight : tiling.tileWidth;
    const covered = Math.min(side, length);
    const tracks = (side - covered) * free[way] + covered * over[way];
    return Math.min(UNLIMITED, Math.floor(USABLE_SHARE * tracks + ROUNDING));
  });
  return { ...tiling, capacities };
}

/** For each edge, how much of it runs through obstacles. */
function coveredLengthsOf(tiling: Tiling, obstacles: readonly Rectangle[]): Float64Array {
  const { outline, columns, rows, tileWidth, tileHeight } = tiling;
  const lengths = new Float64Array(2 * columns * rows);
  for (const { left, bottom, right, top } of obstacles) {
    for (let row = tileRowAt(tiling, bottom); row <= tileRowAt(tiling, top); row++) {
      for (let column = columnAt(tiling, left); column <= columnAt(tiling, right); column++) {
        const x = outline.left + (column + 1) * tileWidth;
        const y = outline.bottom + (row + 1) * tileHeight;
        const edge = 2 * (row * columns + column);
        if (left < x && x < right)
          lengths[edge] += Math.max(0, Math.min(top, y) - Math.max(bottom, y - tileHeight));
        if (bottom < y && y < top)
          lengths[edge + 1] += Math.max(0, Math.min(right, x) - Math.max(left, x - tileWidth));
      }
    }
  }
  return lengths;
}

/** A tile is free, and an edge costs the way between two tiles' centres, in tiles' mean sides. */
export function graphOfGrid(grid: TileGrid): RoutingGraph {
  const { columns, rows, tileWidth, tileHeight } = grid;
  const tileCount = columns * rows;
  const nodeCount = 3 * tileCount;
  const width = (2 * tileWidth) / (tileWidth + tileHeight);
  const height = 2 - width;
  const [costs, left, bottom, right, top] = Array.from(
    { length: 5 },
    () => new Float32Array(nodeCount),
  );
  const edgeStart = new Int32Array(nodeCount + 1);
  const heads: number[] = [];
  const endNode = (node: number, from: number, to: number): void => {
    left[node] = (from % columns) * width;
    bottom[node] = Math.floor(from / columns) * height;
    right[node] = (to % columns) * width;
    top[node] = Math.floor(to / columns) * height;
    edgeStart[node + 1] = heads.length;
  };
  for (let tile = 0; tile < tileCount; tile++) {
    for (const edge of edgesRound(grid, tile)) heads.push(nodeOfEdge(grid, edge));
    endNode(tile, tile, tile);
  }
  for (let edge = 0; edge < 2 * tileCount; edge++) {
    const beyond = tileBeyond(grid, edge);
    if (beyond !== NONE) heads.push(edge >> 1, beyond);
    costs[nodeOfEdge(grid, edge)] = edge % 2 === 0 ? width : height;
    endNode(nodeOfEdge(grid, edge), edge >> 1, Math.max(edge >> 1, beyond));
  }
  const capacities = new Int32Array(nodeCount).fill(UNLIMITED);
  capacities.set(grid.capacities, tileCount);
  const edgeHeads = Int32Array.from(heads);
  return { nodeCount, edgeStart, edgeHeads, capacities, costs, left, bottom, right, top };
}

/** Those that lead to another tile. */
export const edgesRound = (tiling: Tiling, tile: number): number[] =>
  [2 * tile, 2 * tile + 1, 2 * (tile - 1), 2 * (tile - tiling.columns) + 1].filter(
    (edge) => edge >= 0 && tileBeyond(tiling, edge) !== NONE,
  );

/** The share of an edge that some wires use. One with no capacity is full, and each wire on it counts once more. */
export const shareOfEdge = ({ capacities }: TileGrid, edge: number, wires: number): number =>
  capacities[edge] === 0 ? 1 + wires : wires / capacities[edge];

/** For each tile, the greatest share of an edge round it that is used: 1 is full. */
export const tileUsesOf = (grid: TileGrid, uses: ArrayLike<number>): Float64Array =>
  Float64Array.from({ length: grid.columns * grid.rows }, (_, tile) =>
    Math.max(0, ...edgesRound(grid, tile).map((edge) => shareOfEdge(grid, edge, uses[edge]))),
  );

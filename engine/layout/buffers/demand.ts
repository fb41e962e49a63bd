import type { Tiling } from '../routing/tile-grid';
import type { Rectangle } from '../problem';

/** These three are Zhang and Sapatnekar's. A block past the critical size gains no terminals. */
const CELLS_PER_TILE = 64;
const CRITICAL_CELLS = 175;
const L_SHAPED_SHARE = 0.7;

/** All that the prediction knows of a design: nothing of its placement. */
export interface DemandInput {
  readonly tiling: Tiling;
  readonly cells: number;
  /** Of Rent's rule. */
  readonly exponent: number;
  readonly coefficient: number;
  /** The sinks of the average net. */
  readonly fanout: number;
  /** The most wire that one gate or buffer drives, in µm. */
  readonly criticalLength: number;
}

/** One of the nine blocks that a tile's edges cut the core into: -1, 0 or 1 across, and up. */
type Block = readonly [number, number];
const CENTRE: Block = [0, 0];

const around = [-1, 0, 1]
  .flatMap((across) => [-1, 0, 1].map((up): Block => [across, up]))
  .filter(([across, up]) => across !== 0 || up !== 0);

/** The sixteen pairs whose wires may cross the tile without leaving their bounding box. */
const pairs = around.flatMap((first, index) =>
  around
    .slice(index + 1)
    .filter((second) => first[0] * second[0] <= 0 && first[1] * second[1] <= 0)
    .map((second) => [first, second]),
);

/** Tiles that are about square, and hold about `CELLS_PER_TILE` cells each. */
export function demandTilingOf(outline: Rectangle, cells: number): Tiling {
  const [width, height] = [outline.right - outline.left, outline.top - outline.bottom];
  const side = Math.sqrt((width * height * CELLS_PER_TILE) / Math.max(1, cells));
  const [columns, rows] = [width, height].map((length) => Math.max(1, Math.round(length / side)));
  return { outline, columns, rows, tileWidth: width / columns, tileHeight: height / rows };
}

/**
 * The buffers that each tile is expected to need (Zhang and Sapatnekar). Rent's rule gives the wires
 * between each two blocks around the tile, L- and Z-shaped routes the share of them that cross it,
 * and each length of wire there needs its share of a buffer.
 */
export function bufferDemandOf(input: DemandInput): Float64Array {
  const { columns, rows } = input.tiling;
  return Float64Array.from({ length: columns * rows }, (_, tile) => {
    const blocks = new Surroundings(input, tile % columns, Math.floor(tile / columns));
    const length = pairs.reduce((sum, [from, to]) => sum + blocks.lengthInTile(from, to), 0);
    return length / input.criticalLength;
  });
}

class Surroundings {
  /** Across and up: the tiles before this one, itself, and those after it. */
  private readonly counts: readonly (readonly number[])[];
  private readonly sides: readonly number[];

  constructor(
    private readonly input: DemandInput,
    column: number,
    row: number,
  ) {
    const { columns, rows, tileWidth, tileHeight } = input.tiling;
    this.counts = [
      [column, 1, columns - 1 - column],
      [row, 1, rows - 1 - row],
    ];
    this.sides = [tileWidth, tileHeight];
  }

  /** The expected length within the tile of all wires between two blocks. */
  lengthInTile(from: Block, to: Block): number {
    if (this.tilesOf([from]) === 0 || this.tilesOf([to]) === 0) return 0;
    const { fanout } = this.input;
    const wires = (fanout / (fanout + 1)) * this.terminalsBetween(from, to);
    const [width, height] = this.sides;
    const isAlong = (axis: number): boolean => from[1 - axis] === 0 && to[1 - axis] === 0;
    const length = isAlong(0) ? width : isAlong(1) ? height : (width + height) / 2;
    return wires * this.crossingShare(from, to) * length;
  }

  private tilesOf(blocks: readonly Block[]): number {
    const [across, up] = this.counts;
    return blocks.reduce((sum, block) => sum + across[block[0] + 1] * up[block[1] + 1], 0);
  }

  /** By the conservation of terminals over the two blocks and those that join them (Davis and others). */
  private terminalsBetween(from: Block, to: Block): number {
    const { tiling, cells, exponent, coefficient } = this.input;
    const perTile = cells / (tiling.columns * tiling.rows);
    const terminals = (...blocks: Block[]): number =>
      coefficient * Math.min(CRITICAL_CELLS, perTile * this.tilesOf(blocks)) ** exponent;
    const ways = bridgesOf(from, to).map(
      (bridge) =>
        terminals(from, ...bridge) +
        terminals(...bridge, to) -
        terminals(...bridge) -
        terminals(from, ...bridge, to),
    );
    return Math.max(0, ways.reduce((sum, count) => sum + count) / ways.length);
  }

  /** Of the routes between the blocks' centres. */
  private crossingShare(from: Block, to: Block): number {
    const corners = [from[1] === 0 || to[0] === 0, from[0] === 0 || to[1] === 0];
    const [across, up] = [0, 1].map((axis) => this.jogsOf(from, to, axis));
    const zShare = (across.crossing + up.crossing) / (across.all + up.all);
    return (L_SHAPED_SHARE * corners.filter(Boolean).length) / 2 + (1 - L_SHAPED_SHARE) * zShare;
  }

  /** The stretch along an axis where a Z may have its middle leg, and where it then crosses the tile. */
  private jogsOf(from: Block, to: Block, axis: number): { all: number; crossing: number } {
    const [first, last] = from[axis] <= to[axis] ? [from, to] : [to, from];
    const centreOf = (block: Block): number =>
      (block[axis] * (this.counts[axis][block[axis] + 1] + 1)) / 2;
    const [start, end] = [centreOf(first), centreOf(last)];
    const low = last[1 - axis] === 0 ? start : Math.max(start, -0.5);
    const high = first[1 - axis] === 0 ? end : Math.min(end, 0.5);
    return { all: (end - start) * this.sides[axis], crossing: (high - low) * this.sides[axis] };
  }
}

/** The tile, with the blocks in line with it that a corner needs to touch it. Opposite corners have two ways. */
function bridgesOf(from: Block, to: Block): Block[][] {
  const isCorner = (block: Block): boolean => block[0] !== 0 && block[1] !== 0;
  const corners = [from, to].filter(isCorner);
  if (corners.length === 0) return [[CENTRE]];
  const inRow = [CENTRE, ...corners.map(([across]): Block => [across, 0])];
  const inColumn = [CENTRE, ...corners.map(([, up]): Block => [0, up])];
  if (corners.length === 2) return [inRow, inColumn];
  return [(isCorner(from) ? to : from)[0] === 0 ? inColumn : inRow];
}

import { NONE } from '../../netlist/circuit';
import { clamp } from '../positions';
import { type Core, outlineOf, type Rectangle } from '../problem';
import { type Congestion, useOf } from './congestion';
import type { SteinerForest } from './steiner-forest';

const MOST_REGIONS = 3;

/** Overfull tiles that touch, at a side or a corner. */
export interface CongestedRegion {
  readonly box: Rectangle;
  readonly tiles: number;
  readonly peak: number;
  /** For each net, its wire within the box. */
  readonly netLengths: Float64Array;
}

/** Those that lack the most track, the worst first. */
export function congestedRegionsOf(
  core: Core,
  forest: SteinerForest,
  congestion: Congestion,
): CongestedRegion[] {
  const excessOf = (tiles: readonly number[]): number =>
    tiles.reduce((sum, tile) => sum + useOf(congestion, tile) - 1, 0);
  return groupOverfullTiles(congestion)
    .map((tiles) => ({ tiles, excess: excessOf(tiles) }))
    .sort((one, other) => other.excess - one.excess)
    .slice(0, MOST_REGIONS)
    .map(({ tiles }) => {
      const box = boxOf(congestion, tiles);
      const peak = tiles.reduce((most, tile) => Math.max(most, useOf(congestion, tile)), 0);
      return { box, tiles: tiles.length, peak, netLengths: lengthsWithin(box, core, forest) };
    });
}

function groupOverfullTiles(congestion: Congestion): number[][] {
  const { columns, rows } = congestion;
  const isSeen = new Uint8Array(columns * rows);
  const visit = (column: number, row: number, group: number[]): void => {
    if (column < 0 || column >= columns || row < 0 || row >= rows) return;
    const tile = row * columns + column;
    if (isSeen[tile] === 0 && useOf(congestion, tile) > 1) group.push(tile);
    isSeen[tile] = 1;
  };
  const groups: number[][] = [];
  for (let first = 0; first < isSeen.length; first++) {
    const group: number[] = [];
    visit(first % columns, Math.floor(first / columns), group);
    for (const tile of group) {
      const [column, row] = [tile % columns, Math.floor(tile / columns)];
      for (const across of [-1, 0, 1])
        for (const up of [-1, 0, 1]) visit(column + across, row + up, group);
    }
    if (group.length > 0) groups.push(group);
  }
  return groups;
}

function boxOf(
  { outline, columns, tileWidth, tileHeight }: Congestion,
  tiles: readonly number[],
): Rectangle {
  const lefts = Float64Array.from(tiles, (tile) => (tile % columns) * tileWidth).sort();
  const bottoms = Float64Array.from(
    tiles,
    (tile) => Math.floor(tile / columns) * tileHeight,
  ).sort();
  return {
    left: outline.left + lefts[0],
    bottom: outline.bottom + bottoms[0],
    right: outline.left + lefts.at(-1)! + tileWidth,
    top: outline.bottom + bottoms.at(-1)! + tileHeight,
  };
}

function lengthsWithin(box: Rectangle, core: Core, forest: SteinerForest): Float64Array {
  const edge = new EdgeBox(core, forest);
  return forest.lengths.map((_, net) => {
    let length = 0;
    for (let node = forest.nodeStart[net]; node < forest.nodeStart[net + 1]; node++) {
      if (edge.moveTo(node)) length += (edge.across + edge.up) * shareWithin(edge, box);
    }
    return length;
  });
}

function shareWithin({ left, bottom, right, top }: Rectangle, box: Rectangle): number {
  const width = Math.max(0, Math.min(right, box.right) - Math.max(left, box.left));
  const height = Math.max(0, Math.min(top, box.top) - Math.max(bottom, box.bottom));
  return (width * height) / ((right - left) * (top - bottom));
}

/** The box of one edge at a time, within the core, and at least a row high and as wide. */
class EdgeBox implements Rectangle {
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

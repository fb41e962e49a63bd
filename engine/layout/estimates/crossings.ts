import type { Budget } from '../../budget';
import type { Placement } from '../problem';
import { tileAt, type TileGrid } from '../routing/tile-grid';
import type { SteinerForest } from './steiner-forest';

/** How often the chances of the bends are weighed again. */
const PASSES = 4;
/** A way is as much likelier than the other as it is cheaper, to this power. */
const KEENNESS = 4;

/**
 * For each edge of the grid, the wires that are expected to cross it. A wire between two tiles bends
 * once, on either side by chance, and the emptier side is the likelier. All wires are weighed at once
 * against the same map, so their order does not count. `pins` has the point where each pin is met.
 */
export function expectedCrossingsOf(
  grid: TileGrid,
  forest: SteinerForest,
  pins: Placement,
  budget: Budget,
): Float64Array {
  const ends = connectionsOf(grid, forest, pins);
  const chances = new Float64Array(ends.length / 2).fill(1 / 2);
  let crossings = crossingsOf(grid, ends, chances);
  for (let pass = 1; pass <= PASSES; pass++) {
    budget.spend(chances.length);
    const costs = crossings.map((wires, edge) => ((wires + 1) / (grid.capacities[edge] + 1)) ** 2);
    const costOf = straightSumsOf(grid, costs);
    for (let wire = 0; wire < chances.length; wire++) {
      const from = ends[2 * wire];
      const to = ends[2 * wire + 1];
      const corner = cornerOf(grid, from, to);
      const acrossFirst = costOf(from, corner, 0) + costOf(corner, to, 1);
      const upFirst = costOf(from, from + to - corner, 1) + costOf(from + to - corner, to, 0);
      const chance = 1 / (1 + (acrossFirst / upFirst) ** KEENNESS);
      // The mean of all passes settles, where the last alone would swing from side to side.
      if (chance >= 0) chances[wire] += (chance - chances[wire]) / (pass + 1);
    }
    crossings = crossingsOf(grid, ends, chances);
  }
  return crossings;
}

/** Pairs of tiles, one for each edge of a tree that takes its net to a tile where it has not been. */
function connectionsOf(grid: TileGrid, forest: SteinerForest, pins: Placement): number[] {
  const { nodeStart, parents, pinNodes } = forest;
  const tiles = Int32Array.from(forest.x, (x, node) => tileAt(grid, x, forest.y[node]));
  pinNodes.forEach((node, pin) => (tiles[node] = tileAt(grid, pins.x[pin], pins.y[pin])));
  const lastNets = new Int32Array(grid.columns * grid.rows).fill(-1);
  const ends: number[] = [];
  for (let net = 0; net + 1 < nodeStart.length; net++) {
    for (let node = nodeStart[net]; node < nodeStart[net + 1]; node++) {
      if (node > nodeStart[net] && lastNets[tiles[node]] !== net)
        ends.push(tiles[parents[node]], tiles[node]);
      lastNets[tiles[node]] = net;
    }
  }
  return ends;
}

/** Where a wire that runs across first turns. */
const cornerOf = ({ columns }: TileGrid, from: number, to: number): number =>
  from + (to % columns) - (from % columns);

/** A straight run is kept as a difference at each end, so its length costs nothing. */
function crossingsOf(grid: TileGrid, ends: readonly number[], chances: Float64Array): Float64Array {
  const differences = new Float64Array(grid.capacities.length);
  const addRun = (from: number, to: number, way: number, chance: number): void => {
    differences[2 * Math.min(from, to) + way] += chance;
    differences[2 * Math.max(from, to) + way] -= chance;
  };
  for (let wire = 0; wire < chances.length; wire++) {
    const from = ends[2 * wire];
    const to = ends[2 * wire + 1];
    const corner = cornerOf(grid, from, to);
    addRun(from, corner, 0, chances[wire]);
    addRun(corner, to, 1, chances[wire]);
    addRun(from, from + to - corner, 1, 1 - chances[wire]);
    addRun(from + to - corner, to, 0, 1 - chances[wire]);
  }
  // Rounding must neither leave wire on an empty edge nor overfill a full one.
  return runningSumsOf(grid, differences).map((wires) => Math.abs(Math.round(wires * 1e6)) / 1e6);
}

/** Gives the sum of the edges' values between two tiles of a row, with a `way` of 0, or of a column. */
function straightSumsOf(
  grid: TileGrid,
  values: Float64Array,
): (from: number, to: number, way: number) => number {
  const before = runningSumsOf(grid, values).map((sum, edge) => sum - values[edge]);
  return (from, to, way) => Math.abs(before[2 * to + way] - before[2 * from + way]);
}

/** For each edge, its value and those of the edges that lead straight to it from the left or from below. */
function runningSumsOf({ columns, rows }: TileGrid, values: Float64Array): Float64Array {
  const sums = values.slice();
  for (let tile = 0; tile < columns * rows; tile++) {
    if (tile % columns > 0) sums[2 * tile] += sums[2 * (tile - 1)];
    if (tile >= columns) sums[2 * tile + 1] += sums[2 * (tile - columns) + 1];
  }
  return sums;
}

import type { Library, LibraryCell } from '../library/library';
import { type Core, rowsFor, sitesFor } from './problem';

/** The site that rows are made of, in µm. */
export type Grid = Pick<Core, 'rowHeight' | 'siteWidth'>;

/** Of the cells that need room in the rows. */
export interface CellSizes {
  readonly widths: ArrayLike<number>;
  readonly heights: ArrayLike<number>;
}

export interface CoreWishes {
  /** The most of the core that the cells may cover. `sites` overrides it. */
  readonly utilization: number;
  readonly rows?: number;
  readonly sites?: number;
  /** The cells are shared among this many equal cores. */
  readonly layers?: number;
}

export const SITES_IN_GATE = 4;
const SITES_IN_ROW_HEIGHT = 8;
/** So that a cell's centre lies on the grid of a DEF file. */
const STEPS_IN_MICROMETRE = 500;

/**
 * The site of a library that has only areas. Its smallest gate of two inputs is four sites wide, and
 * a row is eight sites high. Liberty's areas are taken as µm²; any other site is 1 µm wide. A LUT is
 * one square site.
 */
export function gridOfAreas(library: Library): Grid {
  const rowHeight = SITES_IN_ROW_HEIGHT;
  if (library.lutInputs !== undefined) return { siteWidth: rowHeight, rowHeight };
  if (library.format !== 'Liberty') return { siteWidth: 1, rowHeight };
  const exact = Math.sqrt(gateAreaOf(library) / SITES_IN_GATE / SITES_IN_ROW_HEIGHT);
  const siteWidth = Math.max(1, Math.round(exact * STEPS_IN_MICROMETRE)) / STEPS_IN_MICROMETRE;
  return { siteWidth, rowHeight: rowHeight * siteWidth };
}

/** For each cell of a library, its width in the sites of `gridOfAreas`. */
export function sitesOfAreas(library: Library): number[] {
  const siteArea = library.lutInputs === undefined ? gateAreaOf(library) / SITES_IN_GATE : Infinity;
  return library.cells.map(({ area }) => Math.max(1, Math.round(area / siteArea)));
}

function gateAreaOf({ cells }: Library): number {
  const leastOf = (some: readonly LibraryCell[]): number =>
    some.reduce((least, { area }) => (area > 0 ? Math.min(least, area) : least), Infinity);
  const gates = cells.filter(({ inputs, storage }) => inputs.length === 2 && !storage);
  return [leastOf(gates), leastOf(cells)].find(Number.isFinite) ?? 1;
}

/** What some cells take of a grid. */
export class Demand {
  /** In sites. */
  readonly total: number = 0;
  readonly widest: number = 1;
  /** In rows. */
  readonly tallest: number = 1;
  /** How many pieces there are of each width. A macro is a piece in each of its rows. */
  readonly pieces = new Map<number, number>();

  constructor({ widths, heights }: CellSizes, grid: Grid) {
    for (let cell = 0; cell < widths.length; cell++) {
      const [sites, rows] = [sitesFor(widths[cell], grid), rowsFor(heights[cell], grid)];
      this.total += sites * rows;
      this.widest = Math.max(this.widest, sites);
      this.tallest = Math.max(this.tallest, rows);
      this.pieces.set(sites, (this.pieces.get(sites) ?? 0) + rows);
    }
  }
}

/**
 * A core at the origin, about square unless it is wished otherwise. Rows of a length that was not
 * wished are the shortest that the cells pack into at the utilization.
 */
export function coreFor(demand: Demand, grid: Grid, wishes: CoreWishes): Core {
  const { rowHeight, siteWidth } = grid;
  const { utilization, layers = 1 } = wishes;
  const room = Math.ceil(demand.total / utilization / layers - 1e-9);
  const rows = wishes.rows ?? rowCountFor(demand, grid, room, wishes);
  let sites = wishes.sites ?? Math.max(demand.widest, Math.ceil(room / rows));
  while (wishes.sites === undefined && !packs(demand, rows * layers, sites)) sites++;
  return { left: 0, bottom: 0, rows, rowHeight, sites, siteWidth, blockages: [] };
}

function rowCountFor(demand: Demand, grid: Grid, room: number, wishes: CoreWishes): number {
  const { sites, layers = 1 } = wishes;
  const square = Math.round(Math.sqrt((room * grid.siteWidth) / grid.rowHeight));
  if (sites === undefined) return Math.max(demand.tallest, square);
  let rows = Math.max(demand.tallest, Math.ceil(room / sites));
  while (demand.widest <= sites && !packs(demand, rows * layers, sites)) rows++;
  return rows;
}

/** A heuristic for bin packing: each row in turn is filled as fully as may be, with wide pieces first. */
function packs({ total, widest, pieces }: Demand, rows: number, sites: number): boolean {
  // Filled in any order, no row but the last leaves room for the widest piece.
  if (total <= rows * (sites - widest + 1)) return true;
  const widths = [...pieces.keys()].sort((first, second) => second - first);
  const counts = widths.map((width) => pieces.get(width)!);
  let left = total;
  for (let row = 0; row < rows && left > 0; row++) {
    if (left > (rows - row) * sites) return false;
    left -= fillRow(widths, counts, sites);
  }
  return left === 0;
}

/** Takes the widest piece, and a bounded subset sum of the rest, from `counts`. Returns the sites filled. */
function fillRow(widths: readonly number[], counts: number[], sites: number): number {
  const first = counts.findIndex((count) => count > 0);
  counts[first]--;
  const room = sites - widths[first];
  const lastKind = new Int32Array(room + 1).fill(-1, 1);
  const used = new Int32Array(room + 1);
  for (let kind = first; kind < widths.length && lastKind[room] < 0; kind++) {
    used.fill(0);
    for (let sum = widths[kind]; sum <= room; sum++) {
      const before = sum - widths[kind];
      if (lastKind[sum] >= 0 || lastKind[before] < 0 || used[before] >= counts[kind]) continue;
      lastKind[sum] = kind;
      used[sum] = used[before] + 1;
    }
  }
  const filled = lastKind.findLastIndex((kind) => kind >= 0);
  for (let sum = filled; sum > 0; sum -= widths[lastKind[sum]]) counts[lastKind[sum]]--;
  return widths[first] + filled;
}

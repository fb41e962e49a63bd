import { rectangleOf, rowOf, siteOf } from '../positions';
import {
  isMacro,
  movableCellsOf,
  type Placement,
  type PlacementProblem,
  sitesFor,
} from '../problem';
import { FreeSpace } from './free-space';

export const FREE = -1;
export const BLOCKED = -2;

/**
 * Which cell lies on each site of a legal placement. Macros count as blockages. A *spot* is an index
 * of the grid, whose rows have a blocked spot at either end.
 */
export class SiteGrid {
  /** The cells that may move. */
  readonly cells: Int32Array;
  /** The spots in one row. */
  readonly stride: number;
  readonly owners: Int32Array;
  /** For each cell: its width in sites, its leftmost spot and its row. */
  readonly widths: Int32Array;
  readonly spots: Int32Array;
  readonly rows: Int32Array;

  constructor(problem: PlacementProblem, placement: Placement) {
    const { core, cellCount } = problem;
    const movable = movableCellsOf(problem);
    const space = new FreeSpace(problem);
    for (const cell of movable) {
      if (isMacro(problem, cell)) space.block(rectangleOf(problem, placement, cell));
    }
    this.cells = Int32Array.from(movable.filter((cell) => !isMacro(problem, cell)));
    this.stride = core.sites + 2;
    this.owners = new Int32Array(core.rows * this.stride).fill(BLOCKED);
    space.spans.forEach((spans, row) => {
      for (const { start, end } of spans) {
        this.owners.fill(FREE, this.spotAt(row, start), this.spotAt(row, end));
      }
    });
    this.widths = new Int32Array(cellCount);
    this.spots = new Int32Array(cellCount);
    this.rows = new Int32Array(cellCount);
    for (const cell of this.cells) {
      const row = Math.round(rowOf(problem, placement, cell));
      this.widths[cell] = sitesFor(problem.widths[cell], core);
      this.put(cell, row, this.spotAt(row, Math.round(siteOf(problem, placement, cell))));
    }
  }

  spotAt(row: number, site: number): number {
    return row * this.stride + site + 1;
  }

  siteAt(row: number, spot: number): number {
    return spot - row * this.stride - 1;
  }

  lift(cell: number): void {
    this.mark(cell, FREE);
  }

  put(cell: number, row: number, spot: number): void {
    this.spots[cell] = spot;
    this.rows[cell] = row;
    this.mark(cell, cell);
  }

  private mark(cell: number, owner: number): void {
    const { owners } = this;
    for (let spot = this.spots[cell], end = spot + this.widths[cell]; spot < end; spot++) {
      owners[spot] = owner;
    }
  }
}

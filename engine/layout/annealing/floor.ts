import {
  type Placement,
  type PlacementProblem,
  type Rectangle,
  rowsFor,
  sitesFor,
} from '../problem';
import { type Band, holds, rowAt } from './band';
import { FINENESS, stepsIn, type Wires } from './wires';

export const FREE = -1;
export const BLOCKED = -2;

/** An edge this close to a site's, in sites or rows, does not reach into it. */
const ROUNDING = 1e-6;

/**
 * The sites of the core, and the cells that may move among them. A *spot* numbers a site: row after
 * row, with a blocked one before and after each. Macros, fixed objects and whatever lies outside
 * the band block their sites.
 */
export class Floor {
  readonly rows: number;
  readonly sites: number;
  /** From a spot to the one above. */
  readonly stride: number;
  /** For each spot: its cell, `FREE` or `BLOCKED`. */
  readonly occupants: Int32Array;
  /** Those that may move. */
  readonly cells: Int32Array;
  /** For each of them, its width in sites and its leftmost spot. */
  readonly widths: Int32Array;
  readonly spots: Int32Array;
  readonly meanWidth: number;
  /** From a cell's lower left corner to its centre, in the steps of `Wires`. */
  private readonly halves: Int32Array;

  /** A cell whose entry of `mobility` is 0 stays. */
  constructor(
    private readonly problem: PlacementProblem,
    placement: Placement,
    band: Band,
    private readonly wires: Wires,
    mobility?: Float64Array,
  ) {
    const { core, cellCount, isFixed, heights } = problem;
    this.rows = core.rows;
    this.sites = core.sites;
    this.stride = core.sites + 2;
    this.occupants = new Int32Array(core.rows * this.stride).fill(BLOCKED);
    this.widths = new Int32Array(cellCount);
    this.spots = new Int32Array(cellCount);
    this.halves = new Int32Array(2 * cellCount);
    for (let row = 0; row < core.rows; row++)
      if (holds(band, row, core))
        this.occupants.fill(FREE, this.spotAt(row, 0), this.spotAt(row, core.sites));
    for (const blockage of core.blockages) this.block(blockage);
    const cells: number[] = [];
    for (let object = 0; object < isFixed.length; object++) {
      if (object >= cellCount && !isFixed[object]) continue;
      if (isFixed[object] || rowsFor(heights[object], core) > 1 || mobility?.[object] === 0)
        this.blockUnder(object, placement);
      else if (holds(band, rowAt(placement.y[object], core), core)) cells.push(object);
    }
    this.cells = Int32Array.from(cells);
    let totalWidth = 0;
    for (const cell of cells) totalWidth += this.enter(cell, placement);
    this.meanWidth = Math.ceil(totalWidth / Math.max(1, cells.length));
  }

  spotAt(row: number, site: number): number {
    return row * this.stride + site + 1;
  }

  rowOf(cell: number): number {
    return this.wires.positions[2 * cell + 1] >> FINENESS;
  }

  /** Moves a cell in the trial of the wires. Its spots stay as they are. */
  tryAt(cell: number, row: number, spot: number): void {
    const site = spot - row * this.stride - 1;
    const x = (site << FINENESS) + this.halves[2 * cell];
    this.wires.move(cell, x, (row << FINENESS) + this.halves[2 * cell + 1]);
  }

  mark(spot: number, length: number, occupant: number): void {
    for (let end = spot + length; spot < end; spot++) this.occupants[spot] = occupant;
  }

  writeTo({ x, y }: Placement): void {
    const { core, widths, heights } = this.problem;
    for (const cell of this.cells) {
      const row = this.rowOf(cell);
      const site = this.spots[cell] - this.spotAt(row, 0);
      x[cell] = core.left + site * core.siteWidth + widths[cell] / 2;
      y[cell] = core.bottom + row * core.rowHeight + heights[cell] / 2;
    }
  }

  /** Gives the cell's width. */
  private enter(cell: number, { x, y }: Placement): number {
    const { core, widths, heights } = this.problem;
    const width = (this.widths[cell] = sitesFor(widths[cell], core));
    const site = Math.round((x[cell] - widths[cell] / 2 - core.left) / core.siteWidth);
    this.spots[cell] = this.spotAt(rowAt(y[cell], core), site);
    this.halves[2 * cell] = stepsIn(widths[cell] / 2, this.wires.stepX);
    this.halves[2 * cell + 1] = stepsIn(heights[cell] / 2, this.wires.stepY);
    this.mark(this.spots[cell], width, cell);
    return width;
  }

  private blockUnder(object: number, { x, y }: Placement): void {
    const { widths, heights, isFixed, core } = this.problem;
    const left = x[object] - widths[object] / 2;
    const bottom = y[object] - heights[object] / 2;
    // A movable cell takes a site even if it has no area.
    const width = Math.max(widths[object], isFixed[object] ? 0 : core.siteWidth);
    const height = Math.max(heights[object], isFixed[object] ? 0 : core.rowHeight);
    this.block({ left, bottom, right: left + width, top: bottom + height });
  }

  private block({ left, bottom, right, top }: Rectangle): void {
    if (right <= left || top <= bottom) return;
    const { core } = this.problem;
    const [first, end] = covered(left - core.left, right - core.left, core.siteWidth, core.sites);
    const rows = covered(bottom - core.bottom, top - core.bottom, core.rowHeight, core.rows);
    for (let row = rows[0]; row < rows[1]; row++)
      this.mark(this.spotAt(row, first), end - first, BLOCKED);
  }
}

const covered = (from: number, to: number, pitch: number, count: number): [number, number] => [
  Math.max(0, Math.floor(from / pitch + ROUNDING)),
  Math.min(count, Math.ceil(to / pitch - ROUNDING)),
];

import { putOnSite } from '../positions';
import type { Placement, PlacementProblem } from '../problem';
import { BLOCKED, SiteGrid } from '../rows/site-grid';
import { type Band, holds } from './band';
import { FINENESS, stepsIn, type Wires } from './wires';

/** The sites of one band. Other rows count as blockages. */
export class Floor extends SiteGrid {
  /** The cells that may move. */
  readonly mobile: Int32Array;
  /** Theirs, in sites. */
  readonly meanWidth: number;
  /** From each cell's lower left corner to its centre, in the steps of `Wires`. */
  private readonly halves: Int32Array;
  private turn = 0;

  constructor(
    private readonly problem: PlacementProblem,
    placement: Placement,
    band: Band,
    private readonly wires: Pick<Wires, 'move' | 'stepX' | 'stepY'>,
  ) {
    super(problem, placement);
    const { core, cellCount, widths, heights } = problem;
    for (let row = 0; row < core.rows; row++)
      if (!holds(band, row, core))
        this.owners.fill(BLOCKED, this.spotAt(row, 0), this.spotAt(row, core.sites));
    this.mobile = this.cells.filter((cell) => this.owners[this.spots[cell]] !== BLOCKED);
    this.halves = new Int32Array(2 * cellCount);
    let totalWidth = 0;
    for (const cell of this.mobile) {
      this.halves[2 * cell] = stepsIn(widths[cell] / 2, wires.stepX);
      this.halves[2 * cell + 1] = stepsIn(heights[cell] / 2, wires.stepY);
      totalWidth += this.widths[cell];
    }
    this.meanWidth = Math.ceil(totalWidth / Math.max(1, this.mobile.length));
  }

  /** The cells that may move, each in turn. */
  nextCell(): number {
    if (++this.turn >= this.mobile.length) this.turn = 0;
    return this.mobile[this.turn];
  }

  /** Moves a cell in the trial of the wires, and not yet on the floor. */
  tryAt(cell: number, row: number, spot: number): void {
    const x = (this.siteAt(row, spot) << FINENESS) + this.halves[2 * cell];
    this.wires.move(cell, x, (row << FINENESS) + this.halves[2 * cell + 1]);
  }

  writeTo(placement: Placement): void {
    for (const cell of this.mobile) {
      const row = this.rows[cell];
      putOnSite(this.problem, placement, cell, row, this.siteAt(row, this.spots[cell]));
    }
  }
}

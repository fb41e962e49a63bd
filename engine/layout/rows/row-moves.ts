import type { Random } from '../../random';
import type { Placement, PlacementProblem } from '../problem';
import type { NetBoxes } from './net-boxes';
import { BLOCKED, FREE, type SiteGrid } from './site-grid';

/** The cells that one move may shift. */
const MOST_MOVED = 4;
const MOST_HOPPED = 2;
/** Thresholds of acceptance at temperature 1: the quantiles of the exponential distribution. */
const THRESHOLDS = Float64Array.from({ length: 256 }, (_, index) => -Math.log((index + 0.5) / 256));

/**
 * Moves that keep a placement legal even in full rows. A cell trades places with whatever lies at
 * a spot nearby; where the widths differ, neighbours and free sites join in on either side until
 * the two runs are equally long. Close by in its own row, it hops over the cells between instead.
 */
export class RowMoves {
  /** The move under way: its cells, and where each goes. */
  private count = 0;
  /** It is made if it costs less than this. */
  private threshold = Infinity;
  private readonly cells = new Int32Array(MOST_MOVED);
  private readonly rows = new Int32Array(MOST_MOVED);
  private readonly spots = new Int32Array(MOST_MOVED);
  private readonly x = new Float64Array(MOST_MOVED);
  private readonly y = new Float64Array(MOST_MOVED);

  constructor(
    private readonly problem: PlacementProblem,
    private readonly placement: Placement,
    private readonly grid: SiteGrid,
    private readonly boxes: NetBoxes,
    private readonly random: Random,
  ) {}

  /** Tries a move for each cell, to a spot up to `reach` µm away, by the rule of Metropolis. */
  sweep(temperature: number, reach: number): void {
    const { grid, random } = this;
    const { core } = this.problem;
    const rowReach = Math.max(1, reach / core.rowHeight) + 0.5;
    const siteReach = Math.ceil(reach / core.siteWidth);
    for (let index = 0; index < grid.cells.length; index++) {
      const cell = grid.cells[index];
      const bits = random.word();
      const ownRow = grid.rows[cell];
      const row = Math.floor(ownRow + 0.5 + rowReach * signedFraction(bits, 8));
      const across = (siteReach + grid.widths[cell]) * signedFraction(bits >> 8, 12);
      const site = grid.siteAt(ownRow, grid.spots[cell]) + (grid.widths[cell] >> 1) + (across | 0);
      if (row < 0 || row >= core.rows || site < 0 || site >= core.sites) continue;
      const spot = grid.spotAt(row, site);
      const direction = (bits >> 20) & 1 ? 1 : -1;
      if (
        this.proposeTrade(cell, row, spot, direction) ||
        this.proposeTrade(cell, row, spot, -direction) ||
        (row === ownRow && this.proposeHop(cell, spot))
      ) {
        this.threshold = temperature * THRESHOLDS[bits >>> 24];
        this.decide();
      }
    }
  }

  /** The two runs grow from the cell and from the spot, rightwards if `direction` is 1. */
  private proposeTrade(cell: number, row: number, spot: number, direction: number): boolean {
    const { owners, widths, spots, rows } = this.grid;
    const other = owners[spot];
    if (other === BLOCKED || other === cell) return false;
    const leftwards = direction >> 1;
    const here = spots[cell] + ((widths[cell] - 1) & leftwards);
    const there = other === FREE ? spot : spots[other] + ((widths[other] - 1) & leftwards);
    let lengthHere = widths[cell];
    let lengthThere = 0;
    this.count = 0;
    this.add(cell, row, spots[cell] + there - here);
    while (lengthHere !== lengthThere) {
      const growsHere = lengthHere < lengthThere;
      const next =
        owners[growsHere ? here + direction * lengthHere : there + direction * lengthThere];
      let width = 1;
      if (next !== FREE) {
        if (next === BLOCKED || this.count === MOST_MOVED) return false;
        width = widths[next];
        if (growsHere) this.add(next, row, spots[next] + there - here);
        else this.add(next, rows[cell], spots[next] + here - there);
      }
      if (growsHere) lengthHere += width;
      else lengthThere += width;
    }
    return lengthHere <= Math.abs(there - here);
  }

  /** The cell passes all that lies up to the spot, which closes up behind it. */
  private proposeHop(cell: number, spot: number): boolean {
    const { owners, widths, spots, rows } = this.grid;
    if (owners[spot] === cell) return false;
    const direction = spot > spots[cell] ? 1 : -1;
    const first = direction === 1 ? spots[cell] + widths[cell] : spots[cell] - 1;
    let passed = 0;
    this.count = 0;
    while (passed <= direction * (spot - first)) {
      const next = owners[first + direction * passed];
      if (next === BLOCKED || (next !== FREE && this.count === MOST_HOPPED)) break;
      if (next !== FREE) this.add(next, rows[cell], spots[next] - direction * widths[cell]);
      passed += next === FREE ? 1 : widths[next];
    }
    this.add(cell, rows[cell], spots[cell] + direction * passed);
    return passed > 0;
  }

  private add(cell: number, row: number, spot: number): void {
    this.cells[this.count] = cell;
    this.rows[this.count] = row;
    this.spots[this.count++] = spot;
  }

  /** Most moves fail on the sum of their cells' own costs, which is exact unless they share a net. */
  private decide(): void {
    const { cells, rows, spots, x, y, count, boxes, grid } = this;
    const { core, widths, heights } = this.problem;
    let cost = 0;
    for (let index = 0; index < count; index++) {
      const cell = cells[index];
      const site = grid.siteAt(rows[index], spots[index]);
      x[index] = core.left + site * core.siteWidth + widths[cell] / 2;
      y[index] = core.bottom + rows[index] * core.rowHeight + heights[cell] / 2;
      cost += boxes.costOfMove(cell, x[index], y[index]);
    }
    if (cost < this.threshold) this.make();
  }

  private make(): void {
    const { cells, count, boxes, grid } = this;
    let sharesNet = false;
    for (let index = 0; index < count; index++) {
      if (boxes.touch(cells[index], this.x[index], this.y[index])) sharesNet = true;
    }
    this.swapPositions();
    const isMade = !sharesNet || boxes.costOfTouched() < this.threshold;
    if (isMade) {
      for (let index = 0; index < count; index++) grid.lift(cells[index]);
      for (let index = 0; index < count; index++) {
        grid.put(cells[index], this.rows[index], this.spots[index]);
      }
    } else this.swapPositions();
    boxes.settle(isMade);
  }

  /** Between the placement and the move, so that a second call takes the move back. */
  private swapPositions(): void {
    const { x, y } = this.placement;
    for (let index = 0; index < this.count; index++) {
      const cell = this.cells[index];
      const fromX = x[cell];
      const fromY = y[cell];
      x[cell] = this.x[index];
      y[cell] = this.y[index];
      this.x[index] = fromX;
      this.y[index] = fromY;
    }
  }
}

/** The lowest `count` bits as a number between -1 and 1. */
function signedFraction(bits: number, count: number): number {
  return ((bits & ((1 << count) - 1)) + 0.5) / (1 << (count - 1)) - 1;
}

import { FreeArea } from '../min-cut/free-area';
import { clamp } from '../positions';
import { outlineOf, type PlacementProblem, type Rectangle } from '../problem';

/** The core divided into equal bins, about square, and numbered row by row from the lower left. */
export class Bins {
  readonly columns: number;
  readonly rows: number;
  readonly count: number;
  readonly width: number;
  readonly height: number;
  /** The centre of each bin. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** 1 for a bin that can hold a cluster. Open bins have about the area that obstacles leave. */
  readonly isOpen: Uint8Array;
  private readonly outline: Rectangle;

  /** At least `fewestOpen` bins are open, however little is free. */
  constructor(problem: PlacementProblem, wanted: number, fewestOpen: number) {
    const { left, bottom, right, top } = (this.outline = outlineOf(problem.core));
    const count = Math.max(wanted, fewestOpen);
    this.rows = clamp(Math.round(Math.sqrt((count * (top - bottom)) / (right - left))), 1, count);
    this.columns = Math.ceil(count / this.rows);
    this.count = this.columns * this.rows;
    this.width = (right - left) / this.columns;
    this.height = (top - bottom) / this.rows;
    const each = new Float64Array(this.count);
    this.x = each.map((_, bin) => left + (this.columnOf(bin) + 0.5) * this.width);
    this.y = each.map((_, bin) => bottom + (this.rowOf(bin) + 0.5) * this.height);
    this.isOpen = openBinsOf(this.freeShares(problem), fewestOpen);
  }

  get side(): number {
    return Math.sqrt(this.width * this.height);
  }

  columnOf(bin: number): number {
    return bin % this.columns;
  }

  rowOf(bin: number): number {
    return Math.floor(bin / this.columns);
  }

  has(column: number, row: number): boolean {
    return column >= 0 && column < this.columns && row >= 0 && row < this.rows;
  }

  nearestTo(x: number, y: number): number {
    const column = clamp(Math.floor((x - this.outline.left) / this.width), 0, this.columns - 1);
    const row = clamp(Math.floor((y - this.outline.bottom) / this.height), 0, this.rows - 1);
    return row * this.columns + column;
  }

  private freeShares(problem: PlacementProblem): Float64Array {
    const free = new FreeArea(problem);
    const sites = problem.core.sites / this.columns;
    const rows = problem.core.rows / this.rows;
    return this.x.map((_, bin) => {
      const [left, low] = [this.columnOf(bin) * sites, this.rowOf(bin) * rows];
      let area = 0;
      for (let row = Math.floor(low); row < Math.min(problem.core.rows, low + rows); row++) {
        const part = Math.min(row + 1, low + rows) - Math.max(row, low);
        area += part * free.within({ left, right: left + sites, bottom: row, top: row + 1 });
      }
      return area / (sites * rows);
    });
  }
}

/** What rounding takes from one bin goes to the next, so narrow gaps still add up to room. */
function openBinsOf(freeShares: Float64Array, fewest: number): Uint8Array {
  const isOpen = new Uint8Array(freeShares.length);
  let carried = 0.5;
  freeShares.forEach((share, bin) => {
    isOpen[bin] = Number(carried + share >= 1);
    carried += share - isOpen[bin];
  });
  const closed = [...isOpen.keys()].filter((bin) => isOpen[bin] === 0);
  const missing = Math.max(0, fewest - (isOpen.length - closed.length));
  closed.sort((one, other) => freeShares[other] - freeShares[one]);
  for (const bin of closed.slice(0, missing)) isOpen[bin] = 1;
  return isOpen;
}

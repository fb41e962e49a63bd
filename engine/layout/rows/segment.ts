import { clamp } from '../positions';
import type { Span } from './free-space';

/** What the cells ask for, by cell. All lengths are in sites. */
export interface Wishes {
  readonly widths: Int32Array;
  /** Of the left edge. */
  readonly sites: Float64Array;
  readonly rows: Float64Array;
  /** The height of a row. */
  readonly sitesPerRow: number;
  /** The greatest common divisor of the widths. */
  readonly grain: number;
}

/** Cells that abut, and so move as one. */
interface Clump {
  readonly count: number;
  readonly width: number;
  /** The sum, over its cells, of the site where each would have the clump begin. */
  readonly pull: number;
  readonly site: number;
}

/**
 * A free span of a row, with the cells given to it. They are added from left to right, and kept
 * where the squares of their movements are least (Spindler, Schlichtmann and Johannes, "Abacus").
 */
export class Segment implements Span {
  readonly start: number;
  readonly end: number;
  /** The sites that cells could fill. */
  readonly capacity: number;
  cells: number[] = [];
  /** The sites that are left: negative while the segment is overfull. */
  room: number;
  private clumps: Clump[] = [];

  constructor(
    readonly row: number,
    { start, end }: Span,
    private readonly wishes: Wishes,
  ) {
    this.start = start;
    this.end = end;
    this.room = this.capacity = end - start - ((end - start) % wishes.grain);
  }

  /** How far a cell must move at least to lie in this segment. */
  distanceOf(cell: number): number {
    const { widths, sites, rows, sitesPerRow } = this.wishes;
    const across = Math.max(0, this.start - sites[cell], sites[cell] + widths[cell] - this.end);
    return across + Math.abs(this.row - rows[cell]) * sitesPerRow;
  }

  /** The site that a cell would get if it were added. */
  siteFor(cell: number): number {
    const { site, width } = this.lastClumpWith(cell);
    return site + width - this.wishes.widths[cell];
  }

  add(cell: number): void {
    const last = this.lastClumpWith(cell);
    for (let joined = 1; joined < last.count;) joined += this.clumps.pop()!.count;
    this.clumps.push(last);
    this.cells.push(cell);
    this.room -= this.wishes.widths[cell];
  }

  /** Replaces the cells by others, given in any order. */
  refill(cells: readonly number[]): void {
    this.cells = [];
    this.clumps = [];
    this.room = this.capacity;
    for (const cell of fromLeftToRight(cells, this.wishes)) this.add(cell);
  }

  forEachCell(visit: (cell: number, site: number) => void): void {
    let index = 0;
    for (const clump of this.clumps) {
      let { site } = clump;
      for (const end = index + clump.count; index < end; index++) {
        visit(this.cells[index], site);
        site += this.wishes.widths[this.cells[index]];
      }
    }
  }

  private lastClumpWith(cell: number): Clump {
    let count = 1;
    let width = this.wishes.widths[cell];
    let pull = this.wishes.sites[cell];
    for (let index = this.clumps.length - 1; ; index--) {
      const site = clamp(Math.round(pull / count), this.start, this.end - width);
      if (index < 0) return { count, width, pull, site };
      const before = this.clumps[index];
      if (before.site + before.width <= site) return { count, width, pull, site };
      pull += before.pull - count * before.width;
      count += before.count;
      width += before.width;
    }
  }
}

export const fromLeftToRight = (cells: readonly number[], { sites, widths }: Wishes): number[] =>
  cells.toSorted(
    (one, other) => sites[one] - sites[other] + (widths[one] - widths[other]) / 2 || one - other,
  );

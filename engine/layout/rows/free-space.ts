import { rectangleOf } from '../positions';
import type { Core, PlacementProblem, Rectangle } from '../problem';

/** An obstacle may reach this share of a site or a row into it without taking it. */
const ROUNDING = 1e-6;

/** The sites of a row from `start` up to, and without, `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The sites that no blockage and no fixed object touches. */
export class FreeSpace {
  /** For each row, from left to right. */
  readonly spans: Span[][];
  private readonly core: Core;

  constructor(problem: PlacementProblem) {
    const { core, isFixed, given } = problem;
    this.core = core;
    this.spans = Array.from({ length: core.rows }, () => [{ start: 0, end: core.sites }]);
    for (const blockage of core.blockages) this.block(blockage);
    for (let object = 0; object < isFixed.length; object++) {
      if (isFixed[object] === 1) this.block(rectangleOf(problem, given, object));
    }
  }

  get siteCount(): number {
    return this.spans.flat().reduce((sum, { start, end }) => sum + end - start, 0);
  }

  block({ left, bottom, right, top }: Rectangle): void {
    if (right <= left || top <= bottom) return;
    const { core } = this;
    const start = Math.floor((left - core.left) / core.siteWidth + ROUNDING);
    const end = Math.ceil((right - core.left) / core.siteWidth - ROUNDING);
    const firstRow = Math.floor((bottom - core.bottom) / core.rowHeight + ROUNDING);
    const endRow = Math.ceil((top - core.bottom) / core.rowHeight - ROUNDING);
    for (let row = Math.max(0, firstRow); row < Math.min(core.rows, endRow); row++) {
      this.take(row, { start, end });
    }
  }

  take(row: number, { start, end }: Span): void {
    const outside = [
      { start: -Infinity, end: start },
      { start: end, end: Infinity },
    ];
    if (start < end) this.spans[row] = overlapsOf(this.spans[row], outside, 1);
  }

  /** The spans of at least `width` sites that are free in `height` rows from `row` up. */
  spansThrough(row: number, height: number, width: number): Span[] {
    let common = [{ start: 0, end: this.core.sites }];
    for (let above = row; above < row + height && common.length > 0; above++) {
      common = overlapsOf(common, this.spans[above], width);
    }
    return common;
  }
}

function overlapsOf(first: readonly Span[], second: readonly Span[], shortest: number): Span[] {
  const overlaps: Span[] = [];
  for (let one = 0, other = 0; one < first.length && other < second.length;) {
    const start = Math.max(first[one].start, second[other].start);
    const end = Math.min(first[one].end, second[other].end);
    if (end - start >= shortest) overlaps.push({ start, end });
    if (first[one].end === end) one++;
    else other++;
  }
  return overlaps;
}

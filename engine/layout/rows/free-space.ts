import {
  type Core,
  type Placement,
  type PlacementProblem,
  type Rectangle,
  rowsFor,
} from '../problem';

/** An obstacle may reach this share of a site or a row into it without taking it. */
const ROUNDING = 1e-6;

/** The sites of a row from `start` up to, and without, `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export const isMacro = ({ heights, core }: PlacementProblem, cell: number): boolean =>
  rowsFor(heights[cell], core) > 1;

export function movableCellsOf({ cellCount, isFixed }: PlacementProblem): number[] {
  const cells: number[] = [];
  for (let cell = 0; cell < cellCount; cell++) if (isFixed[cell] === 0) cells.push(cell);
  return cells;
}

export function rectangleOf(
  { widths, heights }: PlacementProblem,
  { x, y }: Placement,
  object: number,
): Rectangle {
  const [left, bottom] = [x[object] - widths[object] / 2, y[object] - heights[object] / 2];
  return { left, bottom, right: left + widths[object], top: bottom + heights[object] };
}

/** Puts the lower left corner of a cell on a site. */
export function putOnSite(
  { core, widths, heights }: PlacementProblem,
  { x, y }: Placement,
  cell: number,
  row: number,
  site: number,
): void {
  x[cell] = core.left + site * core.siteWidth + widths[cell] / 2;
  y[cell] = core.bottom + row * core.rowHeight + heights[cell] / 2;
}

/** Where a cell's left edge is, in sites, which need not be whole. */
export const siteOf = (
  { core, widths }: PlacementProblem,
  { x }: Placement,
  cell: number,
): number => (x[cell] - widths[cell] / 2 - core.left) / core.siteWidth;

/** Where a cell's lower edge is, in rows, which need not be whole. */
export const rowOf = (
  { core, heights }: PlacementProblem,
  { y }: Placement,
  cell: number,
): number => (y[cell] - heights[cell] / 2 - core.bottom) / core.rowHeight;

export const clamp = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, value));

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

/** The row that comes `step`-th in order of distance from `wanted`, were there rows without end. */
export function nthNearestRow(wanted: number, step: number): number {
  const nearest = Math.round(wanted);
  const side = wanted >= nearest ? 1 : -1;
  return nearest + (step % 2 === 1 ? side : -side) * Math.ceil(step / 2);
}

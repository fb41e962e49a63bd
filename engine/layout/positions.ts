import {
  type Core,
  outlineOf,
  type Placement,
  type PlacementProblem,
  type Rectangle,
} from './problem';

export const clamp = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, value));

export function rectangleOf(
  { widths, heights }: Pick<PlacementProblem, 'widths' | 'heights'>,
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

/** The row that is nearest to a height. */
export const rowAt = (y: number, { bottom, rowHeight, rows }: Core): number =>
  clamp(Math.floor((y - bottom) / rowHeight), 0, rows - 1);

/** The row that comes `step`-th in order of distance from `wanted`, were there rows without end. */
export function nthNearestRow(wanted: number, step: number): number {
  const nearest = Math.round(wanted);
  const side = wanted >= nearest ? 1 : -1;
  return nearest + (step % 2 === 1 ? side : -side) * Math.ceil(step / 2);
}

export function putAtCentre(core: Core, { x, y }: Placement, objects: readonly number[]): void {
  const { left, bottom, right, top } = outlineOf(core);
  for (const object of objects) {
    x[object] = (left + right) / 2;
    y[object] = (bottom + top) / 2;
  }
}

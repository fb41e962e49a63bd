import type { Budget } from '../../budget';
import { clamp, nthNearestRow, putOnSite, rowOf, siteOf } from '../positions';
import { NoRoomError, type Placement, type PlacementProblem, rowsFor, sitesFor } from '../problem';
import type { FreeSpace } from './free-space';
import { partMacros } from './part-macros';

/** Where a macro goes: to the free place nearest its own, or to the lowest, which packs tighter. */
export type MacroRule = 'nearest' | 'lowest';

interface Place {
  readonly row: number;
  readonly site: number;
}

interface Size {
  readonly width: number;
  readonly height: number;
}

/** Moves the macros onto free sites, the largest first, and takes those sites. */
export function legalizeMacros(
  problem: PlacementProblem,
  placement: Placement,
  macros: readonly number[],
  space: FreeSpace,
  rule: MacroRule,
  budget: Budget,
): void {
  const { core, widths, heights } = problem;
  const { x, y } = placement;
  if (rule === 'nearest') partMacros(problem, placement, macros, budget);
  const order = macros.toSorted(
    (one, other) =>
      widths[other] * heights[other] - widths[one] * heights[one] ||
      y[one] - y[other] ||
      x[one] - x[other],
  );
  for (const macro of order) {
    budget.spend();
    const size = { width: sitesFor(widths[macro], core), height: rowsFor(heights[macro], core) };
    const wanted = {
      row: rowOf(problem, placement, macro),
      site: siteOf(problem, placement, macro),
    };
    const place =
      rule === 'nearest'
        ? nearestPlace(space, size, wanted, core.rowHeight / core.siteWidth)
        : lowestPlace(space, size);
    if (place === undefined) {
      throw new NoRoomError(macro, `no free area is ${size.width} sites by ${size.height} rows`);
    }
    putOnSite(problem, placement, macro, place.row, place.site);
    for (let row = place.row; row < place.row + size.height; row++) {
      space.take(row, { start: place.site, end: place.site + size.width });
    }
  }
}

function nearestPlace(
  space: FreeSpace,
  { width, height }: Size,
  wanted: Place,
  sitesPerRow: number,
): Place | undefined {
  const lastRow = space.spans.length - height;
  const wantedRow = clamp(wanted.row, 0, lastRow);
  let best: Place | undefined;
  let least = Infinity;
  for (let step = 0; step <= 2 * lastRow; step++) {
    const row = nthNearestRow(wantedRow, step);
    const rise = ((row - wantedRow) * sitesPerRow) ** 2;
    if (rise >= least) break;
    if (row < 0 || row > lastRow) continue;
    for (const { start, end } of space.spansThrough(row, height, width)) {
      const site = clamp(Math.round(wanted.site), start, end - width);
      const distance = rise + (site - wanted.site) ** 2;
      if (distance < least) [best, least] = [{ row, site }, distance];
    }
  }
  return best;
}

function lowestPlace(space: FreeSpace, { width, height }: Size): Place | undefined {
  for (let row = 0; row + height <= space.spans.length; row++) {
    const spans = space.spansThrough(row, height, width);
    if (spans.length > 0) return { row, site: spans[0].start };
  }
  return undefined;
}

import type { Budget } from '../../budget';
import { clamp, nthNearestRow, putOnSite, rowOf, siteOf } from '../positions';
import {
  copyOf,
  greatestCommonDivisor,
  isMacro,
  movableCellsOf,
  NoRoomError,
  type Placement,
  type PlacementProblem,
  rowsFor,
  sitesFor,
} from '../problem';
import { FreeSpace } from './free-space';
import { legalizeMacros, type MacroRule } from './macros';
import { pack } from './pack';
import { rebalance } from './rebalance';
import { fromLeftToRight, Segment, type Wishes } from './segment';

/** A cell goes this many rows out of its way rather than overfill a segment. */
const OVERFILL_COST = 2;

/**
 * The legal placement that moves the cells little from where they are, and not at all if they are
 * legal already. Pads stay. Throws a `NoRoomError` if no packing is found.
 */
export function legalize(
  problem: PlacementProblem,
  placement: Placement,
  budget: Budget,
): Placement {
  const movable = movableCellsOf(problem);
  checkArea(problem, movable);
  try {
    return legalizeBy('nearest', problem, placement, movable, budget);
  } catch (error) {
    const hasMacros = movable.some((cell) => isMacro(problem, cell));
    if (!(error instanceof NoRoomError && hasMacros)) throw error;
    return legalizeBy('lowest', problem, placement, movable, budget);
  }
}

/** Throws a `NoRoomError` if the cells cover more sites than are free. */
export function checkArea(problem: PlacementProblem, movable: readonly number[]): void {
  const { core, widths, heights } = problem;
  const areaOf = (cell: number): number =>
    sitesFor(widths[cell], core) * rowsFor(heights[cell], core);
  const needed = movable.reduce((sum, cell) => sum + areaOf(cell), 0);
  const free = new FreeSpace(problem).siteCount;
  if (needed <= free) return;
  const largest = movable.reduce((best, cell) => (areaOf(cell) > areaOf(best) ? cell : best));
  throw new NoRoomError(largest, `the cells need ${needed} sites, and ${free} are free`);
}

function legalizeBy(
  rule: MacroRule,
  problem: PlacementProblem,
  placement: Placement,
  movable: readonly number[],
  budget: Budget,
): Placement {
  const legal = copyOf(placement);
  const space = new FreeSpace(problem);
  const macros = movable.filter((cell) => isMacro(problem, cell));
  legalizeMacros(problem, legal, macros, space, rule, budget);

  const cells = movable.filter((cell) => !isMacro(problem, cell));
  const wishes = wishesOf(problem, placement, cells);
  const rows = space.spans.map((spans, row) => spans.map((span) => new Segment(row, span, wishes)));
  const segments = rows.flat();
  for (const cell of fromLeftToRight(cells, wishes)) {
    budget.spend();
    (bestSegment(rows, cell, wishes) ?? roomiestSegment(segments, cell, wishes)).add(cell);
  }
  if (!rebalance(rows, wishes, budget) && !pack(segments, cells, wishes, budget)) {
    const overfull = segments.find(({ room }) => room < 0)!;
    throw new NoRoomError(overfull.cells[0], 'no way was found to divide the cells among the rows');
  }
  for (const segment of segments) {
    segment.forEachCell((cell, site) => putOnSite(problem, legal, cell, segment.row, site));
  }
  return legal;
}

function wishesOf(
  problem: PlacementProblem,
  placement: Placement,
  cells: readonly number[],
): Wishes {
  const { core, cellCount } = problem;
  const widths = new Int32Array(cellCount);
  const sites = new Float64Array(cellCount);
  const rows = new Float64Array(cellCount);
  for (const cell of cells) {
    widths[cell] = sitesFor(problem.widths[cell], core);
    sites[cell] = clamp(siteOf(problem, placement, cell), 0, core.sites - widths[cell]);
    rows[cell] = clamp(rowOf(problem, placement, cell), 0, core.rows - 1);
  }
  const grain = widths.reduce(greatestCommonDivisor, 0) || 1;
  return { widths, sites, rows, sitesPerRow: core.rowHeight / core.siteWidth, grain };
}

/** Where the cell lands nearest to its wish, among the segments that are not full yet. */
function bestSegment(
  rows: readonly Segment[][],
  cell: number,
  wishes: Wishes,
): Segment | undefined {
  const { sitesPerRow } = wishes;
  const width = wishes.widths[cell];
  let best: Segment | undefined;
  let least = Infinity;
  for (let step = 0; step < 2 * rows.length; step++) {
    const row = nthNearestRow(wishes.rows[cell], step);
    const rise = Math.abs(row - wishes.rows[cell]) * sitesPerRow;
    if (rise >= least) break;
    if (row < 0 || row >= rows.length) continue;
    for (const segment of rows[row]) {
      if (segment.room <= 0 || segment.capacity < width) continue;
      if (segment.distanceOf(cell) >= least) continue;
      const overfill = segment.room < width ? OVERFILL_COST * sitesPerRow + width : 0;
      const cost = rise + Math.abs(segment.siteFor(cell) - wishes.sites[cell]) + overfill;
      if (cost < least) [best, least] = [segment, cost];
    }
  }
  return best;
}

function roomiestSegment(segments: readonly Segment[], cell: number, { widths }: Wishes): Segment {
  const longEnough = segments.filter(({ capacity }) => capacity >= widths[cell]);
  if (longEnough.length === 0) {
    throw new NoRoomError(cell, `no row has ${widths[cell]} free sites side by side`);
  }
  return longEnough.reduce((best, segment) => (segment.room > best.room ? segment : best));
}

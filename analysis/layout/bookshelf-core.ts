import { Demand, type Grid } from '../../engine/layout/geometry';
import {
  type Core,
  greatestCommonDivisor,
  outlineOf,
  type Rectangle,
} from '../../engine/layout/problem';
import type { BookshelfNode } from '../../language/formats/layout/bookshelf';
import type { BookshelfDesign } from './bookshelf-files';
import { coreOf, withinLimits } from './core';
import type { LayoutSettings } from './settings';

/** The room between the terminals is the core if the cells cover this much of it. */
const LEAST_COVER = 0.25;
const MOST_COVER = 0.95;
/** Widths with no common measure of at least this share of a row's height are rounded up to it. */
const FINEST_SITE = 1 / 64;
const THOUSANDTHS = 1000;

export const hasOwnCore = ({ core }: BookshelfDesign, settings: LayoutSettings): boolean =>
  core !== undefined && !setsGeometry(settings);

const setsGeometry = ({ rows, width, utilization }: LayoutSettings): boolean =>
  (rows ?? width ?? utilization) !== undefined;

export function boxOfNode({ position, width, height }: BookshelfNode): Rectangle | undefined {
  if (position === undefined) return undefined;
  const { x, y } = position;
  return { left: x, bottom: y, right: x + width, top: y + height };
}

/** The rows of the `.scl`, or the room between the terminals, unless the settings give a size. */
export function coreOfBookshelf(design: BookshelfDesign, settings: LayoutSettings): Core {
  if (hasOwnCore(design, settings)) return withinLimits(design.core!);
  const { nodes } = design.netlist;
  const cells = nodes.filter(({ kind }) => kind === 'movable');
  const grid = design.core ?? gridOf(cells);
  const sizes = {
    widths: cells.map(({ width }) => width),
    heights: cells.map(({ height }) => height),
  };
  const demand = new Demand(sizes, grid);
  const terminals = nodes.flatMap((node) => (node.kind !== 'movable' && boxOfNode(node)) || []);
  const room = design.core ? outlineOf(design.core) : roomBetween(terminals, grid);
  if (room === undefined) return coreOf(demand, grid, settings);
  const between = coreWithin(room, grid);
  if (!setsGeometry(settings) && suits(between, demand)) return withinLimits(between);
  const core = coreOf(demand, grid, settings);
  return {
    ...core,
    left: between.left + Math.round((between.sites - core.sites) / 2) * grid.siteWidth,
    bottom: between.bottom + Math.round((between.rows - core.rows) / 2) * grid.rowHeight,
  };
}

/** Rows have the commonest height, and sites the greatest width that divides those of such cells. */
function gridOf(cells: readonly BookshelfNode[]): Grid {
  const counts = new Map<number, number>();
  for (const { height } of cells) if (height > 0) counts.set(height, (counts.get(height) ?? 0) + 1);
  const [[rowHeight] = [1]] = [...counts].sort(
    (one, other) => other[1] - one[1] || one[0] - other[0],
  );
  const measure = cells
    .filter(({ height }) => height <= rowHeight)
    .reduce(
      (common, { width }) => greatestCommonDivisor(common, Math.round(width * THOUSANDTHS)),
      0,
    );
  const finest = Math.min(1, 2 ** Math.floor(Math.log2(FINEST_SITE * rowHeight)));
  return { rowHeight, siteWidth: Math.max(finest, measure / THOUSANDTHS) };
}

/** The box round the terminals, less a margin as thick as the thickest that is no macro. */
function roomBetween(boxes: readonly Rectangle[], { rowHeight }: Grid): Rectangle | undefined {
  if (boxes.length === 0) return undefined;
  const most = (of: (box: Rectangle) => number): number =>
    boxes.reduce((greatest, box) => Math.max(greatest, of(box)), -Infinity);
  const margin = most(({ left, bottom, right, top }) => {
    const size = Math.max(right - left, top - bottom);
    return size <= rowHeight ? size : 0;
  });
  return {
    left: margin - most(({ left }) => -left),
    bottom: margin - most(({ bottom }) => -bottom),
    right: most(({ right }) => right) - margin,
    top: most(({ top }) => top) - margin,
  };
}

function coreWithin({ left, bottom, right, top }: Rectangle, { siteWidth, rowHeight }: Grid): Core {
  const sites = Math.floor((right - left) / siteWidth);
  const rows = Math.floor((top - bottom) / rowHeight);
  return { left, bottom, rows, rowHeight, sites, siteWidth, blockages: [] };
}

function suits({ rows, sites }: Core, { total, widest, tallest }: Demand): boolean {
  const cover = total / (rows * sites);
  return widest <= sites && tallest <= rows && cover >= LEAST_COVER && cover <= MOST_COVER;
}

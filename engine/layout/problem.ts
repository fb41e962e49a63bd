import type { Hypergraph } from './partition/hypergraph';

/**
 * What is to be placed, as plain data that can cross to another thread. An *object* is a cell or a
 * pad: cells come first. Lengths are in µm, and every pin is at the centre of its object.
 */
export interface LayoutNetlist {
  readonly cellCount: number;
  readonly padCount: number;
  /** Its `cellCount` counts all objects. Each net has two or more, with its driver first. */
  readonly graph: Hypergraph;
  /** For each net, 1 if its first object is known to drive it. */
  readonly isDriven: Uint8Array;
  /** For each cell, 1 if it is a register or a black box, where paths of logic end. */
  readonly endsPaths: Uint8Array;
}

export interface Rectangle {
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  readonly top: number;
}

/** Abutting rows of equal sites. */
export interface Core {
  readonly left: number;
  readonly bottom: number;
  readonly rows: number;
  readonly rowHeight: number;
  /** In each row. */
  readonly sites: number;
  readonly siteWidth: number;
  /** Where no cell may lie, apart from the fixed objects. */
  readonly blockages: readonly Rectangle[];
}

/** The centre of each object. */
export interface Placement {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** From a placer of clusters: each cell's cluster, or `NONE` for a fixed cell or a macro. */
  readonly clusters?: Int32Array;
}

/**
 * In a legal placement each movable cell lies in the core with its lower left corner on a site, and
 * overlaps no other object and no blockage. A cell that is taller than a row is a macro. Each
 * movable pad has a slot of the `PadRing` to itself.
 */
export interface PlacementProblem extends LayoutNetlist {
  readonly core: Core;
  /** For each object. */
  readonly widths: Float64Array;
  readonly heights: Float64Array;
  /** For each object, 1 if it must stay where `given` has it. */
  readonly isFixed: Uint8Array;
  readonly given: Placement;
  /** What a unit of each net's length costs: 1, or more on a net that is short of time. */
  readonly netWeights: Float64Array;
}

/** Lengths from a file are whole numbers of sites only to within this share of a site. */
const ROUNDING = 1e-6;

export const sitesFor = (width: number, { siteWidth }: Pick<Core, 'siteWidth'>): number =>
  Math.max(1, Math.ceil(width / siteWidth - ROUNDING));

export const rowsFor = (height: number, { rowHeight }: Pick<Core, 'rowHeight'>): number =>
  Math.max(1, Math.ceil(height / rowHeight - ROUNDING));

export function outlineOf({ left, bottom, rows, rowHeight, sites, siteWidth }: Core): Rectangle {
  return { left, bottom, right: left + sites * siteWidth, top: bottom + rows * rowHeight };
}

export const copyOf = ({ x, y }: Placement): Placement => ({ x: x.slice(), y: y.slice() });

export const isMacro = (
  { heights, core }: Pick<PlacementProblem, 'heights' | 'core'>,
  cell: number,
): boolean => rowsFor(heights[cell], core) > 1;

export function movableCellsOf({ cellCount, isFixed }: PlacementProblem): number[] {
  const cells: number[] = [];
  for (let cell = 0; cell < cellCount; cell++) if (isFixed[cell] === 0) cells.push(cell);
  return cells;
}

export const movableMacrosOf = (problem: PlacementProblem): number[] =>
  movableCellsOf(problem).filter((cell) => isMacro(problem, cell));

/** The same problem, with its macros fixed where a placement has them. */
export function withFixedMacros(problem: PlacementProblem, given: Placement): PlacementProblem {
  const isFixed = problem.isFixed.slice();
  for (const macro of movableMacrosOf(problem)) isFixed[macro] = 1;
  return { ...problem, isFixed, given };
}

/** Of widths, it is the grain that all of them share. */
export function greatestCommonDivisor(one: number, other: number): number {
  return other > 0 ? greatestCommonDivisor(other, one % other) : one;
}

/** Thrown when the cells cannot be made legal in the core. */
export class NoRoomError extends Error {
  constructor(
    readonly cell: number,
    readonly reason?: string,
  ) {
    super(`a cell finds no room in the core${reason === undefined ? '' : `: ${reason}`}`);
  }
}

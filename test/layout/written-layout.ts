// What a written DEF or Bookshelf file says, by readers that share no code with the product's.
import type { Core, Placement, Rectangle } from '../../engine/layout/problem';
import { faultsOf, wirelengthOf } from './checker';

export interface WrittenObject {
  readonly name: string;
  /** Of its lower left corner. */
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly isFixed: boolean;
}

/** A run of sites. */
export interface WrittenRow {
  readonly left: number;
  readonly bottom: number;
  readonly height: number;
  readonly sites: number;
  readonly siteWidth: number;
}

export interface WrittenLayout {
  readonly rows: readonly WrittenRow[];
  readonly blockages: readonly Rectangle[];
  readonly cells: readonly WrittenObject[];
  readonly pads: readonly WrittenObject[];
  /** The nets that count, as indices into the cells and then the pads. */
  readonly nets: readonly (readonly number[])[];
}

export interface Verdict {
  readonly faults: string[];
  readonly wirelength: number;
  readonly rows: number;
  readonly width: number;
  readonly height: number;
}

export function judge(layout: WrittenLayout): Verdict {
  const objects = [...layout.cells, ...layout.pads];
  const core = coreOf(layout);
  const placement = centresOf(objects);
  const geometry = {
    cellCount: layout.cells.length,
    padCount: layout.pads.length,
    core,
    widths: Float64Array.from(objects, ({ width }) => width),
    heights: Float64Array.from(objects, ({ height }) => height),
    isFixed: Uint8Array.from(objects, ({ isFixed }) => Number(isFixed)),
    given: placement,
  };
  return {
    faults: faultsOf(geometry, placement),
    wirelength: wirelengthOf(layout.nets, placement),
    rows: core.rows,
    width: core.sites * core.siteWidth,
    height: core.rows * core.rowHeight,
  };
}

export const centresOf = (objects: readonly WrittenObject[]): Placement => ({
  x: Float64Array.from(objects, ({ x, width }) => x + width / 2),
  y: Float64Array.from(objects, ({ y, height }) => y + height / 2),
});

/** The box round the rows, blocked wherever it has no site. Throws unless they share one grid. */
function coreOf({ rows, blockages }: WrittenLayout): Core {
  const [{ height: rowHeight, siteWidth }] = rows;
  const left = Math.min(...rows.map((row) => row.left));
  const bottom = Math.min(...rows.map((row) => row.bottom));
  const runs = rows.map((row) => {
    const [line, first] = [(row.bottom - bottom) / rowHeight, (row.left - left) / siteWidth];
    const isOffGrid = [line, first].some((steps) => Math.abs(steps - Math.round(steps)) > 1e-6);
    if (isOffGrid || row.height !== rowHeight || row.siteWidth !== siteWidth)
      throw new Error(`The row at ${row.left}, ${row.bottom} is off the grid of the others.`);
    return { line: Math.round(line), first: Math.round(first), end: Math.round(first) + row.sites };
  });
  const sites = Math.max(...runs.map(({ end }) => end));
  const lines = Math.max(...runs.map(({ line }) => line)) + 1;
  const gaps: Rectangle[] = [];
  for (let line = 0; line < lines; line++) {
    const own = runs.filter((run) => run.line === line).sort((one, two) => one.first - two.first);
    let reached = 0;
    for (const { first, end } of [...own, { first: sites, end: sites }]) {
      if (first < reached) throw new Error(`Two rows overlap on line ${line}.`);
      const [from, to] = [reached, first].map((site) => left + site * siteWidth);
      const floor = bottom + line * rowHeight;
      if (to > from) gaps.push({ left: from, right: to, bottom: floor, top: floor + rowHeight });
      reached = end;
    }
  }
  const blocked = [...blockages, ...gaps];
  return { left, bottom, rows: lines, rowHeight, sites, siteWidth, blockages: blocked };
}

/** Looks names up, and throws at one that is missing or is given twice. */
export function lookUp<Value>(entries: readonly [string, Value][]): (name: string) => Value {
  const values = new Map(entries);
  if (values.size < entries.length) throw new Error('A name is defined twice.');
  return (name) => {
    if (!values.has(name)) throw new Error(`Nothing is called '${name}'.`);
    return values.get(name)!;
  };
}

// Judges placements by plain geometry. It takes only types from the engine, so that a mistake
// there cannot hide itself here.
import type { Core, Placement, PlacementProblem, Rectangle } from '../../engine/layout/problem';

export type Geometry = Pick<
  PlacementProblem,
  'cellCount' | 'padCount' | 'core' | 'widths' | 'heights' | 'isFixed' | 'given'
>;

interface Box extends Rectangle {
  readonly name: string;
  readonly isFixed: boolean;
}

/** Lengths that differ by less than this share of a site are equal. */
const TOLERANCE = 1e-4;
const MOST_FAULTS = 20;

/** What is illegal about a placement, in words. A legal one has no faults. */
export function faultsOf(geometry: Geometry, placement: Placement): string[] {
  const count = geometry.cellCount + geometry.padCount;
  if (placement.x.length !== count || placement.y.length !== count)
    return [`the placement does not have ${count} objects`];
  const faults = [];
  for (const fault of allFaults(geometry, placement)) if (faults.push(fault) === MOST_FAULTS) break;
  return faults;
}

function* allFaults(geometry: Geometry, { x, y }: Placement): Generator<string> {
  const { cellCount, core, widths, heights, isFixed, given } = geometry;
  const boxes: Box[] = core.blockages.map((box) => ({ ...box, name: 'a blockage', isFixed: true }));
  const pads = new Map<string, Box>();
  const slack = TOLERANCE * core.siteWidth;
  for (let object = 0; object < x.length; object++) {
    const box = {
      name: `${object < cellCount ? 'cell' : 'pad'} ${object}`,
      isFixed: isFixed[object] === 1,
      left: x[object] - widths[object] / 2,
      right: x[object] + widths[object] / 2,
      bottom: y[object] - heights[object] / 2,
      top: y[object] + heights[object] / 2,
    };
    if (!Number.isFinite(x[object] + y[object])) {
      yield `${box.name} has no position`;
      continue;
    }
    boxes.push(box);
    if (box.isFixed) {
      const moved = Math.hypot(x[object] - given.x[object], y[object] - given.y[object]);
      if (moved > slack) yield `${box.name} is fixed, and has moved`;
    } else if (object < cellCount) yield* cellFaults(box, core);
    else if (!isBeside(core, x[object], y[object])) yield `${box.name} is not beside the core`;
    if (object < cellCount) continue;
    const spot = `${Math.round(x[object] / slack)} ${Math.round(y[object] / slack)}`;
    const other = pads.get(spot);
    if (other && !(other.isFixed && box.isFixed)) yield `${box.name} lies on ${other.name}`;
    pads.set(spot, box);
  }
  yield* overlaps(boxes, core);
}

function* cellFaults(box: Box, core: Core): Generator<string> {
  const [left, right] = [box.left, box.right].map((x) => (x - core.left) / core.siteWidth);
  const [bottom, top] = [box.bottom, box.top].map((y) => (y - core.bottom) / core.rowHeight);
  if (Math.max(-left, -bottom, right - core.sites, top - core.rows) > TOLERANCE)
    yield `${box.name} leaves the core`;
  if (Math.abs(left - Math.round(left)) > TOLERANCE) yield `${box.name} is not on a site`;
  if (Math.abs(bottom - Math.round(bottom)) > TOLERANCE) yield `${box.name} is not on a row`;
}

/** On the core's edge, or at most a row's height outside it. */
function isBeside(core: Core, x: number, y: number): boolean {
  const outside = Math.max(
    core.left - x,
    x - core.left - core.sites * core.siteWidth,
    core.bottom - y,
    y - core.bottom - core.rows * core.rowHeight,
  );
  return outside > -TOLERANCE * core.siteWidth && outside <= core.rowHeight;
}

/** Sweeps each row from left to right. Fixed objects may overlap one another. */
function* overlaps(boxes: readonly Box[], core: Core): Generator<string> {
  const slack = TOLERANCE * core.siteWidth;
  const rowAt = (y: number): number =>
    Math.max(0, Math.min(core.rows - 1, Math.floor((y - core.bottom) / core.rowHeight)));
  const rows = Array.from({ length: Math.max(1, core.rows) }, (): Box[] => []);
  for (const box of boxes) {
    for (let row = rowAt(box.bottom + slack); row <= rowAt(box.top - slack); row++)
      rows[row].push(box);
  }
  for (const [index, row] of rows.entries()) {
    let open: Box[] = [];
    for (const box of row.sort((one, other) => one.left - other.left)) {
      open = open.filter(({ right }) => right - box.left > slack);
      for (const other of open) {
        const bottom = Math.max(box.bottom, other.bottom);
        const common = Math.min(box.right - box.left, Math.min(box.top, other.top) - bottom);
        if (common > slack && !(box.isFixed && other.isFixed) && rowAt(bottom + slack) === index)
          yield `${box.name} overlaps ${other.name}`;
      }
      open.push(box);
    }
  }
}

/** The objects of each net. */
export function netsOf({ graph }: Pick<PlacementProblem, 'graph'>): number[][] {
  return Array.from({ length: graph.netCount }, (_, net) => [
    ...graph.netCells.subarray(graph.netStart[net], graph.netStart[net + 1]),
  ]);
}

/** The half-perimeter wirelength, with each pin at the centre of its object. */
export function wirelengthOf(nets: readonly (readonly number[])[], { x, y }: Placement): number {
  const span = (net: readonly number[], at: Float64Array): number => {
    const sorted = Float64Array.from(net, (object) => at[object]).sort();
    return net.length === 0 ? 0 : sorted[net.length - 1] - sorted[0];
  };
  return nets.reduce((total, net) => total + span(net, x) + span(net, y), 0);
}

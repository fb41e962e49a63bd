import type { Budget } from '../../budget';
import { NONE } from '../../netlist/circuit';
import { FreeSlots, movablePadsOf } from '../pads/free-slots';
import { putAtCentre } from '../positions';
import {
  type Core,
  NoRoomError,
  outlineOf,
  type Placement,
  type PlacementProblem,
  rowsFor,
  sitesFor,
} from '../problem';
import { legalize } from '../rows/legalize';
import { OpenRows } from './insertion';
import type { Marks } from './marks';
import { pairObjects } from './pairing';
import { Surroundings } from './surroundings';

/** The best placement known of an earlier version of a design. */
export interface Guide {
  readonly problem: PlacementProblem;
  readonly placement: Placement;
  readonly marks: Marks;
}

export interface Replacement {
  readonly placement: Placement;
  /** For each object, the guide's that it stands for, or `NONE`. */
  readonly partners: Int32Array;
}

/** With a smaller share of the cells paired, a guide says too little. */
const LEAST_PAIRED = 0.5;
/** A core is given up when the cells would get less than this share of it from a cold start. */
const LEAST_NEEDED = 0.8;
/** In row heights of wire. */
const MOST_STRAIN = 3;
/** New cells that are wired to each other find their places in turns. */
const SWEEPS = 3;

/**
 * A legal placement that differs little from the guide's, or none if the design has changed too
 * much or finds no room. Paired objects stay, new ones go where their wires are shortest, and
 * their neighbours make way within a limit of mobility (Hu and Marek-Sadowska).
 */
export function placeByGuide(
  { problem, marks, guide }: { problem: PlacementProblem; marks: Marks; guide: Guide },
  budget: Budget,
): Replacement | undefined {
  const partners = pairObjects(
    { ...guide.problem, marks: guide.marks },
    { ...problem, marks },
    budget,
  );
  const paired = partners.subarray(0, problem.cellCount).filter((old) => old !== NONE).length;
  if (paired < LEAST_PAIRED * Math.max(problem.cellCount, guide.problem.cellCount))
    return undefined;
  releaseStrained(problem, guide, partners);
  try {
    return { partners, placement: follow(problem, guide, partners, budget) };
  } catch (error) {
    if (error instanceof NoRoomError) return undefined;
    throw error;
  }
}

/** The cores to try: the earlier one while the cells fit it, and then the problem's own. */
export function coresFor(problem: PlacementProblem, earlier: Core): Core[] {
  const { core, widths, heights, cellCount } = problem;
  const room = earlier.rows * earlier.sites;
  let needed = 0;
  for (let cell = 0; cell < cellCount; cell++) {
    needed += sitesFor(widths[cell], core) * rowsFor(heights[cell], core);
  }
  const stays =
    earlier.siteWidth === core.siteWidth &&
    earlier.rowHeight === core.rowHeight &&
    needed <= room &&
    core.rows * core.sites >= LEAST_NEEDED * room;
  return stays ? [earlier, core] : [core];
}

function follow(
  problem: PlacementProblem,
  guide: Guide,
  partners: Int32Array,
  budget: Budget,
): Placement {
  const placement = inheritedPlaces(problem, guide, partners);
  aimNewObjects(problem, placement, budget);
  seatPads(problem, placement, partners);
  const isSeated =
    isSameOutline(problem.core, guide.problem.core) &&
    hasOpenRows(problem) &&
    seatCells(problem, placement, guide.problem.widths, partners, budget);
  return isSeated ? placement : legalize(problem, placement, budget);
}

const isSameOutline = (first: Core, second: Core): boolean =>
  JSON.stringify(outlineOf(first)) === JSON.stringify(outlineOf(second));

export const hasOpenRows = ({ core, cellCount, heights, isFixed }: PlacementProblem): boolean =>
  core.blockages.length === 0 &&
  heights
    .subarray(0, cellCount)
    .every((height, cell) => isFixed[cell] === 0 && rowsFor(height, core) === 1);

/** The guide's places, stretched to the present core. A new object's are `NaN`. */
function inheritedPlaces(problem: PlacementProblem, guide: Guide, partners: Int32Array): Placement {
  const [from, to] = [outlineOf(guide.problem.core), outlineOf(problem.core)];
  const across = (to.right - to.left) / (from.right - from.left);
  const up = (to.top - to.bottom) / (from.top - from.bottom);
  const x = new Float64Array(partners.length).fill(NaN);
  const y = x.slice();
  partners.forEach((old, object) => {
    if (problem.isFixed[object] === 1) {
      x[object] = problem.given.x[object];
      y[object] = problem.given.y[object];
    } else if (old !== NONE) {
      x[object] = to.left + (guide.placement.x[old] - from.left) * across;
      y[object] = to.bottom + (guide.placement.y[old] - from.bottom) * up;
    }
  });
  return { x, y };
}

/** Puts each object that has no place where its wires are shortest, whatever lies there. */
function aimNewObjects(problem: PlacementProblem, placement: Placement, budget: Budget): void {
  const { x, y } = placement;
  const around = new Surroundings(problem.graph, placement);
  const objects: number[] = [];
  for (let object = 0; object < x.length; object++)
    if (Number.isNaN(x[object])) objects.push(object);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    budget.spend(objects.length);
    for (const object of sweep % 2 === 0 ? objects : objects.toReversed()) {
      around.lookRound(object);
      if (around.isEmpty) continue;
      x[object] = around.across.best;
      y[object] = around.up.best;
    }
  }
  const unconnected = objects.filter((object) => Number.isNaN(x[object]));
  putAtCentre(problem.core, placement, unconnected);
}

/** Gives each movable pad the nearest free slot, the new ones last. */
function seatPads(problem: PlacementProblem, placement: Placement, partners: Int32Array): void {
  const slots = new FreeSlots(problem);
  const isTaken = new Uint8Array(slots.count);
  const turnOf = (pad: number): number => Number(partners[pad] === NONE);
  for (const pad of movablePadsOf(problem).sort((one, other) => turnOf(one) - turnOf(other))) {
    let slot = slots.slotNear(placement.x[pad], placement.y[pad]);
    for (let step = 1; isTaken[slot] === 1; step++) {
      slot = slots.wrap(slot + (step % 2 === 1 ? step : -step));
    }
    slots.put(placement, pad, slot);
    isTaken[slot] = 1;
  }
}

/** Whether all found room. The widest of the new cells choose first, while the gaps are whole. */
function seatCells(
  problem: PlacementProblem,
  placement: Placement,
  earlierWidths: Float64Array,
  partners: Int32Array,
  budget: Budget,
): boolean {
  const { cellCount, widths } = problem;
  const rows = new OpenRows(problem, placement, budget);
  const waiting: number[] = [];
  for (let cell = 0; cell < cellCount; cell++) {
    const fits = partners[cell] !== NONE && widths[cell] <= earlierWidths[partners[cell]];
    if (!fits || !rows.keep(cell)) waiting.push(cell);
  }
  waiting.sort((first, second) => widths[second] - widths[first]);
  return waiting.every((cell) => rows.insert(cell));
}

/** Unpairs the cells whose new neighbours pull them elsewhere, as when a buffer gets other readers. */
function releaseStrained(problem: PlacementProblem, guide: Guide, partners: Int32Array): void {
  const placement = inheritedPlaces(problem, guide, partners);
  const present = new Surroundings(problem.graph, placement);
  const earlier = new Surroundings(guide.problem.graph, guide.placement);
  const most = MOST_STRAIN * problem.core.rowHeight;
  for (let cell = 0; cell < problem.cellCount; cell++) {
    if (partners[cell] === NONE) continue;
    const strain = present.strainOf(cell);
    if (strain <= most || strain <= most + earlier.strainOf(partners[cell])) continue;
    partners[cell] = NONE;
    placement.x[cell] = NaN;
  }
}

import type { Budget } from '../../budget';
import { clamp } from '../positions';
import { outlineOf, type Placement, type PlacementProblem, rowsFor, sitesFor } from '../problem';

const MOST_ROUNDS = 200;
/** Pairs compared, for each macro: a heap of thousands is not worth sorting out in this way. */
const MOST_COMPARISONS = 20_000;
/** An overlap of this share of a site is left to the rounding onto sites. */
const NEGLIGIBLE = 0.01;

/** A macro's centre and half its size, across and up. */
interface Body {
  readonly macro: number;
  readonly centre: number[];
  readonly half: readonly number[];
}

/**
 * Pushes overlapping macros apart, pair by pair and the shorter way, with the smaller one yielding
 * more. A crowd of them then swells in place, where seating one by one would send the last far off.
 */
export function partMacros(
  { core, widths, heights }: PlacementProblem,
  { x, y }: Placement,
  macros: readonly number[],
  budget: Budget,
): void {
  const { left, bottom, right, top } = outlineOf(core);
  const bodies = macros.map((macro) => ({
    macro,
    centre: [x[macro], y[macro]],
    half: [
      (sitesFor(widths[macro], core) * core.siteWidth) / 2,
      (rowsFor(heights[macro], core) * core.rowHeight) / 2,
    ],
  }));
  const moved = new Set<Body>();
  const comparisons = budget.allowance(MOST_COMPARISONS * macros.length);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const pushed = pushApart(bodies, NEGLIGIBLE * core.siteWidth, comparisons);
    if (pushed.size === 0) break;
    for (const body of pushed) {
      const { centre, half } = body;
      centre[0] = clamp(centre[0], left + half[0], right - half[0]);
      centre[1] = clamp(centre[1], bottom + half[1], top - half[1]);
      moved.add(body);
    }
  }
  for (const { macro, centre } of moved) [x[macro], y[macro]] = centre;
}

function pushApart(bodies: Body[], negligible: number, budget: Budget): Set<Body> {
  const pushed = new Set<Body>();
  const leftOf = ({ centre, half }: Body): number => centre[0] - half[0];
  bodies.sort((one, other) => leftOf(one) - leftOf(other));
  bodies.forEach((one, index) => {
    const right = one.centre[0] + one.half[0];
    for (let next = index + 1; next < bodies.length && leftOf(bodies[next]) < right; next++) {
      if (!budget.spend()) return;
      if (part(one, bodies[next], negligible)) pushed.add(one).add(bodies[next]);
    }
  });
  return pushed;
}

function part(one: Body, other: Body, negligible: number): boolean {
  const overlapOn = (axis: number): number =>
    one.half[axis] + other.half[axis] - Math.abs(one.centre[axis] - other.centre[axis]);
  const axis = overlapOn(0) <= overlapOn(1) ? 0 : 1;
  if (overlapOn(axis) <= negligible) return false;
  const push = one.centre[axis] <= other.centre[axis] ? overlapOn(axis) : -overlapOn(axis);
  const share = areaOf(other) / (areaOf(one) + areaOf(other));
  one.centre[axis] -= share * push;
  other.centre[axis] += (1 - share) * push;
  return true;
}

const areaOf = ({ half }: Body): number => half[0] * half[1];

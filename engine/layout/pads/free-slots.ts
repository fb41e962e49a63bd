import { NONE } from '../../netlist/circuit';
import type { Placement, PlacementProblem } from '../problem';
import { PadRing } from './pad-ring';

/** The slots of the ring that fixed objects leave free, numbered clockwise. There are enough. */
export class FreeSlots {
  readonly count: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The first slot of the left, top, right and bottom sides, and then `count`. */
  readonly sideStart = new Int32Array(5);
  private readonly ring: PadRing;
  /** For each slot of the ring, the first free one from there on. */
  private readonly following: Int32Array;

  constructor(problem: PlacementProblem) {
    const ring = (this.ring = new PadRing(problem.core, problem.padCount));
    const free = unblockedSlots(problem, ring);
    this.count = free.length;
    this.x = new Float64Array(this.count);
    this.y = new Float64Array(this.count);
    this.following = new Int32Array(ring.slotCount);
    const { left, top, right } = ring.outline;
    for (let slot = 0; slot < this.count; slot++) {
      const x = (this.x[slot] = ring.x[free[slot]]);
      const y = (this.y[slot] = ring.y[free[slot]]);
      const side = x === left ? 0 : y === top ? 1 : x === right ? 2 : 3;
      for (let later = side + 1; later <= 4; later++) this.sideStart[later]++;
      this.following.fill(slot, slot === 0 ? 0 : free[slot - 1] + 1, free[slot] + 1);
    }
  }

  put(placement: Placement, object: number, slot: number): void {
    placement.x[object] = this.x[slot];
    placement.y[object] = this.y[slot];
  }

  slotNear(x: number, y: number): number {
    return this.following[this.ring.nearestSlot(x, y)];
  }

  /** The first slot of a side that is level with a point or past it, or else the side's last. */
  slotOpposite(side: number, x: number, y: number): number {
    const along = side % 2 === 0 ? this.y : this.x;
    const goal = side % 2 === 0 ? y : x;
    const direction = side < 2 ? 1 : -1;
    let low = this.sideStart[side];
    let high = this.sideStart[side + 1] - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (direction * (along[middle] - goal) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The slot that an object is on, or `NONE`. */
  slotOf({ x, y }: Placement, object: number): number {
    const slot = this.slotNear(x[object], y[object]);
    return this.x[slot] === x[object] && this.y[slot] === y[object] ? slot : NONE;
  }

  /** Any position along the ring, as a slot. */
  wrap(position: number): number {
    return ((Math.round(position) % this.count) + this.count) % this.count;
  }
}

export const movablePadsOf = (problem: PlacementProblem): Int32Array => padsWhere(problem, 0);
export const fixedPadsOf = (problem: PlacementProblem): Int32Array => padsWhere(problem, 1);

function padsWhere({ cellCount, padCount, isFixed }: PlacementProblem, fixed: number): Int32Array {
  const pads = new Int32Array(padCount).map((_, index) => cellCount + index);
  return pads.filter((pad) => isFixed[pad] === fixed);
}

/** From free to most surely taken. */
const FREE = 0;
const COVERED = 1;
const TAKEN = 2;

/**
 * A fixed pad on the ring takes the slot nearest to it, and any fixed object covers those under it.
 * Covered slots are used only if the pads have no other room.
 */
function unblockedSlots(problem: PlacementProblem, ring: PadRing): number[] {
  const { cellCount, padCount, isFixed, given, widths, heights, core } = problem;
  const { left, bottom, right, top } = ring.outline;
  const states = new Uint8Array(ring.slotCount);
  let movableCount = padCount;
  for (let object = isFixed.indexOf(1); object >= 0; object = isFixed.indexOf(1, object + 1)) {
    const [x, y] = [given.x[object], given.y[object]];
    const [across, up] = [widths[object] / 2, heights[object] / 2];
    if (object >= cellCount) {
      movableCount--;
      const slot = ring.nearestSlot(x, y);
      if (Math.hypot(ring.x[slot] - x, ring.y[slot] - y) < core.siteWidth) states[slot] = TAKEN;
    }
    const isInside = x - across > left && x + across < right && y - up > bottom && y + up < top;
    const isOutside =
      x + across <= left || x - across >= right || y + up <= bottom || y - up >= top;
    if (isInside || isOutside || across === 0) continue;
    for (let slot = 0; slot < ring.slotCount; slot++) {
      const isUnder = Math.abs(ring.x[slot] - x) < across && Math.abs(ring.y[slot] - y) < up;
      if (isUnder && states[slot] === FREE) states[slot] = COVERED;
    }
  }
  const free = slotsUpTo(states, FREE);
  return free.length >= movableCount ? free : slotsUpTo(states, COVERED);
}

function slotsUpTo(states: Uint8Array, worst: number): number[] {
  const slots: number[] = [];
  for (let slot = 0; slot < states.length; slot++) if (states[slot] <= worst) slots.push(slot);
  return slots;
}

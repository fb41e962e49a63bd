import { NONE } from '../../netlist/circuit';
import type { AssignmentProblem, Offers } from '../assignment';
import type { Placement, PlacementProblem, Rectangle } from '../problem';
import type { FreeSlots } from './free-slots';

const SIDES = 4;

/** The box round the rest of a net, and the cost of each unit by which a pad stretches it. */
interface Pull extends Rectangle {
  readonly weight: number;
}

/**
 * What each pad (a row) adds to the weighted half-perimeter on each slot (a column). The cost is
 * convex along a side, so slots are offered outward from the side's cheapest until no more matter.
 */
export class SlotCosts implements AssignmentProblem {
  readonly rowCount: number;
  readonly columnCount: number;
  private readonly pulls: Pull[][] = [];
  /** For each row, the cheapest slot of each side, cheapest side first. */
  private readonly starts: Int32Array;

  constructor(
    problem: PlacementProblem,
    placement: Placement,
    pads: Int32Array,
    private readonly slots: FreeSlots,
  ) {
    this.rowCount = pads.length;
    this.columnCount = slots.count;
    this.starts = new Int32Array(SIDES * pads.length).fill(NONE);
    const { cellStart, cellNets } = problem.graph;
    const pullOfNet = new Map<number, Pull>();
    pads.forEach((pad, row) => {
      const pulls: Pull[] = (this.pulls[row] = []);
      for (let pin = cellStart[pad]; pin < cellStart[pad + 1]; pin++) {
        const net = cellNets[pin];
        const pull = pullOfNet.get(net) ?? pullOf(problem, placement, net);
        pullOfNet.set(net, pull);
        pulls.push(pull);
      }
      const [box] = pulls;
      if (box === undefined) this.findStarts(row, placement.x[pad], placement.y[pad]);
      else this.findStarts(row, (box.left + box.right) / 2, (box.bottom + box.top) / 2);
    });
  }

  cheapestSlots(): Int32Array {
    return this.starts.filter((_, index) => index % SIDES === 0);
  }

  offerColumns(row: number, offers: Offers): void {
    const { sideStart } = this.slots;
    for (let index = SIDES * row; index < SIDES * (row + 1); index++) {
      const start = this.starts[index];
      if (start === NONE || !offers.offer(start, this.costOf(row, start))) return;
      let side = 0;
      while (sideStart[side + 1] <= start) side++;
      for (let slot = start + 1; slot < sideStart[side + 1]; slot++) {
        if (!offers.offer(slot, this.costOf(row, slot))) break;
      }
      for (let slot = start - 1; slot >= sideStart[side]; slot--) {
        if (!offers.offer(slot, this.costOf(row, slot))) break;
      }
    }
  }

  private costOf(row: number, slot: number): number {
    const pulls = this.pulls[row];
    const x = this.slots.x[slot];
    const y = this.slots.y[slot];
    let cost = 0;
    for (let index = 0; index < pulls.length; index++) {
      const { left, bottom, right, top, weight } = pulls[index];
      const across = x < left ? left - x : x > right ? x - right : 0;
      const up = y < bottom ? bottom - y : y > top ? y - top : 0;
      cost += weight * (across + up);
    }
    return cost;
  }

  /** Among equal slots, that opposite the given point is taken. */
  private findStarts(row: number, x: number, y: number): void {
    const { starts, slots } = this;
    let end = SIDES * row;
    for (let side = 0; side < SIDES; side++) {
      if (slots.sideStart[side] === slots.sideStart[side + 1]) continue;
      const start = this.descend(row, side, slots.slotOpposite(side, x, y));
      const cost = this.costOf(row, start);
      let place = end++;
      for (; place > SIDES * row && this.costOf(row, starts[place - 1]) > cost; place--) {
        starts[place] = starts[place - 1];
      }
      starts[place] = start;
    }
  }

  private descend(row: number, side: number, slot: number): number {
    const { sideStart } = this.slots;
    while (slot + 1 < sideStart[side + 1] && this.costOf(row, slot + 1) < this.costOf(row, slot)) {
      slot++;
    }
    while (slot > sideStart[side] && this.costOf(row, slot - 1) < this.costOf(row, slot)) slot--;
    return slot;
  }
}

/** A net of movable pads alone gathers where its first one is. */
function pullOf(problem: PlacementProblem, { x, y }: Placement, net: number): Pull {
  const { netStart, netCells } = problem.graph;
  const weight = problem.netWeights[net];
  let left = Infinity;
  let right = -Infinity;
  let bottom = Infinity;
  let top = -Infinity;
  for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
    const object = netCells[pin];
    if (object >= problem.cellCount && problem.isFixed[object] === 0) continue;
    left = Math.min(left, x[object]);
    right = Math.max(right, x[object]);
    bottom = Math.min(bottom, y[object]);
    top = Math.max(top, y[object]);
  }
  if (left > right) {
    left = right = x[netCells[netStart[net]]];
    bottom = top = y[netCells[netStart[net]]];
  }
  return { left, bottom, right, top, weight };
}

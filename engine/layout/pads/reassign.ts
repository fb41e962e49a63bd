import type { Budget } from '../../budget';
import { NONE } from '../../netlist/circuit';
import { assignExactly } from '../assignment';
import { halfPerimeterOf } from '../half-perimeter';
import type { Placement, PlacementProblem } from '../problem';
import { FreeSlots, movablePadsOf } from './free-slots';
import { packInOrder } from './pack';
import { SlotCosts } from './slot-costs';

/** The work of an exact assignment grows with the cube of the number of pads in a crowd. */
const MOST_OFFERS = 1_000_000;
const MOST_OFFERS_PER_PAD = 500;

/**
 * Moves the movable pads, in place, to the slots that are best for the cells as they lie, by linear
 * assignment. Neither pads nor cells need be legal before; pads that were are left no worse.
 */
export function reassignPads(
  problem: PlacementProblem,
  placement: Placement,
  budget: Budget,
): void {
  const pads = movablePadsOf(problem);
  if (pads.length === 0) return;
  const slots = new FreeSlots(problem);
  const before = pads.map((pad) => slots.slotOf(placement, pad));
  const wereLegal = !before.includes(NONE) && new Set(before).size === pads.length;
  const lengthBefore = lengthOfNetsOn(problem, placement, pads);

  const costs = new SlotCosts(problem, placement, pads, slots);
  const allowance = budget.allowance(MOST_OFFERS + MOST_OFFERS_PER_PAD * pads.length);
  const after = assignExactly(costs, allowance) ?? packInOrder(costs.cheapestSlots(), slots.count);
  pads.forEach((pad, row) => slots.put(placement, pad, after[row]));

  // Pads that share a net are priced apart, so the sum of their costs can mislead.
  if (wereLegal && lengthOfNetsOn(problem, placement, pads) > lengthBefore) {
    pads.forEach((pad, row) => slots.put(placement, pad, before[row]));
  }
}

function lengthOfNetsOn(problem: PlacementProblem, placement: Placement, pads: Int32Array): number {
  const { graph, netWeights } = problem;
  const isCounted = new Uint8Array(graph.netCount);
  let length = 0;
  for (const pad of pads) {
    for (let pin = graph.cellStart[pad]; pin < graph.cellStart[pad + 1]; pin++) {
      const net = graph.cellNets[pin];
      if (isCounted[net] === 0) length += netWeights[net] * halfPerimeterOf(graph, placement, net);
      isCounted[net] = 1;
    }
  }
  return length;
}

/** Like `reassignPads`, but quick and rough: pads that want the same slots line up round them. */
export function repackPads(problem: PlacementProblem, placement: Placement): void {
  const pads = movablePadsOf(problem);
  if (pads.length === 0) return;
  const slots = new FreeSlots(problem);
  const wishes = new SlotCosts(problem, placement, pads, slots).cheapestSlots();
  packInOrder(wishes, slots.count).forEach((slot, row) => slots.put(placement, pads[row], slot));
}

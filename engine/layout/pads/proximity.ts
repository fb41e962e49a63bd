import type { Budget } from '../../budget';
import { NONE } from '../../netlist/circuit';
import type { Placement } from '../problem';
import { type PadMethod, type PadProblem, spreadEvenly } from './pad-method';
import { type Proximities, proximitiesOf } from './proximity-weights';
import { Seating } from './seating';

/** For each kind of improvement; an exchange of two pads takes a step for every pad. */
const MOST_STEPS = 10_000_000;

/**
 * Prasitjutrakul, "An I/O pad assignment algorithm for IC design": the pads take evenly spread seats
 * one by one, each near its strongest partner; then moves and swaps lower the weighted squared distances.
 */
export const padsByProximity: PadMethod = (padProblem, budget) => {
  const { pads, slots } = padProblem;
  const proximities = proximitiesOf(padProblem, budget);
  const order = seatByProximity(proximities, seatsOf(padProblem), pads.length, budget);
  return spreadEvenly(order, slots);
};

/** One for each movable pad, at equal steps round the ring, and then where the fixed pads are. */
export function seatsOf({ problem, pads, fixedPads, slots }: PadProblem): Placement {
  const seatSlots = Array.from(pads, (_, seat) => slots.wrap((seat * slots.count) / pads.length));
  const along = (axis: 'x' | 'y'): Float64Array =>
    Float64Array.from([
      ...seatSlots.map((slot) => slots[axis][slot]),
      ...Array.from(fixedPads, (pad) => problem.given[axis][pad]),
    ]);
  return { x: along('x'), y: along('y') };
}

/** The pad on each of the first `movableCount` seats. Each later pad is fixed on its own seat. */
export function seatByProximity(
  proximities: Proximities,
  seats: Placement,
  movableCount: number,
  budget: Budget,
): Int32Array {
  const seatOfPad = construct(proximities, seats, movableCount);
  const seating = new Seating(proximities, seats, seatOfPad, movableCount);
  improveByMoves(seating, proximities, budget.allowance(MOST_STEPS));
  improveBySwaps(seating, budget.allowance(MOST_STEPS));
  return seating.padOfSeat;
}

function construct(proximities: Proximities, seats: Placement, movableCount: number): Int32Array {
  const { count, weights, siblings } = proximities;
  const seatOfPad = new Int32Array(count).fill(NONE);
  const isTaken = new Uint8Array(movableCount);
  const seatedSiblings = new Int32Array(count);
  const strongest = new Float64Array(count);
  const partners = new Int32Array(count).fill(NONE);
  const seat = (pad: number, seat: number): void => {
    seatOfPad[pad] = seat;
    if (seat < movableCount) isTaken[seat] = 1;
    for (const sibling of siblings[pad]) seatedSiblings[sibling]++;
    for (let other = 0; other < movableCount; other++) {
      if (partners[other] !== NONE && weights[pad * count + other] <= strongest[other]) continue;
      strongest[other] = weights[pad * count + other];
      partners[other] = pad;
    }
  };

  for (let pad = movableCount; pad < count; pad++) seat(pad, pad);
  if (count === movableCount) {
    const heaviest = weights.reduce((most, weight) => Math.max(most, weight));
    seat(weights.indexOf(heaviest) % count, 0);
  }
  for (let pad = seatOfPad.indexOf(NONE); pad >= 0; pad = seatOfPad.indexOf(NONE)) {
    for (let other = pad + 1; other < movableCount; other++) {
      const lead = seatedSiblings[other] - seatedSiblings[pad] || strongest[other] - strongest[pad];
      if (seatOfPad[other] === NONE && lead > 0) pad = other;
    }
    seat(pad, nearestFreeSeat(seats, isTaken, seatOfPad[partners[pad]]));
  }
  return seatOfPad;
}

function nearestFreeSeat({ x, y }: Placement, isTaken: Uint8Array, goal: number): number {
  let nearest = NONE;
  let least = Infinity;
  for (let seat = 0; seat < isTaken.length; seat++) {
    const distance = (x[seat] - x[goal]) ** 2 + (y[seat] - y[goal]) ** 2;
    if (isTaken[seat] === 0 && distance < least) [nearest, least] = [seat, distance];
  }
  return nearest;
}

/** Tries each pad beside each of its siblings. */
function improveByMoves(seating: Seating, { siblings }: Proximities, budget: Budget): void {
  const { movableCount } = seating;
  for (let pad = 0; pad < movableCount && !budget.exhausted; pad++) {
    for (const sibling of siblings[pad]) {
      if (sibling < movableCount && !budget.exhausted) seating.tryBeside(pad, sibling, budget);
    }
  }
}

function improveBySwaps(seating: Seating, budget: Budget): void {
  const { movableCount } = seating;
  for (let isImproved = true; isImproved && budget.spend(movableCount ** 2);) {
    isImproved = false;
    for (let seat = 0; seat < movableCount && !budget.exhausted; seat++) {
      for (let other = 0; other < seat; other++) {
        if (seating.trySwap(seat, other, budget)) isImproved = true;
      }
    }
  }
}

import { Budget } from '../engine/budget';
import { fixedPadsOf, FreeSlots, movablePadsOf } from '../engine/layout/pads/free-slots';
import { seatByProximity, seatsOf } from '../engine/layout/pads/proximity';
import { proximitiesOf } from '../engine/layout/pads/proximity-weights';
import { Seating } from '../engine/layout/pads/seating';
import type { PlacementProblem } from '../engine/layout/problem';
import { Random } from '../engine/random';
import type { Measurement } from './suite';

/** Prasitjutrakul's schedule; the tries and changes are for each pad and temperature. */
const TRIES = 100;
const CHANGES = 10;
const COOLING = 0.97;
const TEMPERATURES = 400;

/** The proximity method's own objective, beside what annealing by swaps makes of it. */
export function proximityAgainstAnnealing(circuit: string, problem: PlacementProblem): Measurement {
  const [pads, fixedPads] = [movablePadsOf(problem), fixedPadsOf(problem)];
  const random = new Random(1);
  const padProblem = { problem, pads, fixedPads, slots: new FreeSlots(problem), random };
  const proximities = proximitiesOf(padProblem, new Budget());
  const seats = seatsOf(padProblem);
  const objectiveOf = (padOfSeat: Int32Array): number => {
    let sum = 0;
    padOfSeat.forEach((pad, seat) => {
      for (let other = 0; other < seat; other++) {
        const distance = Math.hypot(seats.x[seat] - seats.x[other], seats.y[seat] - seats.y[other]);
        sum += proximities.weights[pad * proximities.count + padOfSeat[other]] * distance ** 2;
      }
    });
    return sum;
  };
  const seating = new Seating(proximities, seats, random.permutation(pads.length), pads.length);
  anneal(seating, random);
  return {
    name: `proximity, its own objective: ${circuit}`,
    unit: '',
    measured: objectiveOf(seatByProximity(proximities, seats, pads.length, new Budget())),
    peerName: 'annealing; published 1× to 1.075×',
    peer: objectiveOf(seating.padOfSeat),
  };
}

function anneal(seating: Seating, random: Random): void {
  const count = seating.movableCount;
  let temperature = 0;
  for (let sample = 0; sample < TRIES; sample++) {
    temperature += Math.abs(seating.changeBySwap(random.below(count), random.below(count))) / TRIES;
  }
  for (let step = 0; step < TEMPERATURES; step++, temperature *= COOLING) {
    for (let tries = 0, changes = 0; tries < TRIES * count && changes < CHANGES * count; tries++) {
      const [seat, other] = [random.below(count), random.below(count)];
      if (random.fraction() >= Math.exp(-seating.changeBySwap(seat, other) / temperature)) continue;
      seating.swap(seat, other);
      changes++;
    }
  }
}

import { firstStage, holdTemperature, type Moves, nextStage } from '../../annealer';
import { countOnes } from '../../boolean/bits';
import type { Budget } from '../../budget';
import { Random } from '../../random';
import type { Step } from './steps';
import { startOf, type StateTable } from './table';

const FREE = -1;
const RUNS = 6;
const TEMPERATURES = 100;
/** At each temperature. */
const MOVES_PER_STATE = 40;
const MOST_MOVES = 8000;
/** The last temperature over the first. */
const COOLING = 1e-4;
/** A move may reach any code. */
const WITHOUT_RANGE = { acceptance: 1, leastRange: 1, mostRange: 1 };
/** Added to each step's share, so that those which are passed only early on break ties. */
const LEAST_WEIGHT = 1e-9;

interface Neighbour {
  readonly state: number;
  readonly weight: number;
}

/**
 * Distinct numbers of `width` bits for the states, with a low sum of Hamming distance times
 * probability over the steps. Simulated annealing swaps two codes, or moves a state to a free one.
 * The result is never worse than counting in binary or in Gray code, and the start gets 0.
 */
export function leastSwitchingNumbers(
  table: StateTable,
  steps: readonly Step[],
  { width, seed }: { width: number; seed: number },
  budget: Budget,
): Int32Array {
  const neighbours = neighboursOf(table.stateCount, steps);
  const random = new Random(seed);
  const binary = Int32Array.from(neighbours.keys());
  const assignmentOf = (numbers: Int32Array): Assignment =>
    new Assignment(neighbours, numbers.slice(), width);
  const candidates = [binary, binary.map((state) => state ^ (state >> 1))].map(assignmentOf);
  for (let run = 0; run < RUNS; run++)
    candidates.push(anneal(assignmentOf(binary), random, budget));
  for (const candidate of candidates) descend(candidate, budget);
  const { numbers } = candidates.reduce((best, each) => (each.cost < best.cost ? each : best));
  return numbers.map((number) => number ^ numbers[startOf(table)]);
}

function neighboursOf(stateCount: number, steps: readonly Step[]): Neighbour[][] {
  const weights = Array.from({ length: stateCount }, () => new Map<number, number>());
  for (const { from, to, probability } of steps) {
    if (from === to) continue;
    const weight = (weights[from].get(to) ?? 0) + probability + LEAST_WEIGHT;
    weights[from].set(to, weight);
    weights[to].set(from, weight);
  }
  return weights.map((each) => Array.from(each, ([state, weight]) => ({ state, weight })));
}

class Assignment {
  /** For each number, its state or `FREE`. */
  readonly holders: Int32Array;

  constructor(
    readonly neighbours: readonly (readonly Neighbour[])[],
    readonly numbers: Int32Array,
    readonly width: number,
  ) {
    this.holders = new Int32Array(2 ** width).fill(FREE);
    numbers.forEach((number, state) => (this.holders[number] = state));
  }

  get cost(): number {
    return this.numbers.reduce((sum, number, state) => sum + this.costAt(state, number), 0) / 2;
  }

  /** What `move` would add to the cost. */
  change(state: number, number: number): number {
    const other = this.holders[number];
    const old = this.numbers[state];
    const own = this.costAt(state, number, other) - this.costAt(state, old, other);
    if (other === FREE) return own;
    return own + this.costAt(other, old, state) - this.costAt(other, number, state);
  }

  /** Whichever state has the number takes this one's. */
  move(state: number, number: number): void {
    const other = this.holders[number];
    const old = this.numbers[state];
    this.holders[old] = other;
    if (other !== FREE) this.numbers[other] = old;
    this.holders[number] = state;
    this.numbers[state] = number;
  }

  /** Of a state's steps if it had a number, without those to the state `apart`. */
  private costAt(state: number, number: number, apart: number = FREE): number {
    let cost = 0;
    for (const { state: other, weight } of this.neighbours[state]) {
      if (other !== apart) cost += weight * countOnes(number ^ this.numbers[other]);
    }
    return cost;
  }
}

function movesOf(assignment: Assignment): Moves {
  const { neighbours, numbers, width } = assignment;
  let drawn = 0;
  return {
    attempt(_range, allowance, random) {
      const state = random.below(numbers.length);
      const own = neighbours[state];
      // Once it is cool, nearly all moves that are taken lead beside a neighbour.
      const number =
        drawn++ % 4 === 0 || own.length === 0
          ? random.below(2 ** width)
          : numbers[own[random.below(own.length)].state] ^ (1 << random.below(width));
      if (assignment.change(state, number) >= allowance) return false;
      assignment.move(state, number);
      return true;
    },
  };
}

function anneal(assignment: Assignment, random: Random, budget: Budget): Assignment {
  const { neighbours, numbers } = assignment;
  const count = Math.min(MOST_MOVES, MOVES_PER_STATE * numbers.length);
  const hot = neighbours.flat().reduce((most, { weight }) => Math.max(most, weight), 0);
  const schedule = { ...WITHOUT_RANGE, hot, cold: hot * COOLING, steps: TEMPERATURES };
  const moves = movesOf(assignment);
  for (let stage = firstStage(schedule); stage.step < schedule.steps;) {
    stage = nextStage(schedule, stage, holdTemperature(moves, stage, count, random, budget));
  }
  return assignment;
}

/** Takes every move that gains, until there is none. */
function descend(assignment: Assignment, budget: Budget): void {
  const { numbers, holders } = assignment;
  for (let gained = true; gained && budget.spend(numbers.length * holders.length);) {
    gained = false;
    for (let state = 0; state < numbers.length; state++) {
      for (let number = 0; number < holders.length; number++) {
        if (assignment.change(state, number) > -LEAST_WEIGHT / 2) continue;
        assignment.move(state, number);
        gained = true;
      }
    }
  }
}

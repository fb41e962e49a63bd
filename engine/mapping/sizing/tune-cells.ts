import type { Budget } from '../../budget';
import type { Library } from '../../library/library';
import { NONE } from '../../netlist/circuit';
import { type Constraints, noConstraints } from '../../timing/constraints';
import { isLate } from '../../timing/slack';
import { findLongest } from '../../timing/static-timing';
import type { MappedCircuit } from '../mapped-circuit';
import { assess, type Assessment } from './assessment';
import { type CellModels, cellModelsOf } from './cell-models';
import { Sweep, type SweepOptions } from './sweep';

export interface TuningOptions {
  /** `delay` seeks the most slack, or without clocks the least delay. `area` only meets the clocks. */
  readonly goal: 'area' | 'delay';
  readonly constraints?: Constraints;
  /** For `delay`: the percentage of area that 1% of delay is worth. */
  readonly exchange?: number;
  /** More take longer, and find a little more. */
  readonly sweeps?: number;
}

const EXCHANGE = 1;
const SWEEPS = 12;
/** The temperatures of the first and the last sweep, in typical arc delays. */
const HOTTEST = 2;
const COLDEST = 0.06;
const OVERLOAD_STEPS = 10;
const FIRST_EXCHANGE = 0.5;
const PRICE_STEP = 1.6;
const RECOVERY_SWEEPS = 3;
const FREE_SWEEPS = 2;
/** So low an exchange that time only breaks ties. */
const FREE_EXCHANGE = 1e-9;

/**
 * Buffers, sizes and copies cells and swaps their pins, by sweeps that grow colder. Each is linear
 * in the circuit and is judged by exact timing, so the result is never worse than what was given.
 * For area without clocks it makes only the changes that add no area.
 */
export function tuneCells(
  mapped: MappedCircuit,
  library: Library,
  { goal, constraints = noConstraints, exchange = EXCHANGE, sweeps = SWEEPS }: TuningOptions,
  budget: Budget,
): MappedCircuit {
  const models = cellModelsOf(library);
  const isClocked = constraints.clocks.length > 0;
  if (goal === 'area' && !isClocked && !hasFreeChanges(mapped, models)) return mapped;
  const tuner = new Tuner(mapped, models, constraints, budget);
  if (tuner.start.slack === Infinity && isClocked) {
    const unclocked = { ...constraints, clocks: [] };
    return tuneCells(mapped, library, { goal, constraints: unclocked, exchange, sweeps }, budget);
  }
  if (!tuner.hasWork) return mapped;
  if (goal === 'delay') return tuner.minimizeDelay(exchange, sweeps).mapped;
  return (isClocked ? tuner.meetClocks(sweeps) : tuner.speedUpForFree()).mapped;
}

function hasFreeChanges({ types }: MappedCircuit, { library, variants }: CellModels): boolean {
  const { cells } = library;
  return [...new Set(types)].some(
    (used) =>
      variants.swapsOf(used).length > 0 ||
      variants.sizesOf(used).some(({ type }) => cells[type].area <= cells[used].area),
  );
}

class Tuner {
  readonly start: Assessment;
  /** Where temperatures and prices take their scale from. */
  private readonly arcDelay: number;
  private readonly firstLength: number;

  constructor(
    mapped: MappedCircuit,
    private readonly models: CellModels,
    private readonly constraints: Constraints,
    private readonly budget: Budget,
  ) {
    const signals = findSignals(mapped, models);
    this.start = assess({ mapped, signals }, models.library, constraints);
    const { graph, arrivals } = this.start;
    const ofRegisters = graph.starts.map(({ delay }) => delay).filter((delay) => delay > 0);
    this.arcDelay = typicalOf([...graph.delays.subarray(0, graph.arcCount), ...ofRegisters]);
    this.firstLength = findLongest(graph, arrivals).length;
  }

  get hasWork(): boolean {
    const { slack, area } = this.start;
    return slack < Infinity && area > 0 && this.arcDelay > 0 && this.firstLength > 0;
  }

  minimizeDelay(exchange: number, sweeps: number): Assessment {
    const scoreOf = (each: Assessment): number =>
      Math.log(each.area) + exchange * Math.log(this.lengthOf(each));
    let [best, last] = [this.start, this.start];
    for (const temperature of this.temperatures(sweeps)) {
      last = this.sweep(last, {
        temperature,
        price: exchange * this.rateOf(last),
        enough: Infinity,
      });
      if (scoreOf(last) < scoreOf(best) && last.slack >= this.start.slack) best = last;
    }
    return best;
  }

  /** The price of time rises while the clocks are missed, and falls while they are met. */
  meetClocks(sweeps: number): Assessment {
    let [best, last] = [this.start, this.start];
    let exchange = FIRST_EXCHANGE;
    const step = (temperature: number, enough: number): void => {
      last = this.sweep(last, { temperature, price: exchange * this.rateOf(last), enough });
      if (meetsBetter(last, best)) best = last;
    };
    for (const temperature of isLate(last.slack) ? this.temperatures(sweeps) : []) {
      step(temperature, temperature);
      exchange *= isLate(last.slack) ? PRICE_STEP : 1 / PRICE_STEP;
    }
    last = best;
    for (let round = 0; round < RECOVERY_SWEEPS; round++) {
      step(COLDEST * this.arcDelay, 0);
      if (best !== last && !isLate(last.slack)) break;
    }
    return best;
  }

  speedUpForFree(): Assessment {
    let best = this.start;
    for (let round = 0; round < FREE_SWEEPS; round++) {
      const temperature = this.arcDelay / (round + 1);
      const price = FREE_EXCHANGE * this.rateOf(best);
      const next = this.sweep(best, { temperature, price, enough: Infinity });
      if (next.area <= best.area * (1 + FREE_EXCHANGE) && next.slack >= best.slack) best = next;
    }
    return best;
  }

  private sweep(last: Assessment, options: SweepOptions): Assessment {
    const { models, constraints } = this;
    if (!this.budget.spend(last.mapped.cellCount)) return last;
    return assess(new Sweep(last, models, constraints, options).run(), models.library, constraints);
  }

  private temperatures(count: number): number[] {
    const { delays } = this.start.graph;
    const slowest = delays.reduce((most, delay) => Math.max(most, delay), 0) / this.arcDelay;
    // An overloaded net needs a temperature at which all of its gain counts.
    const hottest = Math.max(HOTTEST, slowest / OVERLOAD_STEPS);
    const cooling = (COLDEST / hottest) ** (1 / Math.max(1, count - 1));
    return Array.from({ length: count }, (_, step) => this.arcDelay * hottest * cooling ** step);
  }

  /** The delay; under clocks, the first delay less the slack gained since. */
  private lengthOf({ slack }: Assessment): number {
    return Math.max(this.firstLength - (slack - this.start.slack), this.firstLength / 1e6);
  }

  /** The price at which 1% of delay is worth 1% of area. */
  private rateOf(assessment: Assessment): number {
    return assessment.area / this.lengthOf(assessment);
  }
}

function meetsBetter(first: Assessment, second: Assessment): boolean {
  if (!isLate(second.slack)) return !isLate(first.slack) && first.area < second.area;
  return first.slack > second.slack || (first.slack === second.slack && first.area < second.area);
}

/** The median of a sample, which a few overloaded nets do not sway. */
function typicalOf(values: readonly number[]): number {
  const count = Math.min(values.length, 1001);
  const sample = new Float64Array(count).map(
    (_, index) => values[Math.floor((index * values.length) / count)],
  );
  return sample.sort()[count >> 1] ?? 0;
}

function findSignals(mapped: MappedCircuit, { inversions }: CellModels): Int32Array {
  const { netCount, cellCount, types, pinStart, pins } = mapped;
  const signals = new Int32Array(netCount).map((_, net) => 2 * net);
  for (let cell = 0; cell < cellCount; cell++) {
    const inversion = inversions[types[cell]];
    const pin = pinStart[cell];
    if (inversion !== NONE) signals[pins[pin + 1]] = signals[pins[pin]] ^ inversion;
  }
  return signals;
}
